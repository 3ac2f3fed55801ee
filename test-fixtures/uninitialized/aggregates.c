#include <string.h>
struct point { int x, y; };
struct box { struct point low, high; };
union number { int whole; float real; };
void draw(struct point);
void emit(int);

int one_member_set(void) {
    struct point p;
    p.x = 1;
    return p.x + p.y;           //! uninitialized p.y
}

int nested_member(struct point corner) {
    struct box b;
    b.low = corner;
    return b.low.y + b.high.y;  //! uninitialized b.high.y
}

struct point partly_written_copy(void) {
    struct point p, q;
    p.x = 1;
    q = p;
    draw(q);
    return p;
}

int initializer_zeroes_the_rest(void) {
    struct point p = { .x = 1 };
    return p.y;                 //! range p.y: 0
}

int cleared(void) {
    struct box b;
    memset(&b, 0, sizeof b);
    return b.high.x;
}

int other_member_of_a_union(void) {
    union number n;
    n.real = 1.5f;
    return n.whole;             //! range n.whole: unknown
}

int unwritten_array(int i) {
    int table[4];
    return table[i];            //! uninitialized table[i]
}

int partly_written_array(int i, int n) {
    int table[4];
    table[n] = 1;
    return table[i];
}

int variable_length(int n) {
    int table[n];
    return table[0];            //! uninitialized table[0]
}

int bit_fields(void) {
    struct { unsigned ready : 1, count : 7; } state;
    state.ready = 1;
    emit(state.ready);          //! range state.ready: 1
    return state.count;         //! uninitialized state.count
}

/* A local is out of a callee's reach until its address has been given away. */
#include <stdlib.h>
#include <string.h>
struct holder { int *target; };
int *kept;
void emit(int);
void keep(void *);

int before_the_escape(void) {
    int x = 1;
    emit(0);
    emit(x);                        //! range x: 1
    keep(&x);
    return x;                       //! range x: unknown
}

int escaped_on_the_turn_before(int n) {
    int x, sum = 0;
    while (n--) {
        x = 1;
        emit(0);
        sum += x;                   //! range x: unknown
        kept = &x;
    }
    return sum;
}

int escapes_inside_a_struct(void) {
    int x = 1;
    struct holder holder = { &x };
    keep(&holder);
    return x;                       //! range x: unknown
}

int escapes_as_an_integer(void) {
    int x = 1;
    unsigned long address = (unsigned long)&x ^ 1;
    *(int *)(address ^ 1) = 2;
    return x == 2 ? 1 : 0;          //! unblocked
}

int escapes_through_a_copy(void) {
    int x = 1, *p = &x, *q;
    memcpy(&q, &p, sizeof p);
    *q = 2;
    return x;                       //! range x: unknown
}

int one_member_exposes_the_whole(void) {
    struct { int first, second; } pair = { 1, 2 };
    keep(&pair.second);
    return pair.first;              //! range pair.first: unknown
}

int parameter_cannot_point_at_a_local(int *p) {
    int x;
    keep(&x);
    x = 1;
    *p = 2;
    return x;                       //! range x: 1
}

int pointer_into_the_argument(void) {
    char text[4] = "a:b";
    text[1] = ':';
    char *colon = strchr(text, ':');
    if (colon) *colon = 0;
    return text[1];                 //! range text[1]: unknown
}

int pointer_that_may_be_null(const char *text, int wanted) {
    char *end = 0;                  //! @null
    char **out = wanted ? &end : 0;
    strtol(text, out, 10);          //! @call
    if (end == 0)
        return 1;                   //! reachable
    return 0;
}

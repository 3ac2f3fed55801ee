#include <stdlib.h>
int next(void);
void emit(int);

static int parse(int *out) {
    int c = next();
    if (c < 0)
        return -1;              //! @failure
    *out = c;
    return 0;
}

int result_tested(void) {
    int value;                  //! @declared
    if (parse(&value) != 0)     //! @call
        return 0;
    return value;               //! reaching value: @call; pruned value: @declared
                                //! hover value: "through `parse()`" "`parse()` returns -1"
}

int result_ignored(void) {
    int value;                  //! @declared
    parse(&value);              //! @call
    return value;               //! @read; maybe-uninitialized value "when `parse()` returns -1"
                                //! path: @declared @call @failure @call @read
}

int result_tested_backwards(void) {
    int value;
    int status = parse(&value);
    return status < 0 ? value : 0;  //! uninitialized value
}

static int parse_twice_removed(int *out) {
    int status = parse(out);
    if (status) return status;
    return 0;
}

int through_a_wrapper(void) {
    int value;
    return parse_twice_removed(&value) == 0 ? value : 0;
}

static void query(int wanted, int *out) {
    if (wanted) *out = next();
}

int written_in_one_mode(void) {
    int a, b;
    query(1, &a);
    query(0, &b);
    return a + b;               //! uninitialized b
}

static int direction(void) {
    if (next()) return 1;
    return next() ? 2 : 4;
}

int every_result_handled(void) {
    int step;
    switch (direction()) {
    case 1: step = 10; break;
    case 2: step = 20; break;
    case 4: step = 30; break;
    }
    return step;
}

static void die(int code) {
    emit(code);
    exit(code);
}

int wrapper_never_returns(int a) {
    int x;
    if (a) x = 1;
    else die(2);
    return x;
}

static void show(const int *p) {
    emit(*p);
}

void callee_reads(void) {
    int x;
    show(&x);                   //! uninitialized x "read by `show()`"
}

static int depth(int n, int *out) {
    if (n > 0) return depth(n - 1, out);
    *out = 0;
    return 1;
}

int recursive(int n) {
    int x;
    depth(n, &x);
    return x;
}

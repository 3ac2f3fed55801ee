/* The many ways to spell one condition. */
#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
int next(void);
void emit(int);

int kept_in_a_boolean(int a, int b) {
    bool wanted = a > 0 && b > 0;
    int x;
    if (wanted) x = next();
    return a > 0 && b > 0 ? x : 0;
}

int conjunction_twice(int a, int b) {
    int x;
    if (a && b) x = next();
    if (a && b) emit(x);
    if (a || b) emit(x);            //! maybe-uninitialized x
    return 0;
}

int negated(int a, int b) {
    int x;
    if (!(a || b)) return 0;
    if (a) x = 1;
    if (b) x = 2;
    return x;
}

int conditional_value(int a) {
    int mode = a > 3 ? 1 : 2;
    int x;
    if (mode == 1) x = next();
    return a > 3 ? x : 0;
}

int expected(int a) {
    int x;
    if (__builtin_expect(!!(a > 0), 1)) x = next();
    return a > 0 ? x : 0;
}

int declared_unreachable(int a) {
    int x;
    if (a == 1) x = 5;
    else if (a == 2) x = 6;
    else __builtin_unreachable();
    return x;                       //! range x: 5..6
}

int asserted(int a) {
    int x;
    assert(a == 1 || a == 2);
    if (a == 1) x = 5;
    if (a == 2) x = 6;
    return x;
}

int widened(short a) {
    int x;
    if ((long)a > 0) x = next();
    return a > 0 ? x : 0;
}

int pointer_as_flag(int a) {
    int storage = 1, x;
    int *p = NULL;
    if (a > next()) { p = &storage; x = next(); }
    return p != NULL ? x : 0;
}

int pointer_equals_address(int a) {
    int small = 0, x;
    int *p = &small;
    if (a > next()) { p = NULL; x = next(); }
    return p == &small ? 0 : x;
}

int argument_is_no_local(int *p) {
    int spare;
    if (!p) { spare = next(); p = &spare; }
    if (p == &spare)            //! blocked true "`p` comes from the caller"
        return spare;
    return *p;
}

int argument_may_be_static(int *p) {
    static int kept;
    if (p == &kept) return 0;   //! unblocked
    return *p;
}

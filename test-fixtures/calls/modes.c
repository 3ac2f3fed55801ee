//! ignore: dead-store
#include <stdlib.h>

int next(void);
void emit(int);

static void get_if(int wanted, int *out) {
    if (wanted) *out = next();
}

int constant_argument(void) {
    int x;                      //! @declared
    get_if(1, &x);              //! @call
    return x;                   //! reaching x: @call; pruned x: @declared
}

int wrong_constant(void) {
    int x;
    get_if(0, &x);
    return x;                   //! uninitialized x
}

int same_test_in_caller(int wanted) {
    int x;
    get_if(wanted, &x);
    return wanted ? x : 0;
}

static void get_both(int a, int b, int *out) {
    if (a > 5 && b > 5) *out = 1;
}

int two_conditions(int b) {
    int x, y;
    get_both(6, 7, &x);
    get_both(6, b, &y);
    emit(x);
    return y;                   //! maybe-uninitialized y
}

static void get_flagged(unsigned flags, int *size, int *time) {
    if (flags & 1) *size = next();
    if (flags & 4) *time = next();
}

int mode_bits(unsigned flags) {
    int size, time;
    get_flagged(flags, &size, &time);
    if (flags & 4) emit(time);
    if (flags & 2) emit(size);  //! maybe-uninitialized size
    return 0;
}

static int verbose;

void set_verbose(int on) {
    verbose = on;
}

static void get_if_verbose(int *out) {
    if (verbose) *out = 1;
}

int global_mode(void) {
    int x;
    get_if_verbose(&x);
    return verbose ? x : 0;
}

static int optional(int *out) {
    if (out) *out = 3;
    return 0;
}

int null_is_allowed(void) {
    int x;
    optional(NULL);
    optional(&x);
    return x;                   //! range x: 3
}

static void counted(int n, int *out) {
    if (n <= 0) return;
    n *= 2;
    *out = n;
}

int parameter_changed_after_its_test(int n) {
    int x = 0;                  //! @zero
    counted(n, &x);             //! @call
    return n > 0 ? x : 1;       //! reaching x: @call; pruned x: @zero
}

static void find(int *found, int *value) {
    *found = 0;
    if (next()) {
        *found = 1;
        *value = next();
    }
}

int flag_beside_the_value(void) {
    int found, value;
    find(&found, &value);
    return found ? value : 0;
}

static void require(int ok) {
    if (!ok) abort();
}

int exits_for_some_arguments(int a) {
    int x;
    if (a) x = next();
    require(a);
    return x;
}

static int is_small(int n) {
    return n < 10;
}

int predicate(int n) {
    int x;
    if (n < 10) x = next();
    return is_small(n) ? x : 0;
}

static void show_if(int wanted, const int *p) {
    if (wanted) emit(*p);
}

void read_in_one_mode(void) {
    int x, y;
    show_if(0, &x);
    show_if(1, &y);             //! uninitialized y "read by `show_if()`"
}

/* Where a summary cannot be exact, it raises no alarm and makes no claim. */
//! ignore: dead-store
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

int next(void);
int fail(const char *);
void emit(int);
static int *stored, shared;

static int get(int *out) {
    if (next()) return fail("no");
    *out = 1;
    return 0;
}

int error_code_from_elsewhere(void) {
    int x;
    return get(&x) ? 0 : x;
}

int result_ignored(void) {
    int x;
    get(&x);
    return x;                   //! maybe-uninitialized x
}

static void get_if_less(int a, int b, int *out) {
    if (a < b) *out = 1;
}

int relation_of_arguments(void) {
    int x;
    get_if_less(1, 2, &x);
    return x;
}

static void fill(int *values, int n) {
    for (int i = 0; i < n; i++) values[i] = i;
}

int written_by_index(int n) {
    int values[4];
    fill(values, n);
    return values[0];
}

static int copy(int *to, int *from) {
    *to = 1;
    return *from;
}

int same_object_twice(void) {
    int x;
    return copy(&x, &x);
}

static void one_then_two(int *a, int *b) {
    *a = 1;
    *b = 2;
}

int aliased_outputs(void) {
    int x;
    one_then_two(&x, &x);
    return x;                   //! range x: 2
}

static void keep(int *p) {
    stored = p;
}

static void poke(void) {
    *stored = 2;
}

int written_later(void) {
    int x = 1;
    keep(&x);
    x = 1;
    poke();
    return x;                   //! range x: unknown
}

static int one_then_poke(int *out) {
    *out = 1;
    poke();
    return 0;
}

int lent_or_kept(void) {
    int lent, kept;
    keep(&kept);
    one_then_poke(&lent);
    one_then_poke(&kept);
    shared = kept;              //! range kept: unknown
    return lent;                //! range lent: 1
}

static int *same(int *p) {
    return p;
}

static long disguised(int *p) {
    return (long)p;
}

int written_through_the_result(void) {
    int x = 1, y = 1;
    *same(&x) = 2;
    *(int *)disguised(&y) = 2;
    emit(x);                    //! range x: unknown
    return y;                   //! range y: unknown
}

static void set_all(int n, ...) {
    va_list list;
    va_start(list, n);
    while (n--) *va_arg(list, int *) = 2;
    va_end(list);
}

int variadic(void) {
    int x = 1;
    set_all(1, &x);
    return x;                   //! range x: unknown
}

static int zero_unless_a_macro_returns(void) {
    CHECK(next());
    return 0;
}

__attribute__((weak)) int replaceable(void) {
    return 0;
}

int neither_is_summarized(void) {
    int a = zero_unless_a_macro_returns(), b = replaceable();
    emit(a);                    //! range a: unknown
    return b;                   //! range b: unknown
}

static int is_shared(void) {
    if (shared) return 1;
    return 0;
}

static int clear_shared(void) {
    shared = 0;
    return 0;
}

int order_left_open(void) {
    shared = 1;
    int a = is_shared() + clear_shared();
    shared = 1;
    int b = is_shared() + (shared = 0);
    emit(a);                    //! range a: 0..1
    return b;                   //! range b: 0..1
}

static jmp_buf handler;

static void throw(void) {
    shared = 5;
    longjmp(handler, 1);
}

int written_before_a_jump(void) {
    shared = 1;
    if (setjmp(handler))
        return shared;          //! range shared: unknown
    throw();
    return 0;
}

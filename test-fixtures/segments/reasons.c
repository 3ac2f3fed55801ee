/* A reason speaks the user's own terms, and names a conversion that decides. */
//! ignore: constant-condition unreachable-code
#include <stdbool.h>
#include <stdio.h>
#define unlikely(x) __builtin_expect(!!(x), 0)
void emit(int);

void signed_against_unsigned(int n) {
    if (n >= 0) return;
    if (n < 1u) emit(1);    //! blocked true "`n` is implicitly converted from `int` to `unsigned int`"
}

void negative_constant_against_unsigned(unsigned size) {
    if (size > -1) emit(1); //! blocked true "`-1` is implicitly converted to `unsigned int`"
}

void constant_that_does_not_fit(void) {
    signed char c = 200;
    if (c == 200) emit(1);  //! blocked true "is set to `200` (-56 as `signed char`)"
}

void chosen_constant_that_does_not_fit(int a) {
    unsigned char c = a ? 256 : 1;
    if (c) emit(1);         //! blocked true "`c` is set to 256 (0 as `unsigned char`)"
                            //! blocked false "`c` is set to 1 at" not "converted"
}

void narrow_types(void) {
    struct { unsigned level : 2; } s = { getchar() };
    unsigned char c = getchar();
    if (c == EOF) emit(1);  //! blocked true "`c` has type `unsigned char` (0..255)"
    if (s.level > 3) emit(2); //! blocked true "`s.level` is a 2-bit field (0..3)"
}

void condition_in_a_boolean(int a, int b) {
    bool ok = a && b;       //! @set
    if (ok) emit(1);        //! blocked true "`ok` is set to 0 at line @set, so it cannot be true"
}

void hinted(int a) {
    if (unlikely(a < 0))    //! @first
        emit(1);
    if (a < 0) emit(2);     //! blocked true "`a < 0` is false at line @first, so it cannot be true"
}

static int failed(void) { return getchar() == EOF ? -1 : 0; }

void result_of_a_call_is_no_news(void) {
    if (failed() < 0)       //! unblocked
        emit(1);
}

void first_turn(void) {
    for (int i = 0; i < 10; i++)    //! @loop; blocked false "cannot be false at line @loop the first time"
        emit(i);
}

void result_in_a_variable(void) {
    int n, count = scanf("%d", &n); //! @call
    if (count == 1) emit(n);        //! blocked false "`scanf()` returns 1 at line @call, so `count == 1` cannot"
}

#define seldom(x) __builtin_expect((x) != 0, 0)

void hinted_by_a_comparison(int *p) {
    if (seldom(p == NULL))
        emit(1);
    if (p) emit(2);         //! blocked true "`p == NULL` is true at line"
}

void chain_of_assignments(void) {
    int a, b;
    a = b = 1;
    if (a) emit(b);         //! blocked false "`a` is set to 1 at line"
}

int start_behind_another_segment(int state, int count) {
    if (state == 1) count = 0;
    if (next()) count = 0;                  //! @cleared
    if (state != 2) return 0;
    return count ? 1 : 2;                   //! blocked true: @cleared
}

void parts_of_an_initializer(void) {
    int table[4] = { 0, 1, 5 };
    if (table[1] == 5) emit(1); //! blocked true "`table[1]` is set to 1"
    if (table[3] == 5) emit(2); //! blocked true "`table` is filled with zeros"
}

void tests_that_contradict_only_within_a_range(void) {
    int n = getchar() & 7;
    if (n > 0) emit(1);
    else if (n == 0) emit(2);   //! blocked false "`n` is set to `getchar() & 7`" "`n > 0` is false"
}

void element_of_a_table(int i) {
    static const signed char steps[] = { 2, 4, 6 };
    if (steps[i] == 3) emit(1); //! blocked true "`steps[i]` is always 2, 4 or 6"
}

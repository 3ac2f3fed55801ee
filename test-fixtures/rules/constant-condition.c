#include <stddef.h>
#define LIMIT 10
int next(void);
void emit(int);

void implied(int n) {
    if (n > 10) {               //! @outer
        if (n > 5)              //! constant-condition "`n > 5` is always true here, because `n > 10` is true at line @outer"
            emit(1);
    }
}

void tested_too_late(int *p) {
    emit(*p);                   //! @read
    if (p == NULL)              //! @test; constant-condition "because `p` is dereferenced at line @read"
        emit(1);                //! unreachable-code "`p == NULL` cannot be true at line @test"
}

void unsigned_below_zero(unsigned n) {
    if (n >= 0)                 //! constant-condition "always true"
        emit(1);
}

void whatever_the_macro_is(int n) {
    if (n > LIMIT) return;
    if (n > LIMIT)              //! constant-condition
        emit(1);                //! unreachable-code
}

void for_two_reasons(int a) {
    int n;
    if (a) n = 1;               //! @one
    else n = 2;                 //! @two
    if (n > 0)                  //! constant-condition "because `n` is always 1 or 2 there (see line @one and line @two)"
        emit(1);
}

void only_on_some_paths(int a) {
    if (a) emit(1);
    if (a) emit(2);
}

void const_but_no_setting(const int a) {
    const int n = next();
    if (a > 0 && n > 0) {
        if (a > 0) emit(1);     //! constant-condition
        if (n > 0) emit(2);     //! constant-condition
    }
}

static int is_ready(void) { return next() ? 1 : 0; }

void wrong_idea_of_a_result(void) {
    if (is_ready() < 0)         //! constant-condition "`is_ready()` returns"
        emit(1);                //! unreachable-code
}

void endless_countdown(void) {
    for (unsigned i = 9; i >= 0; i--)   //! constant-condition "true here, because `i` has type `unsigned int`"
        emit(1);
}

void bit_that_the_mask_lacks(int flags) {
    if ((flags & 4) == 1)       //! constant-condition not "has type"
        emit(1);                //! unreachable-code
}

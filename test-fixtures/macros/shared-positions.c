/* One spot in the source that stands for several instructions. No claim may be false of any. */
int next(void);
void emit(int);

#define BEFORE_AND_AFTER(use, change) do { use; change; use; } while (0)
#define EITHER(a, use) if (a) { use; } else { use; }
#define TWO_TESTS(a, b) if (0 < a) emit(1); if (0 < b) emit(2)
#define CHECK(c) if (!(c)) return -1
#define SET_IF(c, x) if (c) x = next()
#define LENGTH(s) s->length

void ranges_are_united(void) {
    int x = 1;                              //! @first
    BEFORE_AND_AFTER(emit(x), x = 5);       //! @both; range x: 1 5; reaching x: @first @both
}

void ruled_out_only_for_both(int a) {
    int x = 1;                              //! @first
    if (a) x = 2;                           //! @second
    EITHER(a, emit(x))                      //! reaching x: @first @second; pruned x: none
}

void certain_only_for_both(void) {
    int x;
    BEFORE_AND_AFTER(emit(x), x = 5);       //! maybe-uninitialized x
}

void one_of_two_tests_is_blocked(int a, int b) {
    if (a > 0) return;
    TWO_TESTS(a, b);                        //! unblocked; reachable
}

int half_of_a_macro_runs(int a) {
    if (a <= 0) return 0;
    CHECK(a > 0);                           //! reachable
    return 1;
}

int hidden_write(int a) {
    int x;                                  //! @declared
    SET_IF(a, x);                           //! @set
    return a ? x : 0;                       //! reaching x: @set; pruned x: @declared
}

struct text { int length; };

int read_in_a_body(struct text *t) {
    t->length = 3;                          //! @set
    return LENGTH(t);                       //! reaching t->length: @set
}

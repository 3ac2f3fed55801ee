int next(void);
int table[8];

int one_past_the_end(void) {
    return table[8];                //! index-out-of-bounds "outside the 8 elements of `table`"
}

int not_found(int a) {
    int i = -1;
    if (a > 0) i = next() & 7;
    return table[i];                //! index-out-of-bounds i "the index `i` is -1"
}

int not_found_and_not_used(int a) {
    int i = -1;
    if (a > 0) i = next() & 7;
    return a > 0 ? table[i] : 0;
}

void loop_goes_too_far(void) {
    for (int i = 0; i <= 8; i++)
        table[i] = 0;               //! index-out-of-bounds i
}

int merely_unknown(int i) {
    return table[i];
}

int *address_of_the_end(void) {
    return &table[8];
}

struct packet { int size; char data[1]; };

int trailing_array(struct packet *p) {
    return p->data[5];
}

int tested_and_still_used(int i) {
    if (i > 7) next();
    return table[i];                //! index-out-of-bounds i
}

int search_that_may_fail(int key) {
    int i;
    for (i = 0; i < 8; i++)
        if (table[i] == key) break;
    return table[i];                //! index-out-of-bounds i "is 8"
}

int loop_says_nothing_of_its_bound(int n) {
    for (int i = 0; i < n; i++) next();
    return table[n - 1];
}

int pair[2];

void counter_with_an_unknown_bound(int n) {
    for (int i = 0; i < n; i++)
        if (i < n - 1) pair[i] = 0;
    for (int taken = 0; next(); taken++)
        pair[taken] = 0;
}

int skipped_loop_says_nothing_of_its_bound(unsigned char n) {
    for (int i = 0; i < n; i++) next();
    return table[n - 1];
}

int sign_that_another_test_may_settle(int exponent, int is_whole) {
    if (exponent < 0) next();
    return is_whole && exponent < 8 ? table[exponent] : 0;
}

int nothing_found_in_any_turn(int key, int n) {
    int found = -1;
    for (int i = 0; i < 3; i++)
        if (table[i] == key) found = n;
    return table[found];            //! index-out-of-bounds found "is -1, outside"
}

void loop_starts_too_high(void) {
    for (int i = 8; i > 0; i--)
        table[i] = 0;               //! index-out-of-bounds i "when `i` is set to 8"
}

/* What a result says of the operands, where neither is a constant. */
int next(void);

int errors_gathered_by_or(int n) {
    int x, failed = 0;
    if (n < 0) failed = -1;
    else x = next();
    failed |= next();
    return failed ? 0 : x;
}

int success_gathered_by_and(int n) {
    int x, ok = 1;
    if (n < 0) ok = 0;
    else x = next();
    ok &= next() > 0;
    return ok ? x : 0;
}

int errors_that_may_cancel(int n) {
    int x, failed = 0;
    if (n < 0) failed = -1;
    else x = next();
    failed += next();
    return failed ? 0 : x;                  //! maybe-uninitialized x
}

int exclusive_or(int a, int b) {
    int x;
    if (a ^ b) x = next();
    return a != b ? x : 0;
}

int product(int width, int height) {
    int x;
    if (width <= 0 || height <= 0) return 0;
    for (int i = 0; i < width * height; i++) x = next();
    return x;
}

int product_that_wraps(unsigned width, unsigned height) {
    int x;
    if (width == 0 || height == 0) return 0;
    for (unsigned i = 0; i < width * height; i++) x = next();
    return x;                               //! maybe-uninitialized x
}

int sum(int head, int tail) {
    int x;
    if (head <= 0 || tail < 0) return 0;
    for (int i = 0; i < head + tail; i++) x = next();
    return x;
}

int unsigned_search(unsigned long count) {
    unsigned long i;
    int x;
    for (i = 0; i < count; i++)
        if (next()) {
            x = next();
            break;
        }
    return i == count ? 0 : x;
}

int unsigned_search_that_steps_over(unsigned long count) {
    unsigned long i;
    int x;
    for (i = 0; i < count; i += 2)
        if (next()) {
            x = next();
            break;
        }
    return i == count ? 0 : x;              //! maybe-uninitialized x
}

int distance_of_pointers(const char *start) {
    const char *p = start;
    int last;
    while (*p) last = *p++;
    return p - start > 0 ? last : 0;
}

int best_of_bounded_scores(void) {
    int at, best = -1;
    for (int i = 0; i < 4; i++) {
        int score = next() & 255;
        if (score > best) best = score, at = i;
    }
    return at;
}

int best_that_no_score_beats(void) {
    int at, best = 0;
    for (int i = 0; i < 4; i++) {
        int score = next() & 255;
        if (score > best) best = score, at = i;
    }
    return at;                              //! maybe-uninitialized at
}

int unequal_pointers_are_not_both_null(char *a, char *b) {
    int x;
    if (a == b) return 0;
    if (a) x = 1;
    else if (b) x = 2;                      //! constant-condition
    return x;
}

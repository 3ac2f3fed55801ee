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

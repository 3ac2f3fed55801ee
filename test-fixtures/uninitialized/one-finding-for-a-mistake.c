int next(void);
void emit(int);

void only_the_first_read(int a) {
    int x;
    if (a) x = next();
    emit(x);                    //! maybe-uninitialized x
    emit(x + x);
}

void each_read_that_can_be_first(int a, int b) {
    int x;
    if (a) x = next();
    if (b) emit(x);             //! maybe-uninitialized x
    else emit(-x);              //! maybe-uninitialized x
    emit(x);
}

void an_earlier_read_that_is_skipped(int a, int b) {
    int x;
    if (a) x = next();
    if (b) emit(x);             //! maybe-uninitialized x
    emit(x);                    //! maybe-uninitialized x
}

struct size { int width, height; };

static int measure(struct size *size) {
    if (!next()) return -1;
    size->width = next();
    size->height = next();
    return 0;
}

void members_after_a_failed_call(void) {
    struct size size;
    measure(&size);
    emit(size.width);           //! maybe-uninitialized size.width "`measure()` returns -1"
    emit(size.height);
}

int filling_loop_is_taken_to_run(int n) {
    int order[8];
    for (int i = 0; i < n; i++) order[i] = next();
    return order[0];
}

int index_that_depends_on_the_bound(int n) {
    int order[8];
    if (n < 0 || n > 7) return 0;
    for (int i = 0; i < n; i++) order[i] = next();
    return order[n / 2];        //! maybe-uninitialized "when `i < n` is false"
}

int filling_loop_that_is_left_in_the_middle(int n, int k) {
    int order[8];
    for (int i = n; ; ) {
        if (i-- == 0) break;
        if (next()) order[i] = next();
    }
    return order[k];
}

static int first_of(const int *values) { return values[0]; }

int filling_loop_before_a_call(int n) {
    int order[8];
    for (int i = 0; i < n; i++) order[i] = next();
    return first_of(order);
}

int filling_loop_is_not_come_to(int a) {
    int order[8];
    if (a)
        for (int i = 0; i < 8; i++) order[i] = next();
    return first_of(order);     //! maybe-uninitialized order "when `a` is false"
}

void cases_that_count_on_another(void) {
    int depth;
    for (;;) {
        switch (next()) {
        case 0: depth = 0; break;
        case 1: emit(depth); break;     //! maybe-uninitialized depth
        case 2: emit(-depth); break;
        }
    }
}

void filling_loop_that_moves_a_pointer(void) {
    struct size sizes[8], *top = sizes;
    for (; top < sizes + 8 && next(); top++)
        if (next()) top->width = next();
    for (struct size *each = sizes; each < top; each++) emit(each->width);
}

void members_in_different_branches(int a) {
    struct size size;
    measure(&size);
    if (a) emit(size.width);    //! maybe-uninitialized size.width
    else emit(size.height);
}

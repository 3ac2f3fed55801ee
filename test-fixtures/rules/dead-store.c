int next(void);
void emit(int);
void keep(int *);
int total;

int overwritten(void) {
    int x;
    x = next();                 //! dead-store x "the value stored in `x` is never read"
    x = next();
    return x;
}

int initializer(void) {
    int x = 0;
    x = next();
    return x;
}

void read_only_on_an_infeasible_path(int a) {
    int x = 1;
    if (a)                      //! @first
        x = next();             //! dead-store x "`a` is true at line @first"
    if (!a)
        emit(x);
}

void others_may_read(int *out) {
    int x;
    keep(&x);
    x = 1;
    emit(0);
    total = 2;
    *out = 3;
}

void next_turn_reads(int n) {
    int previous = 0;
    while (n--) {
        emit(previous);
        previous = n;
    }
}

void precautions(int *p, int a) {
    int n;
    if (a) n = next();
    else n = 0;                 //! hover n: "The assignment is not needed: only infeasible paths"
    if (a) emit(n);
    keep(p);
    p = 0;
}

int zero_that_is_overwritten_at_once(void) {
    int n;
    n = 0;                      //! dead-store n
    n = next();
    return n;
}

int value_of_the_assignment_is_used(int *out) {
    int skipped, first, second;
    if ((skipped = next()) < 0) return 0;
    first = second = next();
    *out++ = first;
    return first++;             //! dead-store first
}

void last_step_of_a_cursor(int *out, int n, int once) {
    out[n] = 1;
    n++;
    out[n] = once;
    n++;
    once++;                     //! dead-store once
}

int next(void);
void emit(int);

int same_relation(int a, int b) {
    int x;
    if (a < b) x = next();
    emit(0);
    return b > a ? x : 0;
}

int opposite_relation(int a, int b) {
    int x;
    if (a < b) x = 1;
    if (a >= b) x = 2;
    return x;
}

int weaker_relation(int a, int b) {
    int x;
    if (a < b) x = next();
    return a <= b ? x : 0;      //! maybe-uninitialized x
}

int loop_runs_once(int n) {
    int last;
    if (n <= 0) return 0;
    for (int i = 0; i < n; i++) last = next();
    return last;
}

int loop_may_not_run(int n) {
    int last;
    if (n < 0) return 0;
    for (int i = 0; i < n; i++) last = next();
    return last;                //! maybe-uninitialized last
}

int constant_bound(void) {
    int last;
    for (int i = 0; i < 4; i++) last = next();
    return last;
}

int plus_a_constant(int n) {
    int x;
    if (n > 3) x = next();
    int m = n + 2;
    return m > 5 ? x : 0;
}

int same_expression(int a, int b) {
    int x;
    if (a * b > 100) x = next();
    emit(0);
    return a * b > 100 ? x : 0;
}

int first_iteration(int n) {
    int previous;
    for (int i = 0; i < n; i++) {
        int current = next();
        if (i > 0) emit(current - previous);
        previous = current;
    }
    return 0;
}

int sentinel(int n) {
    int best = -1, score;
    for (int i = 0; i < n; i++) {
        int candidate = next();
        if (best < 0 || candidate > score) {
            best = i;
            score = candidate;
        }
    }
    return best >= 0 ? score : 0;
}

int next(void);
void emit(int);
void keep(int (*)(int));

static int scaled(int n) {
    return n * 2;               //! range n: 1..64 100
}

int calls_scaled(int a) {
    if (a >= 1 && a <= 64) emit(scaled(a));
    return scaled(100);
}

static int inner(int depth) {
    return depth;               //! range depth: 4 6
}

static int middle(int depth) {
    return inner(depth + 1);
}

int two_levels_down(void) {
    return middle(3) + middle(5);
}

static int pick(int mode) {
    int x;
    switch (mode) {
    case 0: x = next(); break;
    case 1: x = 7; break;
    }
    return x;
}

int every_mode_has_a_case(void) {
    return pick(0) + pick(1);
}

static int pick_badly(int mode) {
    int x;
    switch (mode) {
    case 0: x = next(); break;
    case 1: x = 7; break;
    }
    return x;                   //! maybe-uninitialized x
}

int one_mode_has_none(void) {
    return pick_badly(0) + pick_badly(2);
}

/* A check that today's callers always pass is neither constant nor dead. */
static int defensive(int n) {
    if (n < 0)
        return -1;              //! reachable
    return next();
}

int calls_defensive(void) {
    return defensive(3);
}

int exported(int n) {
    return n;                   //! range n: unknown
}

static int kept(int n) {
    return n;                   //! range n: unknown
}

static int counts_up(unsigned n) {
    return next() ? counts_up(n + 1) : n;   //! range n: unknown
}

static int behind_a_macro(int n) {
    return n;                   //! range n: unknown
}

int others_may_call_these(void) {
    keep(kept);
    return exported(1) + kept(1) + counts_up(0) * 0 + behind_a_macro(1);
}

void hides_a_call(void) {
    LATER(int, behind_a_macro(2));
}

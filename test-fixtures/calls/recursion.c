//! ignore: dead-store
int next(void);
void emit(int);
static int mode, count;

void set_mode(int to) {
    mode = to;
}

static int is_odd(unsigned n);

static int is_even(unsigned n) {
    return n == 0 ? 1 : is_odd(n - 1);
}

static int is_odd(unsigned n) {
    return n == 0 ? 0 : is_even(n - 1);
}

int mutual(unsigned n) {
    int odd = is_odd(n);
    return odd;                 //! range odd: 0..1
}

static unsigned height(unsigned n) {
    count++;
    return n == 0 ? 0 : height(n / 2) + 1;
}

int growing_result(unsigned n) {
    int x;
    if (mode) x = 1;
    unsigned found = height(n);
    count += found;             //! range found: unknown
    return mode ? x : count;
}

static int search(int n, int *out) {
    if (n <= 0) return -1;
    if (n % 7 == 0) {
        *out = n;
        return 0;
    }
    return search(n - 1, out);
}

int written_at_the_bottom(int n) {
    int x, y;
    if (search(n, &x) == 0) emit(x);
    search(n, &y);
    return y;                   //! maybe-uninitialized y
}

static void forever(void) {
    emit(0);
    forever();
}

int endless_recursion(int a) {
    int x;
    if (a) x = 1;
    else forever();
    return x;
}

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

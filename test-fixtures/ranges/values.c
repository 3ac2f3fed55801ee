int next(void);
void emit(int);

void clamped(int n) {
    if (n < 1) n = 1;
    if (n > 64) n = 64;
    emit(n);                        //! range n: 1..64; hover n: "`n` is in 1..64 here"
}

void counting_loop(void) {
    int i;
    for (i = 0; i < 10; i++)
        emit(i);                    //! range i: 0..9
    emit(i);                        //! range i: 10; hover i: "`i` is always 10 here"
}

void narrower_on_feasible_paths(int a) {
    int x = 3;
    if (a) x = 100;                 //! dead-store x
    emit(0);
    if (!a)
        emit(x);                    //! range x: 3
        //! hover x: "`x` is always 3 here (counting infeasible paths, it could be 3 or 100)"
}

void open_ended(int n) {
    if (n > 0) emit(n);             //! hover n: "`n` is at least 1 here"
    if (n != 0) emit(n);            //! hover n: "`n` is not 0 here"
}

void nothing_known(void) {
    int n = next();
    emit(n);                        //! range n: unknown; hover n: not "`n` is"
}

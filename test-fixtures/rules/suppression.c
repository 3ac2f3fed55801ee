void emit(int);
void print(const char *, int);

void suppressed(void) {
    int a, b, c, d;
    emit(a); // feasible-ignore uninitialized: seeds the generator
    /* feasible-ignore dead-store, uninitialized: two rules */
    emit(b);
    // feasible-ignore uninitialized: a reason that goes on
    // for a second line
    emit(c);
    /*
     * feasible-ignore uninitialized: in a long comment
     */
    emit(d);
}

void not_suppressed(void) {
    int a, b, c, d, e;
    emit(a); /* feasible-ignore maybe-uninitialized: another rule */    //! uninitialized a
    emit(b); // feasible-ignore uninitialized: this line alone
    emit(c);                                                            //! uninitialized c
    // feasible-ignore uninitialized: too far away

    emit(d);                                                            //! uninitialized d
    print("// feasible-ignore uninitialized: in a string", e);          //! uninitialized e
}

int read_number(int *out);

int tested(void) {
    int n;                      //! @declared
    if (!read_number(&n))       //! @call
        return 0;
    return n;                   //! reaching n: @call; pruned n: @declared
}

int ignored(void) {
    int n;
    read_number(&n);
    return n;                   //! maybe-uninitialized n "`read_number()` returns 0"
}

int half_typed(int a) {         //! incomplete
    int x;
    if (a) x = ;
    return x;
}

int after_it(void) {
    int y;
    return y;                   //! uninitialized y
}

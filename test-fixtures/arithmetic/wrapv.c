//! flags: -fwrapv
void emit(int);

void signed_wraps(int n) {
    if (n > 5) {
        int m = n + 1;
        if (m < 0)
            emit(m);            //! reachable; range m: -2147483648
    }
}

void pointers_wrap(char *p, char *end, unsigned long n) {
    if (p + n < p)
        emit(1);                //! reachable
    if (p < end)
        emit(2);
    if (p >= end)               //! blocked true
        emit(3);
}

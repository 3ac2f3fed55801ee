//! flags: -fwrapv
void emit(int);

void signed_wraps(int n) {
    if (n > 5) {
        int m = n + 1;
        if (m < 0)
            emit(m);            //! reachable; range m: -2147483648
    }
}

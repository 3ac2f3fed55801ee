//! flags: -m32 -funsigned-char
void emit(long);

void plain_char(char c) {
    int n = c;
    emit(n);                    //! range n: 0..255
}

void long_has_32_bits(unsigned u) {
    long n = u;
    if (n < 0)
        emit(1);                //! reachable
}

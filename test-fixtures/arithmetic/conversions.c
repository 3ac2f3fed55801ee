/* Tests that look contradictory and are not, and the reverse. */
void emit(int);

void unsigned_wraps(unsigned n) {
    if (n > 5u) {
        unsigned m = n + 1;
        if (m == 0)
            emit(1);            //! reachable
    }
}

void signed_does_not_wrap(int n) {
    if (n > 5) {
        int m = n + 1;
        if (m < 0)              //! constant-condition
            emit(1);            //! unreachable; unreachable-code
    }
}

void narrowing(int n) {
    if (n > 0) {
        unsigned char low = n;
        if (low == 0)
            emit(1);            //! reachable
    }
}

void mixed_signs(unsigned size) {
    int n = -1;
    if (n < size)               //! constant-condition "`n` is implicitly converted from `int` to `unsigned int`"
        emit(1);                //! unreachable; unreachable-code
}

void promotion(unsigned char a, unsigned char b) {
    if (a + b > 255)
        emit(1);                //! reachable
}

void beyond_doubles(unsigned long long n) {
    if (n > 9007199254740992ULL && n < 9007199254740994ULL)
        emit(n & 1);            //! reachable; range n: 9007199254740993
}

void not_a_number(float f) {
    if (f < 0) return;
    if (f >= 0) return;
    emit(1);                    //! reachable
}

void plain_char_is_signed(char c) {
    if (c < 0)
        emit(c);                //! range c: -128..-1
}

//! flags: --target=avr
void emit(long);

void unsigned_wraps_early(void) {
    unsigned n = 65535u;
    n++;
    emit(n);                    //! range n: 0
}

//! flags: --target=avr
void emit(long);

void unsigned_wraps_early(void) {
    unsigned n = 65535u;
    n++;
    emit(n);                    //! range n: 0
}

int memory_at_zero(const unsigned char *p) {
    int first = *p;
    if (!p)                     //! unblocked
        return 0;
    return first;
}

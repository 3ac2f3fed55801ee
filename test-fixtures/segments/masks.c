int next(void);
void emit(int);

int same_bit(unsigned flags) {
    int x;
    if (flags & 4) x = next();
    emit(0);
    return flags & 4 ? x : 0;
}

int wider_mask_first(unsigned flags) {
    int x;
    if (flags & 6) x = next();
    if (flags & 2) emit(x);
    if (flags & 1) emit(x);     //! maybe-uninitialized x
    return 0;
}

int all_values_of_two_bits(unsigned flags) {
    int x;
    switch (flags & 3) {
    case 0: x = 1; break;
    case 1: x = 2; break;
    case 2: x = 3; break;
    case 3: x = 4; break;
    }
    return x;                   //! range x: 1..4
}

int bit_set_with_the_value(int a) {
    unsigned have = 0;
    int x, y;
    if (a > 0) { x = next(); have |= 1; }
    if (next()) { y = next(); have |= 2; }
    if (have & 1) emit(x);
    if (have & 2) emit(y);
    return 0;
}

int other_bit_cleared(unsigned flags) {
    int x;
    if (flags & 1) x = next();
    flags &= ~8u;
    return flags & 1 ? x : 0;
}

int bit_toggled(unsigned flags) {
    int x;
    if (flags & 1) x = next();  //! dead-store x
    flags ^= 1;
    return flags & 1 ? x : 0;   //! uninitialized x
}

int shifted(unsigned word) {
    int x;
    if ((word >> 3) & 1) x = next();
    return word & 8 ? x : 0;
}

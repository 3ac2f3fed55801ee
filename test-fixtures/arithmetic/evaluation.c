/* What is evaluated, in which order, and how constants are rounded. */
//! flags: --target=x86_64-linux-gnu
//! ignore: constant-condition dead-store

int variable_length(int length) {
    int rows[3][length], row = 0;
    int size = sizeof rows[row++];
    __typeof__(rows[row++]) copy;
    size += sizeof row++ + sizeof copy;
    return size + row;              //! range row: 2
}

int items_in_order(void) {
    int n = 1;
    int pair[2] = { n, ++n };
    return pair[0];                 //! range pair[0]: 1
}

int below_double(void) {
    if (1e-4000L)
        return 1;                   //! reachable
    return 0;
}

int rounded_once(void) {
    float just_above_half_a_step = 1.00000005960464477539062500001f;
    if (just_above_half_a_step > 1.0f)  //! unblocked
        return 1;
    return 0;
}

int qualifiers_add_up(int *plain, const int *fixed) {
    int chosen = _Generic(1 ? plain : fixed, const int *: 1, default: 0);
    return chosen;                  //! range chosen: 1
}

/* Tests that narrow one another. */
int next(void);
void emit(int);

int exhaustive_chain(int n) {
    int sign;
    if (n < 0) sign = -1;
    if (n == 0) sign = 0;
    if (n > 0) sign = 1;
    return sign;            //! range sign: -1..1
}

int chain_with_a_gap(int n) {
    int sign;
    if (n < 0) sign = -1;
    if (n > 0) sign = 1;
    return sign;            //! maybe-uninitialized sign
}

int implied_range(int n) {
    int x;
    if (n > 10) x = next();
    emit(0);
    if (n > 20) return x;
    if (n > 5) return x;    //! maybe-uninitialized x
    return 0;
}

int switch_against_if(int kind) {
    int x;                  //! @declared
    switch (kind) {
    case 1:
    case 2: x = next(); break;
    case 3: emit(3); break; //! @three
    }
    if (kind == 1 || kind == 2)
        return x;           //! pruned x: @declared
    return 0;
}

int if_against_switch(int kind) {
    int x;
    if (kind == 4)          //! @first
        x = next();
    switch (kind) {
    case 4: return x;       //! blocked true: @first "`kind` cannot be `4`"
    case 5: return x;       //! uninitialized x
    }
    return 0;
}

int nested_switches(int op) {
    int x;
    switch (op) {
    case 'a': case 'b': case 'c':
        switch (op) {
        case 'a': x = 1; break;
        case 'b': x = 2; break;
        case 'c': x = 4; break;
        }
        return x;           //! range x: 1..2 4
    }
    return 0;
}

int case_ranges(int c) {
    int digit;
    switch (c) {
    case '0' ... '9': digit = c - '0';
    }
    return c >= '2' && c <= '5' ? digit : 0;
}

int remainder_covers_all(unsigned n) {
    int x;
    switch (n % 3) {
    case 0: x = 5; break;
    case 1: x = 6; break;
    case 2: x = 7; break;
    }
    return x;
}

/* Widening ends each loop's analysis, and narrowing wins the bounds back. */
int next(void);
void emit(int);

void counts_down(void) {
    int n = 10;
    while (n-- > 0)
        emit(n);                    //! range n: 0..9
    emit(n);                        //! range n: -1
}

void bound_is_a_variable(unsigned char n) {
    for (int i = 0; i < n; i++)
        emit(i);                    //! range i: 0..254
}

void nested(void) {
    for (int i = 0; i < 8; i++)
        for (int j = i; j < 20; j++)
            emit(i + j);            //! range i: 0..7; range j: 0..19
}

void outer_counter_outlives_an_inner_loop(unsigned char n) {
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < 5; j++) emit(j);
        emit(i);                    //! range i: 0..254
    }
}

void wraps_round(void) {
    int slot = 0;
    while (next()) {
        emit(slot);                 //! range slot: 0..15
        if (++slot == 16) slot = 0;
    }
}

void state_machine(void) {
    int state = 0;
    while (next()) {
        if (state == 0) state = 10;
        else if (next()) state = 20;
        emit(state);                //! range state: 10 20
    }
}

void only_grows(void) {
    int count = 1;
    while (next()) count++;
    emit(count);                    //! range count: 1..2147483647
}

void entered_in_the_middle(int a) {
    int i = 0;
    if (a) goto inside;
    while (i < 5) {
        emit(0);
    inside:
        i++;
    }
    emit(i);                        //! range i: 5
}

int dead_edge_carries_no_definition(void) {
    int x = 1;                      //! @one
    for (int i = 0; i < 10; i++)
        if (i * i > 100)            //! constant-condition
            x = 2;                  //! @two; unreachable-code
    return x;                       //! reaching x: @one; pruned x: @two
}

int copy_of_a_counter(const int *keys, int key) {
    int found = -1;
    for (int i = 0; i < 30; i++)
        if (keys[i] == key) found = i;
    return found;               //! range found: -1..29
}

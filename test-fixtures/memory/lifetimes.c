/* When a variable begins anew, and when it keeps its value. */
void emit(int);
int next(void);

void fresh_on_each_turn(void) {
    for (int i = 0; i < 3; i++) {
        int last;
        if (i > 0)
            emit(last);             //! uninitialized last; range last: unknown
        last = i;                   //! dead-store
    }
}

void static_local_keeps_its_value(void) {
    static int started = 0;
    if (started)                    //! range started: unknown; reaching started: entry
        emit(1);                    //! reachable
    started = 1;
}

int jump_over_an_initializer(int a) {
    if (a) goto late;
    int x = 5;
late:
    return x;                       //! maybe-uninitialized x; range x: unknown
}

int variable_length(int n) {
    int row[n];
    row[0] = 1;
    row[n - 1] = 2;
    return row[0];                  //! range row[0]: unknown
}

int length_is_fixed_at_the_declaration(int n) {
    if (n < 1) return 0;
    char row[n];
    n = 0;
    if (sizeof row > 0)
        return n;                   //! reachable
    return 1;
}

int compound_literal(void) {
    int *p = (int[]){ 1, 2 };
    p[1] = 7;
    return p[0] + p[1];             //! range p[0]: 1; range p[1]: 7
}

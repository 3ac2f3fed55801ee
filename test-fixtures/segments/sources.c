/* What can answer a query: an earlier test, a constant, a conversion, a dereference. */
//! ignore: constant-condition unreachable-code
int next(void);
void emit(int);

int earlier_test(int sized) {
    int len;                //! @declared
    if (sized)              //! @first
        len = next();       //! @set
    emit(0);
    if (sized)              //! @second; blocked true: @first; blocked false: @first
        //! blocked true "`sized` is false at line @first, so it cannot be true at line @second"
        return len;         //! reaching len: @set; pruned len: @declared
    return 0;
}

void constant_assignment(int a) {
    int mode = next();
    if (a)
        mode = 2;           //! @set
    if (mode == 2)          //! blocked false: @set "`mode` is set to 2 at line @set"; unblocked true
        emit(1);
}

void conversion(int a, unsigned char byte) {
    int value = next();
    if (a)
        value = byte;
    if (value < 0)          //! blocked true; unblocked false
        emit(1);
}

void dereference(int a, int *p) {
    if (a)
        emit(*p);           //! @read
    if (p == 0)             //! blocked true: @read "`p` is dereferenced at line @read"
        emit(1);
}

void through_a_copy(int a) {
    int copy;
    if (a > 0)              //! @first
        emit(1);
    copy = a;
    if (copy > 0)           //! blocked true "`a > 0` is false at line @first"; blocked false
        emit(2);
}

void loop_inside(int a, int n) {
    if (a)                  //! @first
        emit(1);
    while (n-- > 0)
        emit(n);
    if (a)                  //! blocked true: @first; blocked false: @first
        emit(2);
}

void changed_in_between(int a) {
    if (a)
        emit(1);
    a = next();
    if (a)                  //! unblocked
        emit(2);
}

void changed_on_another_way(int a) {
    int found = 0;          //! @cleared
    if (a > next())
        found = next();
    if (found)              //! blocked true "with no change in between" not ", so "
        emit(2);            //! reachable
}

void unrelated_tests(int a, int b) {
    if (a)
        emit(1);
    if (b)                  //! unblocked
        emit(2);
}

static int rounds = 2;

int bound_that_nothing_changes(int last) {  //! @passed
    for (int i = 0; i < rounds; i++)
        last = next();
    return last;                            //! pruned last: @passed
}

static int bound_that_callers_give(int count) {
    int last;
    for (int i = 0; i < count; i++)
        last = next();
    return last;
}

int gives_bounds(void) {
    return bound_that_callers_give(3) + bound_that_callers_give(8);
}

void start_that_no_run_gets_to(int busy) {
    int count, phase = 0;
    while (busy) {
        if (phase == 0) count = 0;
        phase = 1;
        if (count)                          //! unblocked false
            busy--;
    }
}

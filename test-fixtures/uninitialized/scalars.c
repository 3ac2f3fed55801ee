int next(void);
void emit(int);
void fill(int *);

int never_set(void) {
    int x;                  //! @declared
    return x;               //! @read; uninitialized x "`x` is read before it is set"
                            //! path: @declared @read
}

int set_on_one_branch(int a) {
    int x;                  //! @declared
    if (a > 0)              //! @test
        x = 1;
    return x;               //! @read; maybe-uninitialized x "when `a > 0` is false at line @test"
                            //! path: @declared @test @read
}

int own_initializer(void) {
    int x = x + 1;          //! uninitialized x
    return x;
}

int compound_assignment(void) {
    int sum;
    sum += next();          //! uninitialized sum
    return sum;
}

int value_not_needed(void) {
    int x;
    (void)x;
    return sizeof x + sizeof(x + 1);
}

int address_passed_on(void) {
    int x;                  //! @declared
    fill(&x);               //! @call
    return x;               //! reaching x: @declared @call?
}

int fresh_on_each_turn(int n) {
    for (int i = 0; i < n; i++) {
        int x;
        if (i == 0) x = next();
        emit(x);            //! maybe-uninitialized x
    }
    return 0;
}

int initializer_jumped_over(int a) {
    if (a) goto out;
    int x = next();
out:
    return x;               //! maybe-uninitialized x
}

int initializer_before_the_first_case(int a) {
    switch (a) {
        int x = 1;          //! unreachable
    case 1:
        return x;           //! uninitialized x
    }
    return 0;
}

int statics_start_at_zero(void) {
    static int calls;
    return calls++;
}

int shadowed(void) {
    int x = 1;
    {
        int x;
        emit(x);            //! uninitialized x
    }
    return x;
}

int unset_pointer(void) {
    int *p;
    *p = 1;                 //! uninitialized p
    return 0;
}

int silenced(int key) {
    int x = x;              //! uninitialized x
    if (key > 0) x = key;
    return x;               //! maybe-uninitialized x
}

int path_through_a_real_case(int mode, int ready) {
    int x;                      //! @declared
    switch (mode) {
    case 1: mode = 2;           //! @case
    }
    if (ready) x = mode;        //! @test
    return x;                   //! maybe-uninitialized x; path: @declared @case @test @read; @read
}

int declared_on_the_way(int a, int b) {
    if (a) {                //! @outer
        int x;              //! @declared
        if (b)              //! @test
            x = 1;
        return x;           //! @read; maybe-uninitialized x
                            //! path: @outer @declared @test @read
    }
    return 0;
}

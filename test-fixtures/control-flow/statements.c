#include <stdlib.h>
int next(void);
void emit(int);
_Noreturn void fail(void);

int fall_through(int a) {
    int x;
    switch (a) {
    case 1:
        x = 1;                  //! @one
    case 2:
        return x;               //! maybe-uninitialized x
    default:
        return 0;
    }
}

void duff(int n) {
    int turns = (n + 1) / 2;    //! @start
    switch (n & 1) {
    case 0:
        do {
            emit(0);
    case 1:
            emit(1);            //! reachable
        } while (--turns > 0);  //! @step; reaching turns: @start @step
    }
}

int goto_cleanup(void) {
    int error = 0, handle;
    if (next() < 0) { error = -1; goto out; }
    handle = next();
out:
    if (!error) emit(handle);
    return error;
}

int jump_into_a_loop(int a) {
    int x;
    if (a) goto inside;
    do {
        x = next();
inside:
        emit(x);                //! maybe-uninitialized x
    } while (next());
    return 0;
}

int endless_loop(void) {
    int x;
    while (1) {
        if (next()) continue;
        x = next();
        if (x) break;
    }
    return x;
}

int never_returns(int a) {
    int x;
    if (a == 1) x = 1;
    else if (a == 2) exit(1);
    else fail();
    return x;                   //! range x: 1
}

int short_circuit(int a) {
    int x;
    return a && (x = next()) && x > 2;
}

int statement_expression(int a) {
    int x;
    int y = ({ if (a) x = 1; a; });
    return y ? x : 0;
}

int computed_goto(int a) {
    static void *const targets[] = { &&first, &&second };
    int x;
    goto *targets[a & 1];
first:
    x = 1;
second:
    return x;                   //! maybe-uninitialized x
}

int constant_conditions(void) {
    if (0) emit(1);             //! reachable; unblocked
    if (0)
        emit(2);                //! unreachable
    do { emit(3); } while (0);  //! unblocked
    return 0;
    emit(4);                    //! unreachable
}

/* A pointer that is given several addresses may still hold a known one at a given point. */
int *cursor;
void emit(int);

int one_after_the_other(void) {
    int a = 1, b = 2;
    int *p = &a;
    emit(*p);                       //! range *p: 1
    p = &b;
    emit(b);
    *p = 5;                         //! @store
    return a + b;                   //! range a: 1; reaching b: @store; range b: 5
}

int differs_by_path(int c) {
    int a = 1, b = 2;
    int *p = &a;
    if (c) p = &b;
    *p = 5;
    return a + b;                   //! range a: unknown; range b: unknown
}

int differs_by_turn(int n) {
    int a = 1, b = 2;
    int *p = &a;
    while (n--) {
        *p = n;
        p = &b;
    }
    return a + b;                   //! range b: unknown
}

int global_pointer(void) {
    int x;
    cursor = &x;
    *cursor = 6;
    emit(x);                        //! range x: 6
    x = 1;
    *cursor = 7;
    return x;                       //! range x: unknown
}

int changed_through_another_pointer(int **indirect) {
    int x = 1;
    cursor = &x;
    *indirect = 0;
    *cursor = 7;
    return x;                       //! range x: unknown
}

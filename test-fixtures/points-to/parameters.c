/* A static function's pointers lead only where its callers' do. */
int total, other;
void keep(int (*)(int *, int *));

static int always_apart(int *a, int *b) {
    *a = 1;
    *b = 2;
    total = 3;
    return *a;                      //! range *a: 1
}

static int sometimes_the_same(int *a, int *b) {
    *a = 1;
    *b = 2;
    return *a;                      //! range *a: unknown
}

static int sometimes_a_global(int *a) {
    *a = 1;
    other = 2;
    total = *a;                     //! range *a: 1
    total = 3;
    return *a;                      //! range *a: unknown
}

static int handed_out(int *a, int *b) {
    *a = 1;
    *b = 2;
    return *a;                      //! range *a: unknown
}

static int not_called_yet(int *a, int *b) {
    *a = 1;
    *b = 2;
    return *a;                      //! range *a: unknown
}

int others_may_call(int *a, int *b) {
    *a = 1;
    *b = 2;
    return *a;                      //! range *a: unknown
}

int callers(void) {
    int x, y;
    int *p = &x, **indirect = &p;
    always_apart(&x, &y);
    always_apart(*indirect, &other);
    sometimes_the_same(&x, &y);
    sometimes_the_same(*indirect, &x);
    sometimes_a_global(&total);
    handed_out(&x, &y);
    keep(handed_out);
    return others_may_call(&x, &y);
}

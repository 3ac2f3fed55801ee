int next(void);
void emit(int);
void Die(const char *), log_fatal(const char *), diet(const char *);

int a_name_that_gives_up(int kind) {
    int x;                      //! @declared
    if (kind == 1) x = 1;       //! @set
    else if (kind == 2) Die("two");
    else log_fatal("other");
    return x;                   //! reaching x: @declared @set
}

int a_name_that_does_not(int kind) {
    int x;
    if (kind == 1) x = 1;
    else diet("other");
    return x;                   //! maybe-uninitialized x
}

static void release(int *handle) {
    emit(*handle);              //! maybe-uninitialized handle "by its cleanup function `release()`" "`key < 0` is true"
}

int cleaned_up(int key) {
    int handle __attribute__((cleanup(release)));
    if (key < 0) return -1;
    handle = next();
    return handle;
}

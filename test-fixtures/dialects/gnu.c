#define larger(a, b) ({ __typeof__(a) _a = (a), _b = (b); _a > _b ? _a : _b; })

int ranges(int key) {
    int value;
    switch (key) {
    case 1 ... 3:
        value = key;                //! range key: 1..3
        __attribute__((fallthrough));
    case 4:
        if (key < 4)
            return value;
    }
    return 0;
}

int statement_expression(void) {
    __auto_type most = larger(2, 5) ?: 7;
    return most;                    //! range most: 5
}

int computed_goto(int which) {
    static void *const targets[] = { &&set, &&get };
    int value;
    goto *targets[which & 1];
set:
    value = 1;
get:
    return value;                   //! maybe-uninitialized value
}

int assembly(void) {
    int written, unwritten;
    __asm__ __volatile__("" : "=r"(written) : "r"(unwritten));  //! uninitialized unwritten
    return written;
}

int arguments(int count, ...) {
    __builtin_va_list list;
    __builtin_va_start(list, count);
    int next = *__builtin_va_arg(list, unsigned char *);
    __builtin_va_end(list);
    return next;                    //! range next: 0..255
}

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int square(int) __attribute__((const));
int lookup(int) __attribute__((pure));
void use(int *) __attribute__((nonnull));
void peek(const int *) __attribute__((access(read_only, 1)));
int mode;

int scanned(void) {
    int a, b;
    if (scanf("%d %d", &a, &b) != 2) return 0;
    return a + b;
}

int scanned_in_part(void) {
    int a, b;
    if (scanf("%d %d", &a, &b) < 1) return 0;
    return a + b;               //! maybe-uninitialized b
}

int end_pointer(const char *text) {
    char *end;
    strtol(text, &end, 10);
    return *end;
}

int copied(const void *bytes) {
    int x;
    memcpy(&x, bytes, sizeof x);
    return x;
}

int harmless_calls(const char *text) {
    int x;
    if (mode) x = 1;
    int n = strlen(text) + square(2) + lookup(3);
    return mode ? x : n;
}

int not_null_after(int *p, int a) {
    if (a) use(p);
    return p ? 1 : 0;           //! blocked false
}

void only_read(void) {
    int x;
    peek(&x);                   //! uninitialized x
}

int writes_before_the_pointer(char *end, unsigned long count) {
    end[-1] = 5;
    memset(end - 1, 0, count);
    return end[-1];                     //! range end[-1]: unknown
}

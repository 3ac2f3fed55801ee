#include <setjmp.h>
void emit(int);
void release(int *);
jmp_buf recovery;

int second_return(void) {
    volatile int stage = 0;
    if (setjmp(recovery)) {
        if (stage == 1)
            return 1;               //! reachable
        return 2;
    }
    stage = 1;
    emit(0);
    return 0;
}

int assembly_output(void) {
    int x;
    __asm__("" : "=r"(x));
    return x;                       //! range x: unknown
}

int assembly_clobbers_memory(int *p) {
    *p = 0;
    __asm__ volatile("" ::: "memory");
    if (*p)
        return 1;                   //! reachable
    return 0;
}

void cleanup_reads_the_last_value(int a) {
    int handle __attribute__((cleanup(release))) = 0;
    if (a) return;
    handle = 5;
}

int unknown_macro_may_write(void) {
    int x;
    READ_REGISTER(x);
    return x;
}

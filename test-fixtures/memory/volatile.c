/* What may change with no write in sight. */
struct device { volatile unsigned status; unsigned mode; };
#define PORT (*(volatile unsigned char *)0x40)
_Atomic int ready;
extern int first __attribute__((alias("second")));
int second;

unsigned volatile_member(struct device *d) {
    d->mode = 1;
    d->status = 2;
    return d->mode + d->status;     //! range d->mode: 1; range d->status: unknown
}

unsigned member_of_a_volatile_struct(volatile struct device *d) {
    d->mode = 1;
    return d->mode;                 //! range d->mode: unknown
}

int hardware_register(void) {
    PORT = 0;
    while (PORT == 0) {}
    return 1;                       //! reachable
}

int volatile_local(void) {
    volatile int done = 0;
    while (!done) {}
    return 1;                       //! reachable
}

int atomic_flag(void) {
    ready = 0;
    while (!ready) {}
    return 1;                       //! reachable
}

int atomic_builtin_is_a_barrier(int *lock, long *data) {
    *data = 0;
    while (!__atomic_load_n(lock, __ATOMIC_ACQUIRE)) {}
    return *data;                   //! range *data: unknown
}

int atomic_object_is_a_barrier(long *data) {
    *data = 0;
    ready = 0;
    while (!ready) {}
    return *data;                   //! range *data: unknown
}

int volatile_pointer(int *volatile p) {
    *p = 1;
    return *p;                      //! range *p: unknown
}

int two_names_of_one_object(void) {
    first = 1;
    second = 2;
    return first;                   //! range first: unknown
}

/* A call through a pointer takes the outcomes of the functions that the pointer may lead to. */
#include <stdlib.h>
#include <string.h>
typedef int Reader(int *);
struct driver { const char *name; Reader *open, *close; };
void emit(int);
void install(Reader **);

static int one(int *out) { *out = 1; return 0; }
static int two(int *out) { *out = 2; return 0; }
static int nine(int *out) { *out = 9; return 0; }
static int fails(int *out) { (void)out; return -1; }

int in_a_local(void) {
    int x;
    Reader *read = one;
    read(&x);
    return x;                       //! range x: 1
}

int one_of_two(int a) {
    int x;
    Reader *read = a ? one : fails;
    if ((*read)(&x) == 0)
        emit(x);                    //! range x: 1
    return x;                       //! maybe-uninitialized x
}

static const struct driver drivers[] = { { "one", one, nine }, { "two", two, nine } };

int from_a_table(int i) {
    int x;
    drivers[i].open(&x);
    return x;                       //! range x: 1..2
}

int from_a_local_table(int i) {
    static Reader *const readers[] = { one, nine };
    int x;
    readers[i](&x);
    return x;                       //! range x: 1 9
}

static int apply(Reader *read) {
    int x;
    read(&x);
    return x;                       //! range x: 1..2
}

int as_an_argument(void) { return apply(one) + apply(two); }

int on_the_heap(void) {
    int x;
    struct driver *driver = malloc(sizeof *driver), copy;
    driver->open = two;
    memcpy(&copy, driver, sizeof copy);
    copy.open(&x);
    free(driver);
    return x;                       //! range x: 2
}

int passed_by_another_file(Reader *read, int a) {
    int x;
    if (a) read = one;
    read(&x);
    return x;                       //! range x: unknown
}

Reader *visible = one;
static Reader *handed_out = one, *set_by_callers = one, *disguised = one;
void set(Reader *read) { set_by_callers = read; }

void set_in_disguise(const char *bytes) {
    for (unsigned i = 0; i < sizeof disguised; i++) ((char *)&disguised)[i] = bytes[i];
}

void changed_from_outside(void) {
    int a, b, c, d;
    install(&handed_out);
    visible(&a);
    emit(a);                        //! range a: unknown
    handed_out(&b);
    emit(b);                        //! range b: unknown
    set_by_callers(&c);
    emit(c);                        //! range c: unknown
    disguised(&d);
    emit(d);                        //! range d: unknown
}

int fixed_address(int a) {
    int x;
    Reader *read = a ? one : (Reader *)0x8000;
    read(&x);
    return x;                       //! range x: unknown
}

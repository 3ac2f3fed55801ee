/* Code that is dead on purpose, or only in this configuration. Nothing here is reported. */
#include <assert.h>
#define BUFFER_SIZE 64
#define DEBUG 0
#define REQUIRE(c) if (!(c)) return
#define TRACE(x)
#define RESET(x) x = 0
enum { LOGGING = 0 };
static const int verbose = 0;
int next(void);
void emit(int);

void macro_constant(void) {
    int size = BUFFER_SIZE;
    if (size > 128)
        emit(1);                //! unreachable
}

void macro_constant_in_the_test(unsigned char n) {
    if (n > BUFFER_SIZE * 4)
        emit(1);                //! unreachable
}

void macro_constant_before_a_loop(void) {
    int size = BUFFER_SIZE;
    for (int i = 0; i < size; i++)
        if (i > 100)
            emit(1);
}

void test_in_a_macro(int n) {
    if (n <= 0) return;
    REQUIRE(n > 0);
    emit(n);
}

void earlier_test_in_a_macro(int n) {
    REQUIRE(n > 0);
    if (n == 0)
        emit(1);                //! unreachable
}

void size_of_a_type(void) {
    unsigned width = sizeof(long);
    if (width == 4)
        emit(1);                //! unreachable
}

void configuration_constants(void) {
    const int tracing = 0;
    int logging = LOGGING;
    if (verbose) emit(1);
    if (tracing) emit(2);
    if (DEBUG) emit(3);
    if (LOGGING) emit(4);
    if (logging) emit(5);
}

void asserted(int *p, int n) {
    assert(p != 0);
    if (p == 0)
        return;                 //! unreachable
    if (n < 0) return;
    assert(n >= 0);
}

void defensive_default(unsigned n) {
    switch (n & 1) {
    case 0: emit(0); break;
    case 1: emit(1); break;
    default:
        emit(2);                //! unreachable
    }
}

void stores_for_another_configuration(void) {
    int traced, debugged, excluded, reset;
    traced = next();
    TRACE(traced);
    debugged = next();
    if (DEBUG) emit(debugged);
    excluded = next();
#ifdef EXTRA
    emit(excluded);
#endif
    RESET(reset);
}

static int supported(void) { return 1; }
static int *slot(void) { static int only; return &only; }

void callees_that_never_fail(void) {
    if (!supported())
        return;                 //! unreachable
    int *p = slot();
    if (p == 0) emit(1);
}

void set_in_another_configuration(void) {
    int threads = 0;
#ifdef WITH_THREADS
    threads = 1;
#endif
    if (threads)
        emit(1);                //! unreachable
}

void last_of_a_chain_of_cases(unsigned n) {
    unsigned kind = n % 3;
    if (kind == 0) emit(0);
    else if (kind == 1) emit(1);
    else if (kind == 2) emit(2);
    else
        emit(3);                //! unreachable
}

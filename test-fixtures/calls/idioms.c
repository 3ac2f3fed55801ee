/* Ways of failing that real helpers have. */
//! ignore: dead-store
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

int next(void);
int control(int fd);
void note(const char *text);

/* The failure is the argument of a helper that reports it. */
static int fail(int code, const char *text) {
    note(text);
    return code;
}

static int get(int *out) {
    if (next()) return fail(-5, "no more");
    *out = 1;
    return 0;
}

int code_is_given_back(void) {
    int v;
    return get(&v) < 0 ? 0 : v;
}

int code_is_ignored(void) {
    int v;
    get(&v);
    return v;                           //! maybe-uninitialized v
}

static int scrambled(int code) {
    __asm__("" : "+r"(code));
    return code;
}

int not_given_back(void) {
    int code = scrambled(5);
    return code;                        //! range code: unknown
}

/* The failure depends on how two arguments compare. */
struct list { unsigned long length; int *items; };

static int item_at(const struct list *list, unsigned index, int *out) {
    if (index >= list->length) return -1;
    *out = list->items[index];
    return 0;
}

int index_is_known_to_fit(const struct list *list) {
    int sum = 0, v;
    for (unsigned i = 0; i < list->length; i++) {
        item_at(list, i, &v);
        sum += v;
    }
    return sum;
}

int index_is_one_too_far(const struct list *list, unsigned i) {
    int v;
    if (i > list->length) return 0;
    item_at(list, i, &v);
    return v;                           //! maybe-uninitialized v
}

static int take(struct list *list, unsigned index, int *out) {
    list->length--;
    if (index >= list->length) return -1;
    *out = 1;
    return 0;
}

int length_changes_before_the_test(struct list *list, unsigned i) {
    int v;
    if (i >= list->length) return 0;
    take(list, i, &v);
    return v;                           //! maybe-uninitialized v
}

/* The failure is in `errno`. */
static int parse(const char *text, long *out) {
    errno = 0;
    long value = strtol(text, NULL, 10);
    if (errno) return -errno;
    *out = value;
    return 0;
}

long errno_is_positive(const char *text) {
    long v;
    return parse(text, &v) < 0 ? 0 : v;
}

static int query(int fd, int *out) {
    if (control(fd) < 0) return -errno;
    *out = 1;
    return 0;
}

int errno_of_an_unknown_call(int fd) {
    int v;
    return query(fd, &v) < 0 ? 0 : v;
}

int errno_is_ignored(int fd) {
    int v;
    query(fd, &v);
    return v;                           //! maybe-uninitialized v
}

/* A buffer is filled only on success. */
static int name_of(int id, char *out, size_t size) {
    if (id < 0) return -1;
    snprintf(out, size, "%d", id);
    return 0;
}

void buffer_is_tested(int id) {
    char name[16];
    if (name_of(id, name, sizeof name) == 0) puts(name);
}

void buffer_is_not_tested(int id) {
    char name[16];
    name_of(id, name, sizeof name);
    puts(name);                         //! maybe-uninitialized name "`name_of()` returns -1"
}

static int clear(int *values, int count) {
    for (int i = 0; i < count; i++) values[i] = 0;
    return 0;
}

int result_does_not_tell(int count) {
    int values[8];
    clear(values, count);
    return values[0];
}

static int half_done(int *pair) {
    pair[1] = 1;
    if (next()) return -1;
    pair[2] = 2;
    return 0;
}

int written_before_the_failure(void) {
    int pair[3];
    pair[1] = 7;
    if (half_done(pair) < 0) return pair[1];    //! range pair[1]: unknown
    return 0;
}

/* The failure depends on arithmetic, or on a float. */
static int word_at(const char *data, unsigned size, unsigned at, int *out) {
    if (at + 4 > size) return -1;
    *out = data[at];
    return 0;
}

int word_fits(const char *data, unsigned size, unsigned at) {
    int first, other;
    word_at(data, 8, 4, &first);
    if (at + 4 > size) return first;
    word_at(data, size, at, &other);
    return other;
}

int word_does_not_fit(const char *data) {
    int word;
    word_at(data, 8, 5, &word);
    return word;                        //! uninitialized word
}

static int halve(double value, double *out) {
    if (value < 0) return -1;
    *out = value / 2;
    return 0;
}

double sign_is_tested(double value) {
    double half;
    if (value < 0) return 0;
    halve(value, &half);
    return half;
}

double sign_is_not_tested(double value) {
    double half;
    halve(value, &half);
    return half;                        //! maybe-uninitialized half
}

/* The result is a pointer that may be anything, or a float. */
static const char *scan(const char *text, int *out) {
    int number = 0;
    if (*text < '0') return NULL;
    while (*text >= '0') number = number * 10 + *text++ - '0';
    *out = number;
    return text;
}

int null_is_tested(const char *text) {
    int number;
    return scan(text, &number) ? number : 0;
}

int null_is_ignored(const char *text) {
    int number;
    scan(text, &number);
    return number;                      //! maybe-uninitialized number
}

static double rate(int *out) {
    if (next()) return -1.0;
    *out = 1;
    return 1.0;
}

int float_is_tested(void) {
    int v;
    return rate(&v) < 0 ? 0 : v;
}

static const char *decode(const char *text, unsigned *out) {
    unsigned code = text[0];
    for (; code & 0x40; code <<= 1)
        if (*++text == 0) return NULL;
    if (out) *out = code;
    return text + 1;
}

unsigned output_is_optional(const char *text) {
    unsigned code;
    return decode(text, &code) ? code : 0;
}

/* A function that only computes gives the same answer twice, while its inputs stay the same. */
#include <stdlib.h>
#include <string.h>

struct range { int low, high; };
int next(void);
int hash(int) __attribute__((const));
static volatile int ticks;

static int is_less(int a, int b) { return a < b; }
static int is_empty(const struct range *r) { return r->low >= r->high; }
static int has_odd_hash(int n) { return hash(n) % 2; }
static int is_lucky(int n) { return rand() < n; }
static int is_late(int n) { return ticks > n; }

int of_its_arguments(int a, int b) {
    int x;
    if (is_less(a, b)) x = next();
    return is_less(a, b) ? x : 0;
}

int other_arguments(int a, int b) {
    int x;
    if (is_less(a, b)) x = next();
    return is_less(b, a) ? x : 0;       //! maybe-uninitialized x
}

int of_what_it_reads(const struct range *r) {
    int x;
    if (!is_empty(r)) x = r->low;
    return is_empty(r) ? 0 : x;
}

int changed_in_between(struct range *r) {
    int x;
    if (!is_empty(r)) x = r->low;
    r->high++;
    return is_empty(r) ? 0 : x;         //! maybe-uninitialized x
}

int through_a_const_function(int n) {
    int x;
    if (has_odd_hash(n)) x = 1;
    return has_odd_hash(n) ? x : 0;
}

int random_each_time(int n) {
    int x;
    if (is_lucky(n)) x = 1;
    return is_lucky(n) ? x : 0;         //! maybe-uninitialized x
}

int volatile_each_time(int n) {
    int x;
    if (is_late(n)) x = 1;
    return is_late(n) ? x : 0;          //! maybe-uninitialized x
}

int of_the_library(int a) {
    int x;
    if (abs(a) > 5) x = next();
    return abs(a) > 5 ? x : 0;
}

int same_string(const char *mode) {
    int x;
    if (strcmp(mode, "fast") == 0) x = 1;
    return strcmp(mode, "fast") == 0 ? x : 0;
}

int string_changed_in_between(char *mode) {
    int x;
    if (strlen(mode + 1) > 3) x = 1;
    mode[2] = 'a';
    return strlen(mode + 1) > 3 ? x : 0;    //! maybe-uninitialized x
}

int changed_before_the_pointer(char *end) {
    int x;
    if (memcmp(end - 2, "ab", 2) == 0) x = 1;
    end[-1] = 'b';
    return memcmp(end - 2, "ab", 2) == 0 ? x : 0;   //! maybe-uninitialized x
}

int local_string_changed(char first) {
    char word[] = "no";
    int x;
    if (strcmp(word, "go") == 0) x = 1;
    word[0] = first;
    return strcmp(word, "go") == 0 ? x : 0; //! maybe-uninitialized x
}

//! headers: host; ignore: dead-store
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

long size_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_size : -1;
}

long size_unchecked(const char *path) {
    struct stat status;
    stat(path, &status);
    return status.st_size;      //! maybe-uninitialized status.st_size "`stat()` returns -1"
}

static int examine(const char *path, struct stat *status) {
    return stat(path, status) < 0 ? -errno : 0;
}

long through_a_wrapper(const char *path) {
    struct stat checked, unchecked;
    if (examine(path, &checked) < 0) return 0;
    examine(path, &unchecked);
    return checked.st_size + unchecked.st_size;     //! maybe-uninitialized unchecked.st_size
}

static int open_log(FILE **out) {
    FILE *file = fopen("log", "r");
    if (!file) return errno;
    *out = file;
    return 0;
}

int errno_after_a_null(void) {
    FILE *file;
    if (open_log(&file)) return 0;
    return fgetc(file);
}

int child_status(int child) {
    int status;
    return waitpid(child, &status, WNOHANG) > 0 ? status : 0;
}

int child_still_running(int child) {
    int status;
    return waitpid(child, &status, WNOHANG) >= 0 ? status : 0;      //! maybe-uninitialized status
}

void printed(void) {
    char name[8], part[8];
    printf("%*d %.*s %s", 4, 1, 0, part, name);     //! uninitialized name
}

struct point { int x, y; };

static void clear(struct point *point) {
    memset(point, 0, sizeof *point);
}

int cleared(void) {
    struct point point = { 1, 2 };  //! @first
    clear(&point);                  //! @call
    return point.y;                 //! reaching point.y: @call
}

int one_byte_of_it(const char *text) {
    int wide = 256;             //! @first
    if (sscanf(text, "%hhd", (signed char *)&wide) != 1) return 0;      //! @call
    return wide;                //! reaching wide: @first @call?
}

long may_be_null(int wanted) {
    time_t now = 0, *where = wanted ? &now : NULL;  //! @first
    time(where);                //! @call
    return now;                 //! reaching now: @first @call?
}

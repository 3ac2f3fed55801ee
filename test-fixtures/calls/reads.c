/* A callee that reads what its caller left unwritten. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
struct pair { int first, second; };

void written_out(FILE *file) {
    int version;
    fwrite(&version, sizeof version, 1, file);  //! uninitialized version
}

void copied_out(char *bytes) {
    short size;
    memcpy(bytes, &size, sizeof size);          //! uninitialized size
}

void partly_written(char *bytes) {
    struct pair pair;
    pair.first = 1;
    memcpy(bytes, &pair, sizeof pair);
}

void perhaps_nothing(char *bytes, int has) {
    int value, size = 0;
    if (has) {
        value = has;
        size = sizeof value;
    }
    memcpy(bytes, &value, size);
}

char *no_time(void) {
    time_t now;
    return ctime(&now);                         //! uninitialized now
}

/* It has too many ways to keep them all apart. */
static size_t extend(char **text, size_t *room, const char *more, size_t most) {
    if (!text || !room) return 0;
    if (!*text && *room) return 0;
    if (!more) return *room;
    size_t added = strlen(more);
    if (most && most < added) added = most;
    size_t total = added + 1 + (*text ? strlen(*text) : 0);
    if (total > *room) {
        *text = *room ? realloc(*text, total) : calloc(total, 1);
        *room = total;
    }
    strncat(*text, more, added);
    return *room;
}

static void extend_fully(char **text, size_t *room, const char *more) {
    extend(text, room, more, 0);
}

void behind_null_tests(const char *more) {
    char *text;
    size_t room = 0;
    extend_fully(&text, &room, more);           //! uninitialized text
}

void stopped_by_null(const char *more) {
    char *text;
    extend(&text, NULL, more, 0);
}

static int sum(const struct pair *pair) {
    return pair->first + pair->second;
}

int one_finding_for_all_members(void) {
    struct pair pair;
    return sum(&pair);                          //! uninitialized pair.first
}

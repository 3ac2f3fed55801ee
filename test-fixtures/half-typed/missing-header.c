/* A test that we cannot see through is no ground for an alarm. A plain mistake still is. */
#include "board.h"                  //! notice "board.h"
//! ignore: dead-store
void use(int);
int next(void);

void unknown_constant(int mode) {
    int x;
    if (mode == FAST) x = 1;
    if (mode == FAST) use(x);
}

void unknown_type(u8 on, context_t *context) {
    int x, y;
    if (on) x = 1;
    if (context->on) y = 1;
    if (on) use(x);
    if (context->on) use(y);
}

void unknown_status(int key) {
    int x, status = FAILED;
    if (key) { x = 1; status = DONE; }
    if (status == DONE) use(x);
}

void macro_between(int key, int ready) {
    int x, y;
    if (key) x = 1;
    LOG("%d", key);
    if (key) use(x);
    if (ready) y = 1;
    ASSERT(ready);
    use(y);
}

void unknown_bounds(void) {
    int x, y;
    while (TRUE) { x = next(); if (x) break; }
    for (int i = 0; i < COUNT; i++) y = i;
    use(x + y);
}

int unknown_divisor(int mode) {
    int divisor = 0;
    if (mode == FAST) divisor = 2;
    return mode == FAST ? 100 / divisor : 0;
}

void still_a_mistake(int mode, int other) {
    int x;
    if (mode == FAST) x = 1;
    for (int i = 0; i < COUNT; i++) next();
    if (other == FAST)
        use(x);                     //! maybe-uninitialized x
}

void standard_names(uint8_t level) {
    int x;                          //! @declared
    const char *name = NULL;
    if (level > 3) { x = 1; name = "high"; }    //! @set
    if (name)
        use(level);                 //! range level: 4..255
    if (name != NULL)
        use(x);                     //! reaching x: @set; pruned x: @declared
}

struct mark { offset_t offset; int line; };
void find_mark(struct mark *);

void unknown_member(int known) {
    struct mark mark;
    if (known) find_mark(&mark);
    else mark.offset = -1;
    if (mark.offset != -1) use(mark.line);
}

int declarations_with_unknown_types(integer count, int length) {
    real measure(const char *);
    int unset;
    { integer length; }
    return unset;                   //! uninitialized unset
}

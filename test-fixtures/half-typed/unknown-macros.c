/* Without its header, a macro may do anything to what it is given. */
#include "missing.h"                //! notice "missing.h"
void use(int);

int loop(list_t *list) {
    item_t *item;
    int seen = 0;
    FOR_EACH(item, list) {
        seen = item->value;
    }
    if (seen)                       //! unblocked
        return 1;
    return 0;
}

int writes(void) {
    int value, typed, ready = 0;
    READ_INTO(value);
    READ_AS(unsigned int, typed);
    UPDATE(ready);
    if (ready)                      //! unblocked
        return value + typed;
    return 0;
}

int keyword(void) {
    STATIC int calls = 0;
    STATIC int last;
    if (calls++)                    //! unblocked
        return last;
    return 0;
}

int address(void) {
    int value = 0;
    use((handle)&value);
    if (value)                      //! unblocked
        return 1;
    return 0;
}

API int still_checked(void) {
    int untouched;
    LOG("%" PRIu64, 1);
    return untouched;               //! uninitialized untouched
}

int errors;

int without_arguments(void) {
    errors = 0;
    RUN_ALL;
    if (errors)                     //! unblocked
        return 1;
    return 0;
}

int hidden_break(void) {
    for (;;)
        BREAK_IF(errors);
    return 1;                       //! reachable
}

int hidden_case(int operation) {
    switch (operation) {
    case 0:
        use(0);
        FALL_THROUGH
    case 1:
        return 0;
    OPERATION(add)
        return 1;                   //! reachable
    }
    return 2;
}

struct object { OBJECT_HEAD int size; int capacity; };

int hidden_members(void) {
    struct object object = { 1, 2 };
    return object.capacity;         //! range object.capacity: unknown
}

int ends_the_other_arm(int kind) {
    int size;
    switch (kind) {
    case 1: size = 4; break;
    default: BUG();
    }
    return size;
}

int follows_both_arms(int kind) {
    int size;
    if (kind) size = 4;
    TRACE();
    return size;                //! maybe-uninitialized size
}

int arm_goes_on(int kind) {
    int size;
    if (kind) size = 4;
    else {
        TRACE();
        kind++;
    }
    return size + kind;         //! maybe-uninitialized size
}

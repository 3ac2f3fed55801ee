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

#include "not-there.h"              //! notice
static int set_by_the_header;

int reads_it(void) {
    return set_by_the_header;       //! range set_by_the_header: unknown
}

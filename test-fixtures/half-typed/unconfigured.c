/* Until `config.h` is made, a function that depends on it is not the one that will be compiled. */
#include "config.h"                 //! notice "config.h"
int run(void);

static int start(void) {            //! incomplete "`HAVE_FORK` may be defined in config.h"
#if HAVE_FORK                       //! notice "HAVE_FORK"
    return run();
#endif
    return 0;
}

int caller(void) {
    if (start())                    //! unblocked
        return 1;
    return 0;
}

struct options {
#ifdef HAVE_FORK
    int child;
#endif
    int level;
};

int meant_to_be_undefined(void) {
    struct options options;
#ifdef DEBUG
    options.level = 1;
#endif
    return options.level;           //! uninitialized options.level
}

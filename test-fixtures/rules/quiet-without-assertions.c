//! flags: -DNDEBUG
#include <assert.h>
int next(void);

void read_only_by_an_assertion(void) {
    int status;
    status = next();
    assert(status == 0);
}

/* A tour of Feasible. Edit freely: everything follows your typing, without a save. */
#include "device.h"

/* 1. Hover over `len` in `take(fd, len)`. It looks as if it might be unset, but it never is. */
int parse(int fd, int sized)
{
    int len;
    if (sized)
        len = read_size(fd);
    log_start();
    if (sized)
        return take(fd, len);
    return take_all(fd);
}

/* 2. A real bug. Open the light bulb on the warning to walk the path that leads to it. */
int parse_frame(int fd, enum mode mode)
{
    int len;
    if (mode == MODE_FRAMED)
        len = read_size(fd);
    log_start();
    if (mode != MODE_RAW)
        return take(fd, len);
    return take_all(fd);
}

/* 3. Click the lens above this function to see the paths that cannot run, or its graph. */
int transfer(int port, int verbose)
{
    int fd, count = 0;
    int opened = 0;
    if (port > 0) {
        fd = open_port(port);
        opened = 1;
    }
    if (verbose > 1)
        log_start();
    if (opened) {
        count = take_all(fd);
        close_port(fd);
    }
    if (verbose)
        log_value("count", count);
    return count;
}

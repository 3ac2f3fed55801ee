/* Infeasible paths that cross a call: what a function returns tells what it wrote. */
#include "device.h"

static int read_digit(int fd, int *digit)
{
    int byte = read_byte(fd);
    if (byte < '0' || byte > '9')
        return -1;
    *digit = byte - '0';
    return 0;
}

/* No warning: `digit` is read only after a success. Hover over it to follow the write. */
int read_channel(int fd)
{
    int digit;
    if (read_digit(fd, &digit) < 0)
        return -1;
    return digit + 1;
}

/* The failure is logged and then forgotten. The path of this warning steps into the callee. */
int read_volume(int fd)
{
    int digit;
    if (read_digit(fd, &digit) < 0)
        log_value("bad volume on", fd);
    return digit * 10;
}

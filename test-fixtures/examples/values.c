/* Leaving out the paths that cannot run sharpens every other fact too. */
#include "device.h"

/* Hover over `width` in the division: it is 0 only on a path that never gets there. */
int columns(int total, int wrap)
{
    int width = 0;
    if (wrap)
        width = total > 640 ? 64 : 16;
    log_start();
    if (wrap)
        return total / width;
    return 1;
}

/* One mode leads past the end of the table. */
int header_size(enum mode mode)
{
    static const int sizes[2] = { 0, 4 };
    int slot = 0;
    if (mode == MODE_FRAMED)
        slot = 1;
    else if (mode == MODE_PACKED)
        slot = 2;
    return sizes[slot];
}

/* Put the cursor on `sum` in the return, and choose Feasible > Focus from the context menu. */
int checksum(int fd, int length)
{
    int sum = 0;
    int zeros = 0;
    for (int i = 0; i < length; i++) {
        int byte = read_byte(fd);
        if (byte == 0)
            zeros++;
        sum ^= byte;
    }
    log_value("zeros", zeros);
    return sum;
}

/* The second test can never be true, so its body is faded. */
int clamp(int level)
{
    if (level > 100)
        level = 100;
    if (level > 255)
        log_value("too loud", level);
    return level;
}

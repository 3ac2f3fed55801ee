// The search for the alarm's path has to go round each loop, and comes by their heads many times.
void work(void);

int report(int size, int width, int height) {
    int lanes = size < 10 ? 2 : 6, i, j, k;
    for (i = 0; i < 4; i++) {
        for (j = 0; j < height; j++)
            work();
        work();
    }
    for (i = 0; i < lanes; i++)
        for (j = 0; j < 4; j++)
            for (k = 0; k < lanes; k++)
                work();
    for (i = 0; i < lanes; i++)
        work();
    if (lanes == 6 && width > 0) {
        int total;
        return total; //! uninitialized total
    }
    return 0;
}

// The outer loop is not the one that fills the array, so it is no excuse.
int rows(int count, int fill, int use) {
    int items[4], sum = 0;
    for (int row = 0; row < count; row++) {
        if (fill)
            for (int at = 0; at < 4; at++)
                items[at] = row;
        if (use)
            sum += items[3]; //! maybe-uninitialized items[3]
    }
    return sum;
}

int next(void);

int read_number(int *out) {
    int c = next();
    if (c < 0)
        return 0;
    *out = c;
    return 1;
}

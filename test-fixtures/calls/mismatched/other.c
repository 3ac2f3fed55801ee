char narrow(void) { return 1; }
int takes_a_long(long n) { return n == 1; }
int agreed(void) { return 3; }

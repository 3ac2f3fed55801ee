/* The values that each operator gives, on a target with 32-bit int and 64-bit long. */
void emit(long);

void promotions(unsigned char a, signed char b, unsigned short c) {
    int sum = a + b, flipped = ~a, negative = -c;
    emit(sum);                  //! range sum: -128..382
    emit(flipped);              //! range flipped: -256..-1
    emit(negative);             //! range negative: -65535..0
}

void narrowing_after_an_update(void) {
    unsigned char up = 255;
    signed char over = 127;
    _Bool truth = 0;
    up++;
    over += 1;
    truth += 256;
    emit(up + over + truth);    //! range up: 0; range over: -128; range truth: 1
}

void unsigned_wraps_both_ways(unsigned n) {
    if (n > 2) return;
    unsigned before = n - 1;
    emit(before);               //! range before: 0..1 4294967295
}

void division_rounds_towards_zero(int n) {
    if (n < -7 || n > 5) return;
    int half = n / 2, rest = n % 3, shifted = n >> 1;
    emit(half + rest + shifted);    //! range half: -3..2; range rest: -2..2; range shifted: -4..2
}

void sixty_four_bits(unsigned n) {
    unsigned long wide = n + 1ul, top = 1ul << 63;
    long least = top;
    emit(wide);                 //! range wide: 1..4294967296
    emit(least);                //! range least: -9223372036854775808
}

void long_holds_every_unsigned(unsigned u) {
    long n = -1;
    long sum = n + u;
    emit(sum);                  //! range sum: -1..4294967294
}

void masks(int n) {
    int low = n & 7, bit = n & 8, set = (n & 1) | 4;
    emit(low + bit + set);      //! range low: 0..7; range bit: 0 8; range set: 4..5
}

void floats_round(int n) {
    float f = n;
    int back = f;
    if (back != n)
        emit(1);                //! reachable
}

void nan_differs_from_itself(double d) {
    if (d != d)
        emit(1);                //! reachable
}

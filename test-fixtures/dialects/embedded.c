/* Keywords of IAR, Keil and SDCC. Hardware may change a register at any time. */
__no_init volatile unsigned char status @ 0x4000;
sfr P1 = 0x90;
sbit button = P1 ^ 0;
__sfr __at (0x80) P0;
unsigned char xdata buffer[4] _at_ 0x100;

void tick(void) interrupt 1 using 2 {
    bit seen;
    if (button)
        seen = 1;
    if (button)
        P1 = seen;                  //! maybe-uninitialized seen
}

__interrupt void overflow(void) {
    unsigned char idata count;
    if (P0)
        count = 1;
    if (P0)
        status = count;             //! maybe-uninitialized count
}

void guarded(char data *wanted) __reentrant {
    unsigned char code;
    if (wanted)
        code = buffer[0];
    if (wanted)
        status = code;
}

void __interrupt(high_priority) urgent(void) {
    int unset;
    P0 = unset;                     //! uninitialized unset
}

void interrupt low_priority patient(void) {}

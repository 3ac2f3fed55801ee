/* Where compilers, or linkers, disagree, nothing is claimed. */
//! flags: --target=i686-linux-gnu -std=gnu89 -funsigned-bitfields -fpack-struct
//! ignore: constant-condition dead-store
struct fields { unsigned long long wide : 40; int plain : 3; signed int spelled : 3; };

int wide_bit_field(struct fields *f) {
    f->wide = 0xffffffffffULL;
    if (f->wide + 1 == 0)           //! unblocked
        return 1;
    if (f->wide == -1)              //! unblocked
        return 2;
    return f->wide > 5u;            //! range f->wide: 1099511627775
}

int plain_bit_field(struct fields *f) {
    int plain = f->plain, spelled = f->spelled;
    return plain                    //! range plain: unknown
        + spelled;                  //! range spelled: -4..3
}

int extended_pointer(void *p) {
    if ((unsigned long long)p >> 32)    //! unblocked
        return 1;
    return 0;
}

int decimal_constant(void) {
    if (-2147483648 > 0)
        return 1;                   //! reachable
    return 0;
}

int packed_by_a_flag(void) {
    if (sizeof(struct { char c; int i; }) == 5)
        return 1;                   //! reachable
    return 0;
}

extern int section_start, section_end;

int empty_section(void) {
    if (&section_start == &section_end) //! unblocked
        return 1;
    return 0;
}

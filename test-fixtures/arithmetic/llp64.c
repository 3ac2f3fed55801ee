//! flags: --target=x86_64-pc-windows-msvc
void emit(long long);

void long_has_32_bits(void) {
    unsigned long n = -1;
    emit(n);                    //! range n: 4294967295
}

void sizes_have_64_bits(void) {
    unsigned long long n = -sizeof(char);
    emit(n);                    //! range n: 18446744073709551615
}

void long_does_not_hold_every_unsigned(unsigned u) {
    long n = -1;
    long long sum = n + u;
    emit(sum);                  //! range sum: 0..4294967295
}

#pragma pack(push, 1)
struct kept { char tag; __declspec(align(8)) int value; };
#pragma pack(pop)

int alignment_survives_packing(void) {
    if (sizeof(struct kept) == 16)
        return 1;               //! reachable
    return 0;
}

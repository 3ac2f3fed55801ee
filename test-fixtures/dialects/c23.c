//! flags: -std=c2x
enum level : unsigned char { low, high };
[[noreturn]] void stop(void);

int keywords([[maybe_unused]] int unused, bool wanted, int *pointer) {
    constexpr int size = 1'000;
    static_assert(size > 0);
    typeof(size + 1) value;
    if (wanted == true && pointer != nullptr)
        value = size;
    else
        stop();
    auto copy = value;
    return copy;                    //! range copy: 1000
}

int selection(enum level level) {
    int chosen = _Generic(1u, int: 1, unsigned: 2, default: 3);
    if (level)
        goto declared;
declared:
    int sum = chosen + 0b10;
    return sum;                     //! range sum: 4
}

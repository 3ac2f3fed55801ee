/* What the same tokens mean depends on whether a name is a type. */
typedef unsigned char byte;
void use(int);

int cast_or_subtraction(void) {
    int all = (byte)-1;
    use(all);                   //! range all: 255
    {
        int byte = 3;
        int less = (byte)-1;
        return less;            //! range less: 2
    }
}

int declaration_or_call(void) {
    byte (value);
    return value;               //! uninitialized value
}

void product_or_pointer(int a) {
    int b;
    a * b;                      //! uninitialized b
}

int address_or_mask(void (*fill)(long)) {
    typedef long address;
    int value;
    fill((address)&value);
    return value;
}

int negated_increment(void) {
    int count = 1;
    int before = -count++;
    return before + count;      //! range before: -1; range count: 2
}

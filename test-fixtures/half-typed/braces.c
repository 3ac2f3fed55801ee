/* A brace too few or too many costs its own function, and raises no alarm. */
void use(int);

void unclosed(int a) {              //! incomplete
    int x;
    if (a) {
        use(x);
}

typedef int number;

number after_unclosed(void) {
    number x;
    return x;                       //! uninitialized x
}

void unopened(int a) {              //! incomplete
    int x;
    if (a)
        x = 1;
    }
    use(x);
}

number after_unopened(void) {
    number x;
    return x;                       //! uninitialized x
}

#define TWICE(x) (2 * (x))

void open_macro_call(int a)         //! incomplete "TWICE"
    {
    use(TWICE(a                     //! notice "TWICE"
    }

void on_one_line(int a) { TWICE(a } //! incomplete "TWICE"; notice "TWICE"

number after_open_calls(void) {
    number x;
    return x;                       //! uninitialized x
}

/* A line that is being typed must not be read together with the next one. */
void use(int);

void word_above_assignment(void) {  //! incomplete "'coun' is not declared"
    int count;
    coun
    count = 1;
    use(count);
}

void open_call(void) {              //! incomplete
    int x;
    use(x,
}

void open_string(void) {            //! incomplete
    int x;
    use("typing);
    use(x);
}

int head_only(int a,

int after_head(void) {
    int x;
    return x;                       //! uninitialized x
}

/* The declarations here disagree with the definitions, so the definitions tell nothing. */
int narrow(void);
int takes_a_long();
int agreed(void);
void emit(int);

void calls(void) {
    int a = narrow(), b = takes_a_long(1), c = agreed();
    emit(a);                    //! range a: unknown
    emit(b);                    //! range b: unknown
    emit(c);                    //! range c: 3
}

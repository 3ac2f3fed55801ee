int next(void);
void emit(int);

void computed_on_every_feasible_path(int c, int a, int b) {
    if (c) emit(a * b);     //! @first; hover *: none
    if (c) emit(a * b);     //! hover *: "`a * b` is already computed" "line @first"
}

void computed_on_some_paths(int c, int a, int b) {
    if (c) emit(a * b);
    emit(a * b);            //! hover *: none
}

void operand_changed(int a, int b) {
    emit(a * b);
    a = next();
    emit(a * b);            //! hover *: none
}

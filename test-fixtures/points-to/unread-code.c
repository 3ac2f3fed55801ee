/* What a function names is unknown to points-to analysis when the function cannot be read. */
static int in_broken, in_macro, untouched;

void broken(void) {                 //! incomplete
    in_broken = = 1;
}

void with_unknown_macro(void) { SET(in_macro); }

int reads_them(void) {
    return in_broken + in_macro + untouched;
    //! range in_broken: unknown; range in_macro: unknown; range untouched: 0
}

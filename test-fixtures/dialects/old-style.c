/* C89 as it was written before prototypes. */
//! flags: -std=c89
char *pick(wanted, text, bool)
    char *text;
    register wanted;
{
    char *chosen;
    int restrict;
    if (wanted)
        chosen = text;
    if (bool)
        restrict = 1;
    if (wanted)
        return chosen + restrict;   //! maybe-uninitialized restrict
    return 0;
}

narrow(small)
    unsigned char small;
{
    register wide = small;
    return wide;                    //! range wide: 0..255
}

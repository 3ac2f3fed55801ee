void put(int);

static void pad(int width) {    //! hover width: "`width` in each calling context:"
                                //! hover width: "line @direct in `title()`: 40"
                                //! hover width: "line @row in `row()`, from line @narrow in `table()`: 9"
                                //! hover width: "line @row in `row()`, from line @wide in `table()`: in 2..65"
    if (width > 20)
        put(width);             //! hover width: "from line @narrow in `table()`: does not get here"
                                //! hover width: "from line @wide in `table()`: in 21..65"
}

static void row(int cells) {
    pad(cells + 1);             //! @row
}

void title(void) {
    pad(40);                    //! @direct
}

void table(int cells) {
    row(8);                     //! @narrow
    if (cells >= 1 && cells <= 64)
        row(cells);             //! @wide
}

/* Only the call that the flag allows counts. */
static void scale(int factor) { //! hover factor: "line @scaled in `zoom()`: 4"
    put(factor);
}

void zoom(int close) {
    int factor = 0;
    if (close)
        factor = 4;
    put(0);
    if (close)
        scale(factor);          //! @scaled
}

/* Other files may call the first, and anything may call the second. */
void open_to_all(int n) {       //! hover n: not "calling context"
    put(n);
}

static void hooked(int n) {     //! hover n: not "calling context"
    put(n);
}

void (*hook)(int) = hooked;

void both(void) {
    open_to_all(1);
    hooked(2);
}

/* A parameter that is changed, and a chain of calls that has no end. */
static void countdown(int left) {   //! hover left: "line @launch in `launch()`: 3"
    left--;
    if (left > 0)                   //! hover left: "line @launch in `launch()`: 2"
        countdown(left);
}

void launch(void) {
    countdown(3);                   //! @launch
}

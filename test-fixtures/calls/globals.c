static int mode, count;
int next(void);

static void tick(void) { count++; }
static void reset(void) { mode = 0; }

int callee_leaves_it_alone(void) {
    int x;
    if (mode) x = count;
    tick();
    return mode ? x : 0;
}

int callee_kills_a_definition(void) {
    mode = next();              //! ignore: dead-store
    reset();                    //! @call
    return mode;                //! reaching mode: @call; range mode: 0; hover mode: "through `reset()`"
}

/* What may change between two tests of the same thing. */
struct options { int verbose, level; };
int debug;
volatile int interrupted;
_Atomic int shared;
void emit(int);
void keep(int *);

void call_leaves_a_local_alone(int a) {
    if (a) emit(1);
    if (a) emit(2);                 //! blocked true
}

void call_may_change_a_global(void) {
    if (debug) emit(1);
    emit(0);
    if (debug) emit(2);             //! unblocked
}

void call_may_change_an_escaped_local(int a) {
    keep(&a);
    if (a) emit(1);
    emit(0);
    if (a) emit(2);                 //! unblocked
}

int store_may_change_a_global(int *p) {
    int n = 0;
    if (debug) n++;
    *p = n;
    if (debug) n++;                 //! unblocked
    return n;
}

int other_member_is_stored(struct options *o) {
    int n = 0;
    if (o->verbose) n++;
    o->level = n;
    if (o->verbose) n++;            //! blocked true; blocked false
    return n;
}

int same_member_of_another(struct options *o, struct options *other) {
    int n = 0;
    if (o->verbose) n++;
    other->verbose = n + debug;
    if (o->verbose) n++;            //! unblocked
    return n;
}

int pointer_moves_on(struct options *o) {
    int n = 0;
    if (o->verbose) n++;
    o++;
    if (o->verbose) n++;            //! unblocked
    return n;
}

int characters_alias_all(struct options *o, char *bytes) {
    int n = 0;
    if (o->verbose) n++;
    *bytes = debug;
    if (o->verbose) n++;            //! unblocked
    return n;
}

int volatile_changes_by_itself(void) {
    int n = 0;
    if (interrupted) n++;
    if (interrupted) n++;           //! unblocked
    if (shared) n++;
    if (shared) n++;                //! unblocked
    return n;
}

int written_through_a_pointer(void) {
    int x;
    int *p = &x;
    *p = 3;
    return x;
}

int written_through_one_of_two(int a) {
    int x = 1, y = 2;               //! @start
    int *p = a ? &x : &y;
    *p = 3;                         //! @store
    return x + y;                   //! reaching x: @start @store?
}

int static_local_and_recursion(int a) {
    static int busy;
    busy = 0;
    emit(a);
    return busy ? 1 : 2;            //! unblocked
}

int element_with_another_index(int i, int j, int v) {
    int table[4] = { 0 };
    table[i] = 1;
    table[j] = v;
    return table[i] ? 1 : 2;        //! unblocked
}

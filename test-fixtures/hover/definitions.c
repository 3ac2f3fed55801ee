int next(void);
void emit(int);
void fill(int *);
int total;

int defensive_initializer(int a) {
    int x = 0;              //! hover x: "reaches 0 of 1 use" "not needed: only infeasible paths read"
    if (a) x = next();      //! hover x: "reaches 1 use" "line @read `return a ? x : 1;`"
    return a ? x : 1;       //! @read
}

int needed_initializer(int a) {
    int x = 0;              //! hover x: "The initializer is needed"
    if (a) x = next();
    return x;
}

int computed_initializer(void) {
    int x = next();         //! hover x: not "initializer"
    return x;
}

int declaration(int a) {    //! hover a: "reaches 2 uses"
    int x;                  //! hover x: "starts without a value" "~~line"
    if (a) x = next();
    return a ? x : 1;       //! hover a: "`int a` (parameter)"
}

int both_at_once(int i) {
    i++;                    //! hover i: "1 definition reaches here" "this definition reaches 1 use"
    return i;               //! hover return: none
}

int possible_writes(void) {
    int x = 1;
    fill(&x);               //! @call
    emit(x);                //! hover x: "line @call `fill(&x)` (possible)"
    return total;           //! hover total: "its value when `possible_writes()` is called"
}

struct range { int low, high; };

int members(struct range *r) {
    r->low = 1;
    return r->low;          //! hover low: "`r->low`: 1 definition"; hover r: "`r`: 1 definition"
}

char pointer_initializer(char *line) {
    char *p = line, *q = line + 1;
    emit(*p);               //! hover p: "`char *p = line`"
    emit(*q);               //! hover q: "`q = line + 1`"
    return *line;           //! hover line: "`char *line` (parameter)"
}

int uses_by_line(int *p, int *q) {
    *p = next();            //! hover *: "line @twice `int square = *p * *p;` (2 uses)" "`return *q + square;` (possible)"
    int square = *p * *p;   //! @twice
    return *q + square;
}

int reason_is_on_the_way_from_the_definition(int a) {
    int x = next();
    if (a) x = 1;           //! @set
    emit(x);
    if (!a)
        return x;           //! hover x: "`a` is true at line @set"
    return 0;
}

int reason_is_no_accident(void) {
    int careful = 1, name = 0;
    while (next()) {
        if (next()) careful = 0;
        else name = next();
    }
    if (careful) emit(1);
    if (name != 0)
        return name;        //! hover name: "`name != 0` cannot be true" not "careful"
    return 0;
}

static int look_up(const char *table, const char *key, int *found) {
    if (*table != *key) return -1;
    *found = next();
    return 0;
}

int reason_in_a_callee(const char *the_table_to_search, const char *the_key_to_look_for) {
    int found;
    if (look_up(the_table_to_search, the_key_to_look_for, &found) < 0) return 0;
    return found;           //! hover found: "returns -1 without setting `found`" "`look_up(…) < 0` cannot"
}

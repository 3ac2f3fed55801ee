/* Members, elements, unions and bit-fields. */
//! ignore: dead-store
struct point { int x, y; };
struct flags { unsigned ready : 1, count : 3; int delta : 4; };
union word { unsigned whole; unsigned char bytes[4]; struct { unsigned short low, high; }; };
struct base { int kind; };
struct derived { struct base base; int extra; };
struct point origin;
int next(void);
void emit(int);

int members_one_by_one(void) {
    struct point p;
    p.x = 1;
    p.y = next();
    return p.x;                     //! range p.x: 1
}

int whole_replaces_its_members(void) {
    struct point p;
    p.x = 1;
    p = origin;
    return p.x;                     //! range p.x: unknown
}

int copy_keeps_its_members(void) {
    struct point p = { 3 }, q;
    emit(p.y);
    q = p;
    p.x = 4;
    return q.x + q.y;               //! range q.x: 3; range q.y: 0
}

int elements_one_by_one(int i) {
    int a[4] = { 5, 6 };
    a[2] = 7;
    emit(a[1] + a[3]);              //! range a[1]: 6; range a[3]: 0
    a[i] = 8;
    return a[1];                    //! range a[1]: unknown
}

int index_moves_on(int *a, int i) {
    a[i] = 1;
    emit(a[i]);                     //! range a[i]: 1
    a[i] = 1;
    i++;
    return a[i];                    //! range a[i]: unknown
}

int element_picks_itself(int *a) {
    a[0] = 0;
    a[a[0]] = 1;
    return a[a[0]];                 //! range a[a[0]]: unknown
}

int members_of_elements(struct point *a, int i, int j) {
    a[i].x = 1;
    a[j].y = 2;
    return a[i].x;                  //! range a[i].x: 1
}

unsigned union_members_overlap(void) {
    union word w;
    w.whole = 1;
    w.bytes[3] = 2;
    return w.whole;                 //! range w.whole: unknown
}

unsigned halves_of_a_union_do_not(void) {
    union word w;
    w.low = 1;
    w.high = 2;
    return w.low;                   //! range w.low: 1
}

unsigned unions_behind_pointers(union word *a, union word *b) {
    a->whole = 1;
    b->high = 2;
    return a->whole;                //! range a->whole: unknown
}

int bit_fields_are_cut_to_size(struct flags *f, int n) {
    f->count = 9;
    f->delta = 8;
    f->ready = n;
    return f->count + f->delta;     //! range f->count: 1; range f->delta: -8
}

int first_member_is_the_struct(struct derived *d, struct base *b) {
    d->base.kind = 1;
    b->kind = 2;
    return d->base.kind;            //! range d->base.kind: unknown
}

int member_behind_a_plain_pointer(struct point *p, int *q) {
    p->x = 1;
    *q = 2;
    return p->x;                    //! range p->x: unknown
}

int other_type_cannot_overlap(int *p, double *q) {
    *p = 1;
    *q = 2;
    return *p;                      //! range *p: 1
}

int punning_in_plain_sight(void) {
    int x = 1;
    *(float *)&x = 2;
    return x;                       //! range x: unknown
}

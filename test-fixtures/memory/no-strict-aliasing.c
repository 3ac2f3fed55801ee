//! flags: -fno-strict-aliasing
struct point { int x, y; };

int other_type_may_overlap(int *p, double *q) {
    *p = 1;
    *q = 2;
    return *p;                      //! range *p: unknown
}

int members_of_one_object_stay_apart(struct point *p) {
    p->x = 1;
    p->y = 2;
    return p->x;                    //! range p->x: 1
}

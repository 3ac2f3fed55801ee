/* One value under two names, on all paths or on some. */
//! ignore: dead-store
int next(void);
struct node { struct node *next; int key; };

int counting_down(int n) {
    int x;
    for (int i = n - 1; i >= 0; i--) x = next();
    return n > 0 ? x : 0;
}

int counting_down_too_few(int n) {
    int x;
    for (int i = n - 1; i > 0; i--) x = next();
    return n > 0 ? x : 0;                   //! maybe-uninitialized x
}

int walking_a_list(struct node *head) {
    int x;
    for (struct node *p = head; p; p = p->next) x = p->key;
    return head ? x : 0;
}

int the_smaller_of_two(int n, int m) {
    int x, least = n < m ? n : m;
    if (n > 0) x = next();
    return least > 0 ? x : 0;
}

int the_larger_of_two(int n, int m) {
    int x, most = n > m ? n : m;
    if (n > 0) x = next();
    return most > 0 ? x : 0;                //! maybe-uninitialized x
}

int copied_pointer(struct node *p) {
    int x;
    if (p->next && p->next->key) x = 1;
    struct node *q = p->next;
    return q && q->key ? x : 0;
}

int pointer_that_moves_on(struct node *p) {
    int x;
    if (p->next->key) x = 1;
    p = p->next;
    return p->key ? x : 0;
}

int pointer_that_moves_elsewhere(struct node *p) {
    int x;
    if (p->key) x = 1;
    p = p->next;
    return p->key ? x : 0;                  //! maybe-uninitialized x
}

int copied_index(int *values, int i) {
    int x;
    if (values[i] > 0) x = 1;
    int j = i;
    return values[j] > 0 ? x : 0;
}

int written_under_the_other_name(struct node *p) {
    struct node *q = p;
    int x;
    if (q->key) x = 1;
    p->key = 5;
    return q->key ? x : 0;                  //! maybe-uninitialized x; constant-condition
}

int copied_struct(int wanted) {
    struct node first = {0}, second;
    int x;
    if (wanted) {
        first.key = 1;
        x = next();
    }
    second = first;
    return second.key ? x : 0;
}

int widened_float(float ratio) {
    int x;
    if (ratio > 0) x = next();
    return ratio > 0.5 ? x : 0;
}

int narrowed_double(double ratio) {
    int x;
    if ((float)ratio > 0) x = next();
    return ratio > 0 ? x : 0;               //! maybe-uninitialized x
}

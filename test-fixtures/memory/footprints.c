/* A call changes only the members, types and globals that the callee writes. */
#include <stdio.h>
struct node { struct node *next; int key, visits; };
struct header { int key; };
struct options { int verbose; unsigned char quiet; double scale; };
struct node *nodes;
struct options *options;
int counts[8], verbose;
void unknown(void);

void visit_all(void) {
    for (struct node *node = nodes; node; node = node->next) node->visits++;
}

void visit_twice(void) { visit_all(); visit_all(); }
void count(int i) { counts[i & 7]++; }
void fill(int *numbers, int n) { while (n--) numbers[n] = 0; }
void erase(char *bytes, int n) { while (n--) bytes[n] = 0; }
void visit_and_more(void) { visit_all(); unknown(); }

int other_members_and_globals_stay(struct node *node) {
    node->key = 1;
    verbose = 2;
    node->visits = 3;
    visit_twice();
    return node->key + verbose + node->visits;
    //! range node->key: 1; range verbose: 2; range node->visits: unknown
}

int plain_pointer_may_lead_to_the_member(int *p) {
    *p = 1;
    visit_all();
    return *p;                      //! range *p: unknown
}

int named_array(int *p) {
    verbose = 1;
    counts[2] = 2;
    count(verbose);
    *p = counts[2] + verbose;       //! range verbose: 1; range counts[2]: unknown
    *p = 3;
    count(0);
    return *p;                      //! range *p: unknown
}

int writes_of_one_type(int *numbers, struct options *o) {
    o->quiet = 1;
    o->verbose = 2;
    fill(numbers, 4);
    return o->quiet + o->verbose;   //! range o->quiet: 1; range o->verbose: unknown
}

long passed_as_another_type(void) {
    long wide = 1;
    fill((int *)&wide, 2);
    return wide;                    //! range wide: unknown
}

int characters_may_be_anything(char *bytes) {
    verbose = 1;
    erase(bytes, 4);
    return verbose;                 //! range verbose: unknown
}

int unknown_callee_below(void) {
    verbose = 1;
    visit_and_more();
    return verbose;                 //! range verbose: unknown
}

int printing_changes_only_the_stream(FILE *log, struct node *node) {
    verbose = 1;
    node->key = 2;
    fprintf(log, "%d\n", verbose);
    return verbose + node->key;     //! range verbose: 1; range node->key: 2
}

int structs_that_begin_alike(struct header *header, struct options *o) {
    header->key = 1;
    o->verbose = 2;
    return header->key;             //! range header->key: unknown
}

int members_at_other_offsets(struct header *header, struct node *node) {
    header->key = 1;
    node->visits = 2;
    return header->key;             //! range header->key: 1
}

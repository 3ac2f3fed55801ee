/* Only this file can name its static variables, so it is known who can change them. */
#include <stdio.h>
void emit(int);
void keep(int *);
static int counter, shared, limit = 8, table[4], scanned, in_assembly, *indirect = &shared;
static int kept_by_the_linker __attribute__((used));

void count(void) { counter++; }
void scan(void) { scanf("%d", &scanned); }
void assembly(void) { __asm__("incl in_assembly(%rip)"); }
int *share(void) { return indirect; }

int no_pointer_leads_to_it(int *p, char *bytes) {
    counter = 1;
    table[1] = 2;
    *p = *bytes = 3;
    return counter + table[1];      //! range counter: 1; range table[1]: 2
}

int a_call_may_still_come_back_for_it(void) {
    counter = 1;
    emit(0);
    return counter;                 //! range counter: unknown
}

int its_address_gets_out(int *p) {
    shared = 1;
    *p = 2;
    return shared;                  //! range shared: unknown
}

int nothing_writes_it(int n) {
    emit(0);
    if (limit > 100) return 0;
    return n + limit;               //! range limit: 8; reaching limit: entry
}

int written_out_of_sight(void) {
    return scanned + in_assembly + kept_by_the_linker;
    //! range scanned: unknown; range in_assembly: unknown; range kept_by_the_linker: unknown
}

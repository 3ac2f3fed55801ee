/* What watch.c and world.c need of each other. */
#include <setjmp.h>

extern jmp_buf run_end;
/* How many statements, pairs and branch outcomes have been seen for the first time. */
extern int news;
/* How many of the program's functions are running. */
extern int depth;

void begin_run(void);
/* The depth of the function whose local this is, or 0. */
int owner_depth(const void *address);
void store_outside(const void *address, int size);
void read_outside(const void *address);
void forget_exposed_locals(int leaving_depth);

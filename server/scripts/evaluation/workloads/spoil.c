/*
 * Called with the value of each sampled initializer. To valgrind, the one that REMOVED names then
 * looks as if it had never been stored. The file that REACHED names gets a list of those that run.
 */
#include <stdio.h>
#include <stdlib.h>
#include <valgrind/memcheck.h>

void spoil_initializer(int id, void *value, unsigned long size) {
  static char reached[1 << 16];
  static int removed = -2;
  if (removed == -2) removed = getenv("REMOVED") ? atoi(getenv("REMOVED")) : -1;
  if (id == removed) VALGRIND_MAKE_MEM_UNDEFINED(value, size);
  if (removed >= 0 || reached[id]) return;
  reached[id] = 1;
  FILE *list = fopen(getenv("REACHED"), "a");
  fprintf(list, "%d\n", id);
  fclose(list);
}

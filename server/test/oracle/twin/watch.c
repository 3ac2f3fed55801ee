/*
 * Watches runs, and prints each distinct fact once, as a letter and numbers:
 *
 *   s STATEMENT                     it ran
 *   d READ DEFINITION WRITE         the read got what WRITE stored; DEFINITION is that write, the
 *                                   call that led to it, or 0 if it came before the function began
 *   n WRITE                         what it stored was read, by anyone
 *   v READ VALUE
 *   u READ DECLARATION CALL DOUBT   a run's first read of an unwritten variable, within CALL of the
 *                                   variable's function; DOUBT if the product may take it as written
 *   c OPERATION EARLIER...          it gave the value that these had last given in the same call
 *   x PROBE                         a division by zero, or an index out of bounds
 *   t FUNCTION RETURNED TEST OUTCOME...   a path from the function's start
 *
 * A run ends at its first undefined behaviour, so all that is printed came before any.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime.h"
#include "watch.h"

enum {
  MAX_STEPS = 500,
  MAX_DEPTH = 12,
  MAX_PROBES = 4096,
  MAX_PATH = 48,
  MAX_OPERATIONS = 64,
  /* Past these, only a new extreme and a path that shows something new are printed. */
  VALUES_PER_READ = 24,
  PATHS_PER_FUNCTION = 100,
  STACK_BYTES = 1 << 16,
  /* More than twice what all static data spans. */
  DATA_BYTES = 1 << 22,
  SEEN_SLOTS = 1 << 16,
};

/* What is known of one byte. */
struct cell {
  unsigned long time;
  short probe;
  char owner_depth, writer_depth, written, doubted;
};

struct frame {
  int function, path_length, call_count, operation_count, news_at_start;
  unsigned long started;
  struct { short test, outcome; } path[MAX_PATH];
  struct { unsigned long time; int probe; } calls[MAX_STEPS];
  struct { __int128 value; int probe, kin; } operations[MAX_OPERATIONS];
};

jmp_buf run_end;
int news, depth;

static const char *stack_start;
static struct cell *stack_cells, *data_cells;
static struct frame frames[MAX_DEPTH + 1];
static struct { __int128 low, high; int count; } values[MAX_PROBES];
static struct { uint64_t key; int program; } seen[SEEN_SLOTS];
static int paths_printed[MAX_PROBES];
static unsigned long now, program_started;
static int program, seen_count, steps, muted, signed_overflow_wraps;

static uint64_t mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15u;
  return hash ^ hash >> 29;
}

static int is_new(uint64_t letter, uint64_t first, uint64_t second) {
  uint64_t key = mix(mix(letter << 32 | first, 0), second);
  unsigned slot = key % SEEN_SLOTS;
  for (; seen[slot].program == program; slot = (slot + 1) % SEEN_SLOTS)
    if (seen[slot].key == key) return 0;
  if (muted || seen_count > SEEN_SLOTS / 2) return 0;
  seen[slot].key = key;
  seen[slot].program = program;
  seen_count++;
  return 1;
}

/* Counts towards `news`, by which inputs are kept for further mutation. */
static int is_news(uint64_t letter, uint64_t first, uint64_t second) {
  if (!is_new(letter, first, second)) return 0;
  news++;
  return 1;
}

void set_up(const void *stack, int wraps) {
  stack_start = stack;
  signed_overflow_wraps = wraps;
  stack_cells = calloc(STACK_BYTES, sizeof(struct cell));
  data_cells = calloc(DATA_BYTES, sizeof(struct cell));
}

void begin_program(int index) {
  program++;
  program_started = ++now;
  seen_count = 0;
  memset(values, 0, sizeof values);
  memset(paths_printed, 0, sizeof paths_printed);
  printf("p %d\n", index);
}

void begin_run(void) { depth = steps = muted = 0; }

void mute(int on) { muted = on; }

/* Control */

static void print_path(const struct frame *frame, int returned) {
  int wanted = paths_printed[frame->function] < PATHS_PER_FUNCTION || news > frame->news_at_start;
  if (!wanted) return;
  uint64_t hash = returned = returned && frame->path_length < MAX_PATH;
  for (int i = 0; i < frame->path_length; i++)
    hash = mix(hash, frame->path[i].test << 16 | frame->path[i].outcome);
  if (!is_new('t', frame->function, hash)) return;
  paths_printed[frame->function]++;
  printf("t %d %d", frame->function, returned);
  for (int i = 0; i < frame->path_length; i++)
    printf(" %d %d", frame->path[i].test, frame->path[i].outcome);
  putchar('\n');
}

void stop(void) {
  muted = 0;
  for (; depth > 0; depth--) print_path(&frames[depth], 0);
  longjmp(run_end, 1);
}

void step(void) {
  if (++steps >= MAX_STEPS) stop();
}

void enter(int function) {
  if (depth == MAX_DEPTH) stop();
  struct frame *frame = &frames[++depth];
  frame->function = function;
  frame->path_length = frame->call_count = frame->operation_count = 0;
  frame->news_at_start = news;
  frame->started = ++now;
}

void leave(void) {
  print_path(&frames[depth], 1);
  forget_exposed_locals(depth--);
}

void calling(int probe) {
  step();
  struct frame *frame = &frames[depth];
  frame->calls[frame->call_count].time = ++now;
  frame->calls[frame->call_count++].probe = probe;
  now++;
}

static int current_call(int at_depth) {
  const struct frame *frame = &frames[at_depth];
  return frame->call_count ? frame->calls[frame->call_count - 1].probe : 0;
}

void ran(int probe) {
  step();
  if (is_news('s', probe, 0)) printf("s %d\n", probe);
}

int tested(int probe, int outcome) {
  struct frame *frame = &frames[depth];
  if (muted || frame->path_length == MAX_PATH) return outcome;
  int last = frame->path_length - 1;
  int before = last < 0 ? 0 : frame->path[last].test << 16 | frame->path[last].outcome;
  is_news('e', probe << 16 | outcome, before);
  frame->path[frame->path_length].test = probe;
  frame->path[frame->path_length++].outcome = outcome;
  return outcome;
}

/* Memory */

static struct cell *cell_at(const volatile void *address) {
  uintptr_t below = (uintptr_t)stack_start - (uintptr_t)address;
  if (below < STACK_BYTES) return &stack_cells[STACK_BYTES - 1 - below];
  return &data_cells[(uintptr_t)address - (uintptr_t)&root + DATA_BYTES / 2];
}

int owner_depth(const void *address) { return cell_at(address)->owner_depth; }

void declare(int probe, const void *address, int size) {
  struct cell fresh = { ++now, probe, depth, depth, 0, 0 }, *cells = cell_at(address);
  for (int i = 0; i < size; i++) cells[i] = fresh;
}

void *store(int probe, const volatile void *address, int size) {
  struct cell *cells = cell_at(address);
  now++;
  for (int i = 0; i < size; i++) {
    cells[i].time = now;
    cells[i].probe = probe;
    cells[i].writer_depth = depth;
    cells[i].written = 1;
  }
  return (void *)address;
}

/* Code outside the program writes with probe 0, which is then put down to the call. */
void store_outside(const void *address, int size) { store(0, address, size); }

void reset_static(void *address, const void *value, int size) {
  memcpy(address, value, size);
  store_outside(address, size);
}

void copy(int probe, void *to, const void *from, int size) {
  struct cell *target = cell_at(to), *source = cell_at(from);
  memmove(to, from, size);
  now++;
  for (int i = 0; i < size; i++)
    target[i] = (struct cell){ now, probe, target[i].owner_depth, depth, source[i].written, 1 };
}

void doubt(const void *address, int size) {
  struct cell *cells = cell_at(address);
  for (int i = 0; i < size; i++) cells[i].doubted = 1;
}

void *leak(const void *pointer) {
  if (pointer) doubt(pointer, sizeof(int));
  return (void *)pointer;
}

void read_outside(const void *address) {
  const struct cell *cell = cell_at(address);
  /* A global still bears the probe of the last program that wrote it. */
  if (cell->time < program_started) return;
  if (cell->written && cell->probe && is_news('n', cell->probe, 0)) printf("n %d\n", cell->probe);
}

static int definition_of(const struct cell *cell) {
  const struct frame *frame = &frames[depth];
  if (cell->time < frame->started) return 0;
  if (cell->probe && cell->writer_depth == depth) return cell->probe;
  int call = frame->call_count - 1;
  while (frame->calls[call].time > cell->time) call--;
  return frame->calls[call].probe;
}

static void note_read(int probe, const struct cell *cells, int size) {
  for (int i = 0; i < size; i++) {
    const struct cell *cell = &cells[i];
    if (i > 0 && cell->time == cells[i - 1].time) continue;
    int definition = definition_of(cell);
    if (is_news('d', probe, definition << 16 | cell->probe))
      printf("d %d %d %d\n", probe, definition, cell->probe);
  }
}

void *load(int probe, const void *address, int size) {
  const struct cell *cells = cell_at(address);
  for (int i = 0; i < size; i++) {
    if (cells[i].written) continue;
    int call = cells[i].owner_depth < depth ? current_call(cells[i].owner_depth) : 0;
    if (is_news('u', probe, (uint64_t)cells[i].probe << 32 | call << 1 | cells[i].doubted))
      printf("u %d %d %d %d\n", probe, cells[i].probe, call, cells[i].doubted);
    stop();
  }
  note_read(probe, cells, size);
  return (void *)address;
}

/* Copying a record that is partly written is no error. */
void *load_record(int probe, const void *address, int size) {
  note_read(probe, cell_at(address), size);
  return (void *)address;
}

void *load_integer(int probe, const void *address, int size, int is_signed) {
  load(probe, address, size);
  switch (is_signed ? -size : size) {
    case -1: saw(probe, *(const int8_t *)address); break;
    case -2: saw(probe, *(const int16_t *)address); break;
    case -4: saw(probe, *(const int32_t *)address); break;
    case -8: saw(probe, *(const int64_t *)address); break;
    case 1: saw(probe, *(const uint8_t *)address); break;
    case 2: saw(probe, *(const uint16_t *)address); break;
    case 4: saw(probe, *(const uint32_t *)address); break;
    case 8: saw(probe, *(const uint64_t *)address); break;
  }
  return (void *)address;
}

/* Values */

void saw(int probe, __int128 value) {
  if (muted) return;
  int first = values[probe].count == 0;
  int is_extreme = first || value < values[probe].low || value > values[probe].high;
  if (!is_extreme && values[probe].count >= VALUES_PER_READ) return;
  if (!is_new('v', probe, value)) return;
  if (first || value < values[probe].low) values[probe].low = value;
  if (first || value > values[probe].high) values[probe].high = value;
  values[probe].count++;
  if (value < 0) printf("v %d %lld\n", probe, (long long)value);
  else printf("v %d %llu\n", probe, (unsigned long long)value);
}

/* Operations are of one kin if they mention the same variables: no others are worth comparing. */
void computed(int probe, int kin, __int128 value) {
  if (muted) return;
  struct frame *frame = &frames[depth];
  int own = frame->operation_count;
  uint64_t equals = 0;
  for (int i = 0; i < frame->operation_count; i++) {
    if (frame->operations[i].probe == probe) own = i;
    if (frame->operations[i].value == value && frame->operations[i].kin == kin)
      equals += mix(1, frame->operations[i].probe);
  }
  if (is_new('c', probe, equals)) {
    printf("c %d", probe);
    for (int i = 0; i < frame->operation_count; i++)
      if (frame->operations[i].value == value && frame->operations[i].kin == kin)
        printf(" %d", frame->operations[i].probe);
    putchar('\n');
  }
  if (own == MAX_OPERATIONS) stop();
  if (own == frame->operation_count) frame->operation_count++;
  frame->operations[own].probe = probe;
  frame->operations[own].kin = kin;
  frame->operations[own].value = value;
}

static void violate(int probe) {
  if (is_news('x', probe, 0)) printf("x %d\n", probe);
  stop();
}

/* Stops where C leaves the operation undefined in a type of this size and signedness. */
void check(int probe, char operator, long long left, long long right, int size, int is_signed) {
  int divides = operator == '/' || operator == '%';
  if (divides && right == 0) violate(probe);
  if ((operator == '<' || operator == '>') && (right < 0 || right >= size * 8)) stop();
  if (!is_signed) return;
  __int128 limit = (__int128)1 << (size * 8 - 1), exact = 0;
  if (divides && left == -limit && right == -1) stop();
  if (operator == '<' && (left < 0 || (__int128)left << right >= limit)) stop();
  if (operator == '+') exact = (__int128)left + right;
  if (operator == '-') exact = (__int128)left - right;
  if (operator == '*') exact = (__int128)left * right;
  if (!signed_overflow_wraps && (exact < -limit || exact >= limit)) stop();
}

int within(int probe, __int128 index, int length) {
  if (index < 0 || index >= length) violate(probe);
  return index;
}

void *not_null(const void *pointer) {
  if (!pointer) stop();
  return (void *)pointer;
}

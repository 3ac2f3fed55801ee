/*
 * The world around a program: its callers, its inputs and the functions that it cannot see.
 *
 * Every choice of a run comes from a tape of random numbers. Values are drawn from a grid: the
 * program's own constants and their neighbours, small numbers, and the limits of the types. Tapes
 * that showed something new are kept and mutated, until many runs in a row show nothing.
 */
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "runtime.h"
#include "watch.h"

#define COUNT(array) (int)(sizeof array / sizeof *array)

enum { TAPE_LENGTH = 72, MAX_TAPES = 256, MAX_EXPOSED = 32 };

/* A tape starts with the parameters and the first results of calls, and ends with the globals. */
enum { PARAMETER_PART = 6, GLOBALS_POSITION = TAPE_LENGTH - 20 };

struct tape { uint16_t choices[TAPE_LENGTH]; };

int verbose, level, *cursor;
unsigned char tiny;
struct node root;

static int cells[2];
static struct node nodes[2];
static struct { int *address, depth; } exposed[MAX_EXPOSED];
static struct tape tape, tapes[MAX_TAPES];
static const long long *constants;
static const action *entries;
static int **static_pointer;
static int position, exposed_count, constant_count, entry_count, calling_back;
static uint64_t random_state;

static unsigned random_below(unsigned limit) {
  random_state = random_state * 6364136223846793005u + 1442695040888963407u;
  return (random_state >> 33) % limit;
}

static unsigned choose(unsigned limit) {
  int lap = position / TAPE_LENGTH;
  return (uint16_t)(tape.choices[position++ % TAPE_LENGTH] * (2 * lap + 1) + lap) % limit;
}

long long any_wide_value(void) {
  static const long long limits[] = {
    INT_MAX, INT_MIN, INT_MAX - 1, INT_MIN + 1, UINT_MAX, 1LL << 32, LLONG_MAX, LLONG_MIN,
    127, 128, -128, -129, 255, 256, 257, 32767, 32768, 65535, 65536, 100, -100,
  };
  unsigned choice = choose(65535), kind = choice % 16, rest = choice / 16;
  if (kind < 4) return rest % 2;
  if (kind < 8) return (int)(rest % 16) - 4;
  /* What `x >> 4` or `x / 5` needs to come near a small constant. */
  if (kind == 8) return (int)(rest % 160) - 32;
  if (kind == 15) return limits[rest % COUNT(limits)];
  long long near = constants[rest / 12 % constant_count] + (int)(rest % 3) - 1;
  return rest / 3 % 4 ? near : -near;
}

int any_value(void) { return any_wide_value(); }

double any_double(void) {
  long long value = any_wide_value();
  return value % 5 == 3 ? NAN : value / 2.0;
}

int *any_pointer(void) {
  int *choices[] = { 0, &cells[0], &cells[0], &cells[1], &verbose, &level, &root.mode, &root.len,
                     &nodes[0].mode, &nodes[0].len, &nodes[1].mode, &nodes[1].len };
  return choices[choose(COUNT(choices))];
}

struct node *any_node(void) {
  struct node *choices[] = { 0, &nodes[0], &nodes[0], &nodes[1], &root };
  return choices[choose(COUNT(choices))];
}

/* One bit of `chosen` says whether to write the place. Whoever may write it may also read it. */
#define VISIT(place, value) \
  do { \
    read_outside(&place); \
    if (chosen & 1) place = value, store_outside(&place, sizeof place); \
    chosen = chosen >> 1 | chosen << 15; \
  } while (0)

static void visit_memory(uint16_t chosen) {
  VISIT(verbose, any_value());
  VISIT(level, any_value());
  VISIT(tiny, any_value());
  VISIT(cursor, any_pointer());
  for (int i = 0; i < exposed_count; i++) VISIT(*exposed[i].address, any_value());
  for (int i = 0; i < COUNT(cells); i++) VISIT(cells[i], any_value());
  for (int i = 0; i <= COUNT(nodes); i++) {
    struct node *node = i < COUNT(nodes) ? &nodes[i] : &root;
    VISIT(node->mode, any_value());
    VISIT(node->len, any_value());
    VISIT(node->flags, any_value());
    VISIT(node->next, any_node());
  }
}

static void expose(int *address) {
  if (!address) return;
  leak(address);
  for (int i = 0; i < exposed_count; i++)
    if (exposed[i].address == address) return;
  if (exposed_count == MAX_EXPOSED) stop();
  exposed[exposed_count].address = address;
  exposed[exposed_count++].depth = owner_depth(address);
}

void watch_pointer(int **variable) { static_pointer = variable; }

void forget_exposed_locals(int leaving_depth) {
  int kept = 0;
  for (int i = 0; i < exposed_count; i++)
    if (exposed[i].depth != leaving_depth) exposed[kept++] = exposed[i];
  exposed_count = kept;
  /* Any later use of a dangling pointer would be undefined, even a test for null. */
  if (cursor && owner_depth(cursor) == leaving_depth) stop();
  if (*static_pointer && owner_depth(*static_pointer) == leaving_depth) stop();
}

/* An unknown function may read and write whatever has escaped, and call the program back. */
static void act_unknown(void) {
  expose(cursor);
  unsigned choice = choose(16);
  visit_memory(choice < 6 ? choose(65535) : 0);
  if (choice == 15 && !calling_back) {
    calling_back = 1;
    entries[choose(entry_count)]();
    calling_back = 0;
  }
}

int outside_input(void) {
  int value = any_value();
  act_unknown();
  return value;
}

void outside_sink(long value) {
  (void)value;
  act_unknown();
}

void outside_touch(int *pointer) {
  expose(pointer);
  if (pointer && choose(4)) *pointer = any_value(), store_outside(pointer, sizeof *pointer);
  act_unknown();
}

void outside_abort(void) { stop(); }

void outside_exit(int status) {
  (void)status;
  stop();
}

int outside_abs(int value) {
  if (value == INT_MIN) stop();
  return value < 0 ? -value : value;
}

void *outside_memset(void *address, int value, unsigned long size) {
  store_outside(address, size);
  return memset(address, value, size);
}

/* Most runs make one call. Some make a few more, so that static variables take other values. */
static void run(action reset, action entry) {
  begin_run();
  exposed_count = calling_back = 0;
  static_pointer = &cursor;
  reset();
  position = GLOBALS_POSITION;
  visit_memory(0xffff);
  volatile int later_calls = (int)choose(16) - 12;
  position = 0;
  if (setjmp(run_end)) return;
  entry();
  for (; later_calls > 0; later_calls--) {
    visit_memory(choose(65535));
    entries[choose(entry_count)]();
  }
  visit_memory(0);
}

static void choose_tape(int tape_count) {
  if (tape_count == 0 || random_below(3) == 0) {
    for (int i = 0; i < TAPE_LENGTH; i++) tape.choices[i] = random_below(65535);
    return;
  }
  tape = tapes[random_below(tape_count)];
  for (int changes = 1 + random_below(4); changes > 0; changes--) {
    int part = random_below(2) ? PARAMETER_PART : TAPE_LENGTH;
    tape.choices[random_below(part)] = random_below(65535);
  }
}

void explore(action reset, const action *all, const long long *grid, int count) {
  constants = grid;
  constant_count = count;
  entries = all;
  for (entry_count = 0; entries[entry_count];) entry_count++;
  for (int index = 0; index < entry_count; index++) {
    int tape_count = 0;
    random_state = 1;
    for (int idle = 0; idle < patience; idle++) {
      int before = news;
      choose_tape(tape_count);
      run(reset, entries[index]);
      if (news == before) continue;
      idle = 0;
      tapes[tape_count < MAX_TAPES ? tape_count++ : random_below(MAX_TAPES)] = tape;
    }
  }
}

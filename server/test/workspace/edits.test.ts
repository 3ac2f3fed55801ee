import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { fixturesFolder } from '../fixtures/open';
import { Random } from '../oracle/generator/random';
import { firstDifference } from './edit-sequence';
import { scratch } from './scratch';

const fixtures = readdirSync(fixturesFolder, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.c'))
  .sort();

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

test.each(seeds(20))(
  'edits to a fixture give the results of a fresh start, seed %i',
  async (seed) => {
    const path = join(fixturesFolder, new Random(seed).pick(fixtures));
    const sequence = { root: dirname(path), paths: [path], seed, edits: 15 };
    expect(await firstDifference(sequence)).toBeUndefined();
  },
);

const program = {
  'codec.h': `#ifndef CODEC_H
#define CODEC_H
#define LIMIT 2
#define CHECK(x) if (!(x)) fail(__LINE__)
typedef int length;
enum mode { RAW = 0, FRAMED = 1 };
struct frame { length size; char kind; };
extern int errors;
void exit(int);
int next(void);
void fail(int line);
int decode(enum mode mode, struct frame *out);
int skip(int depth);
static inline int is_framed(enum mode mode) {
  return mode == FRAMED;
}
#endif
`,
  'codec.c': `#include "codec.h"
int errors;
static const int table[LIMIT] = { 1, 2 };

static int read_size(length *size) {
  int byte = next();
  if (byte < 0)
    return -1;
  *size = byte & 255;
  return 0;
}
int decode(enum mode mode, struct frame *out) {
  if (!is_framed(mode) || read_size(&out->size) != 0) {
    errors = 1;
    return 0;
  }
  CHECK(out->size < 255);
  out->kind = table[mode];
  return 1;
}
int descend(int depth) {
  return depth > 0 ? skip(depth - 1) : 0;
}
`,
  'main.c': `#include "codec.h"
int descend(int depth);

void fail(int line) {
  exit(line);
}
int skip(int depth) {
  return next() ? descend(depth) : 1;
}
int run(enum mode mode) {
  struct frame frame;
  int ok = decode(mode, &frame);
  if (skip(LIMIT) > 1)
    return -1;
  if (ok && mode == RAW)
    return 2;
  return ok || errors ? frame.size / LIMIT : 0;
}
`,
};

test.each(seeds(12))(
  'so do edits to files that include and call each other, seed %i',
  async (seed) => {
    const { root, path } = await scratch(program);
    const names = Object.keys(program).filter((name) => seed % 3 > 0 || name !== 'codec.c');
    const otherFiles = seed % 4 === 0 ? 'wait' : 'background';
    const sequence = { root, paths: names.map(path), otherFiles, seed, edits: 25 } as const;
    expect(await firstDifference(sequence)).toBeUndefined();
  },
);

/** Too many for a fixed point, so each uses the summaries of only some of the others. */
const cycle = Array.from(
  { length: 9 },
  (_, n) => `static int f${n}(int depth) {
  if (depth < ${n})
    return ${n};
  return f${(n + 1) % 9}(depth - 1) > f${(n + 4) % 9}(depth - 2) ? 10 : 20;
}
`,
);

test.each(seeds(3))('so do edits to a large cycle of calls, seed %i', async (seed) => {
  const prototypes = cycle.map((_, n) => `static int f${n}(int);\n`);
  const start = 'int start(int n) { return f5(n) > 20 ? 1 : f0(3); }\n';
  const { root, path } = await scratch({ 'a.c': [...prototypes, ...cycle, start].join('') });
  expect(await firstDifference({ root, paths: [path('a.c')], seed, edits: 15 })).toBeUndefined();
});

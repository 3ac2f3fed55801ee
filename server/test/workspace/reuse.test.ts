import { describe, expect, test } from 'vitest';
import { scratch } from './scratch';

const header = `#define LIMIT 8
typedef int count;
struct box { int size; };
void use(int);
`;

const leaf = `static int leaf(int n) {
  use(n);
  return n > 0 ? 1 : 2;
}
`;

const main = `#include "shared.h"
static int leaf(int n);
${leaf}int caller(int n) {
  return leaf(n) == 3 ? 4 : 5;
}
int limited(int n) {
  return n < LIMIT;
}
int counted(count n) {
  return n;
}
int boxed(struct box *box) {
  return box->size;
}
`;

const other = `#include "shared.h"
int alsoLimited(void) { return LIMIT; }
int apart(void) { return 0; }
`;

async function analyzedProject() {
  const project = await scratch({ 'shared.h': header, 'main.c': main, 'other.c': other });
  project.open('main.c', 'other.c', 'shared.h');
  for (const name of ['main.c', 'other.c']) {
    project.rebuilt(name);
    project.unit(name).takeCounts();
  }
  return project;
}

describe('an edit redoes only what it affects', () => {
  test.each([
    ['a comment', 'main.c', 'use(n);', 'use(n); /* why */\n', []],
    ['a comment in a header', 'shared.h', 'typedef', '// why\ntypedef', []],
    ['a moved function', 'main.c', main, main.replace(leaf, '') + leaf, []],
    ['an unused macro', 'shared.h', 'typedef', '#define OTHER 1\ntypedef', []],
    ['a new function', 'main.c', 'int boxed', 'void added(void) {}\nint boxed', ['added']],
    ['a body, with the same summary', 'main.c', 'use(n);', 'use(n + 1);', ['leaf']],
    ['a body, with another summary', 'main.c', '1 : 2', '1 : 3', ['leaf', 'caller']],
    ['a macro', 'shared.h', 'LIMIT 8', 'LIMIT 9', ['limited', 'alsoLimited']],
    ['a typedef', 'shared.h', 'int count', 'char count', ['counted']],
    ['a struct', 'shared.h', 'int size', 'long size', ['boxed']],
  ])('%s', async (_, file, old, typed, expected) => {
    const project = await analyzedProject();
    project.edit(file, old, typed);
    expect([...project.rebuilt('main.c'), ...project.rebuilt('other.c')]).toEqual(expected);

    const counts = ['main.c', 'other.c'].map((name) => project.unit(name).takeCounts());
    expect(counts[0].functionsRebuilt + counts[1].functionsRebuilt).toBe(expected.length);
  });
});

test('the counts tell rebuilt branches from reused ones', async () => {
  const project = await analyzedProject();
  project.edit('main.c', 'n < LIMIT', 'n < LIMIT ? 1 : n > 20 ? 2 : 3');
  expect(project.unit('main.c').takeCounts()).toEqual({
    functionsRebuilt: 1,
    functionsReused: 4,
    branchesDetected: 2,
    branchesReused: 2,
  });
});

test('only the open files that read a changed file are stale', async () => {
  const project = await analyzedProject();
  project.editor.settle();
  project.edit('other.c', 'return 0', 'return 1');
  expect(project.editor.workspace.staleFiles()).toEqual([project.path('other.c')]);
});

test('a header is preprocessed once for all its includers', async () => {
  const inline = 'static inline int one(void) { return 1; }\n';
  const source = '#include "a.h"\nint f(void) { return one(); }\n';
  const { unit } = await scratch({ 'a.h': inline, 'a.c': source, 'b.c': source });
  expect(unit('a.c').callee('one').tokens).toBe(unit('b.c').callee('one').tokens);
});

test('a header that appears on the disk is found, and missed again when it goes', async () => {
  const source = '#include "late.h"\nint f(int n) { return n / DIVISOR; }\n';
  const project = await scratch({ 'a.c': source });
  project.open('a.c');
  expect(project.rules('a.c')).toEqual([]);
  project.save('late.h', '#define DIVISOR 0\n');
  expect(project.rules('a.c')).toEqual(['division-by-zero']);
  project.save('late.h');
  expect(project.unit('a.c').notices).toMatchObject([{ kind: 'missing-header' }]);
});

import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { findingsOf } from '../../src/features/findings';
import { scratch } from './scratch';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** A weak reference holds until the turn that made or read it has ended. */
async function bytesInUse() {
  await setImmediate();
  collectGarbage();
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

/** Every version has names, numbers, macros, types and calls that no other has. */
const version = (edit: number) => `#include "shared.h"
#define LIMIT${edit >> 2} ${edit}
typedef int type${edit >> 3};
int elsewhere${edit >> 1}(void);
static int callee${edit >> 4}(int n) { return n > ${edit >> 1} ? helper(n) : 0; }
int caller(int flag) {
  type${edit >> 3} local${edit};
  if (flag > LIMIT${edit >> 2}) local${edit} = elsewhere${edit >> 1}();
  return flag ? callee${edit >> 4}(local${edit}) : 0;
}
`;

const files = {
  'a.c': version(0),
  'b.c': '#include "shared.h"\nint helper(int n) { return n & 1; }\n',
  'shared.h': 'int helper(int);\n',
};

test('memory is flat over 5,000 edits', async () => {
  const { editor, path } = await scratch(files, 'background');
  const bytesAfter = (first: number, count: number) => {
    for (let edit = first; edit < first + count; edit++) {
      editor.type(path('a.c'), version(edit));
      editor.settle();
    }
    return bytesInUse();
  };
  // The first edits fill the engine's own caches of compiled code.
  const before = await bytesAfter(0, 500);
  const after = await bytesAfter(500, 5000);
  // Each new name stays interned. To keep a version would take fifty times this.
  expect((after - before) / 5000).toBeLessThan(1000);
});

test.each([
  ['the last open file', []],
  ['one of several open files', ['b.c']],
])('closing %s frees its facts', async (_, others) => {
  const project = await scratch(files, 'background');
  project.open('a.c', ...others);
  project.editor.settle();
  const graphs = project.unit('a.c').functions.map((fn) => new WeakRef(fn.graph()));
  project.editor.close(project.path('a.c'));
  await bytesInUse();
  expect(graphs.map((graph) => graph.deref()?.name)).toEqual([undefined, undefined]);
});

test('closing the last file frees the text and tokens of all that was read for it', async () => {
  const project = await scratch(files, 'background');
  project.open('a.c');
  project.editor.settle();
  const held = [project.unit('a.c').functions[0], project.unit('a.c').callee('helper')]
    .flatMap(({ file, nameToken }) => [file, nameToken])
    .map((object) => new WeakRef(object));
  project.editor.close(project.path('a.c'));
  await bytesInUse();
  expect(held.filter((reference) => reference.deref())).toHaveLength(0);
});

test('a batch frees each function when it is done, and its callers lose nothing', async () => {
  const source = `static int one(void) { return 1; }
int divide(int n) { return n / (one() - 1); }
`;
  const project = await scratch({ 'a.c': source });
  const [callee, caller] = project.unit('a.c').functions;
  const graph = new WeakRef(callee.graph());
  callee.release();
  await bytesInUse();
  expect(graph.deref()?.name).toBeUndefined();
  expect(findingsOf(caller).map(({ rule }) => rule)).toEqual(['division-by-zero']);
});

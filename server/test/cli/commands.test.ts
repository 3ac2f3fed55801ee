import { describe, expect, test } from 'vitest';
import { buggy, clean, Scratch } from './scratch';

test('help lists the commands, the rules and the exit statuses', () => {
  const scratch = new Scratch();
  const { status, stdout } = scratch.run('--help');
  expect(stdout).toMatch(/check[^]*facts[^]*stats[^]*flags[^]*lsp[^]*Exit status/);
  expect(status).toBe(0);
  expect(scratch.run('help check').stdout).toMatch(/--baseline[^]*dead-store +hint/);
  expect(scratch.run('')).toMatchObject({ status: 2, stdout: '' });
});

test('facts gives the segments and the definitions that they rule out', () => {
  const { version, functions } = new Scratch({ 'a.c': clean() }).json('facts a.c');
  expect(version).toBe(1);
  expect(functions).toMatchObject([{ name: 'f', file: 'a.c', line: 1, unreachable: [] }]);
  expect(functions[0].segments).toContainEqual(
    expect.objectContaining({
      starts: [{ line: 3, column: 9, outcome: false }],
      end: { line: 5, column: 9, outcome: true },
    }),
  );
  expect(functions[0].uses.find(({ variable }) => variable === 'x')).toMatchObject({
    reaching: [{ line: 4, column: 9, kind: 'assignment' }],
    pruned: [{ line: 2, column: 9, kind: 'uninitialized' }],
    range: [['1', '1']],
  });
});

test('stats adds up the files, as JSON and as a table', () => {
  const scratch = new Scratch({ 'a.c': clean('a'), 'b.c': buggy('b') });
  expect(scratch.json('stats --format json')).toMatchObject({
    version: 1,
    files: 2,
    functions: 2,
    functionsAnalyzed: 2,
    functionsWithSegments: 1,
    branches: 3,
    uninitializedAlarms: { plain: 2, refined: 1 },
  });
  const { status, stdout } = scratch.run('stats');
  expect(stdout).toMatch(/^Uninitialized alarms +2 +1 +50\.0%$/m);
  expect(status).toBe(0);
});

describe('one function', () => {
  const files = { 'a.c': clean('parse') + buggy('print') };

  test('dataflow marks the lines where the solutions differ', () => {
    const { stdout } = new Scratch(files).run('dataflow a.c --function parse --solution mfp,fpmfp');
    expect(stdout).toMatch(/^line +code +mfp +fpmfp$/m);
    expect(stdout).toMatch(/^\* 6 +return x;/m);
    expect(stdout).toMatch(/^ {2}5 +if \(on\)/m);
  });

  test('graph writes DOT and SVG', () => {
    const scratch = new Scratch(files);
    expect(scratch.run('graph a.c --function parse').stdout).toMatch(/^digraph [^]*return x/);
    expect(scratch.run('graph a.c --function parse --format svg').stdout).toMatch(/<\/svg>\n$/);
  });

  test.each([
    ['graph a.c', 'name a function with --function: a.c defines parse, print'],
    ['dataflow a.c --function Pars', 'no function "Pars": a.c defines parse\n'],
    ['graph a.c --function print --segment 1', '`print` has 0 infeasible paths'],
    ['flags .', 'cannot read .: it is a folder'],
  ])('%s is refused', (line, message) => {
    const { status, stderr } = new Scratch(files).run(line);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});

test('flags shows where each flag came from, and the headers guessed and missing', () => {
  const scratch = new Scratch({
    'src/a.c': '#include "util.h"\n#include <board.h>\n',
    'include/util.h': '',
    'feasible.json': '{\n  "flags": ["-Igenerated"]\n}\n',
  });
  const { stdout } = scratch.run('flags src/a.c -- -m32');
  expect(stdout).toMatch(/^ {2}-Igenerated +feasible\.json:2$/m);
  expect(stdout).toMatch(/^ {2}-m32 +the command line$/m);
  expect(stdout).toMatch(/^ {2}util\.h +include\/util\.h$/m);
  expect(stdout).toMatch(/^Missing headers\n {2}board\.h +included by src\/a\.c$/m);
  expect(scratch.json('flags src/a.c --format json').missingHeaders).toEqual([
    { header: 'board.h', includedBy: 'src/a.c' },
  ]);
});

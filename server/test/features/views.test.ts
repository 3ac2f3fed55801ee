/** The exact shape and wording of each view, on one example. */
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { dataflowTable } from '../../src/features/dataflow-table';
import { factsOf } from '../../src/features/facts';
import { findingsOf } from '../../src/features/findings';
import { flowAt } from '../../src/features/flow';
import { hoverAt } from '../../src/features/hover';
import { hasLens, lensOf } from '../../src/features/lens';
import { segmentsOf } from '../../src/features/segments';
import { addStats, statsOf } from '../../src/features/stats';
import type { DefinedFunction } from '../../src/workspace/unit';
import { fixturesFolder, hoverText, openAtCursor, openText, workspaceFor } from '../fixtures/open';

const example = `int read_size(int), take(int, int);
void log_start(void);
int parse(int fd, int sized) {
    int len;
    if (sized)
        len = read_size(fd) & 63;
    log_start();
    if (sized)
        return take(fd, len);
    return 0;
}
int plain(int a) { return a; }`;

const use = { line: 8, character: 24 };
let parse: DefinedFunction;
let plain: DefinedFunction;
beforeAll(async () => void ([parse, plain] = (await openText(example)).functions));

const lineOf = ({ range }) => range.start.line + 1;

test('hover links every line, and the path', () => {
  const hover = hoverAt(parse, use, {
    location: (location) => `#${lineOf(location)}`,
    path: ({ steps }) => `path:${steps.map(({ location }) => lineOf(location))}`,
  });
  expect(hover?.markdown).toMatchInlineSnapshot(`
    "\`len\`: 1 of 2 definitions reaches here
    - [line 6](#6) \`len = read_size(fd) & 63\`
    - ~~[line 4](#4) \`int len;\` (uninitialized)~~ ruled out: \`sized\` is false at [line 5](#5), so it cannot be true at [line 8](#8). [Show path](path:4,5,8,9)

    \`len\` is in 0..63 here (counting infeasible paths, it could be anything)"
  `);
});

test('the cursor outlines what reaches and strikes through the rest', () => {
  const ofUse = flowAt(parse, use);
  expect([ofUse?.reaching.map(lineOf), ofUse?.ruledOut.map(lineOf)]).toEqual([[6], [4]]);
  const ofDeclaration = flowAt(parse, { line: 3, character: 8 });
  expect(ofDeclaration).toMatchObject({ kind: 'definition', name: 'len', reaching: [] });
  expect(ofDeclaration?.ruledOut.map(lineOf)).toEqual([9]);
});

test('only a function with something to show has a lens', () => {
  expect([hasLens(parse), hasLens(plain)]).toEqual([true, false]);
  expect(lensOf(parse).title).toBe('2 infeasible paths · 1 definition ruled out');
});

test('a segment has a start, a way, an end and steps', () => {
  const segment = segmentsOf(parse).find(({ end }) => end.outcome);
  expect(segment?.summary).toBe('never true if line 5 was false');
  expect(segment?.starts.map(lineOf)).toEqual([5]);
  expect(segment?.way.map((range) => lineOf({ range }))).toEqual([7]);
  expect(segment?.steps.map(({ role, message }) => `${role}: ${message}`)).toEqual([
    'cause: `sized` is false',
    'blocked: `sized` cannot be true',
  ]);
});

test('facts have the documented form', () => {
  const facts = factsOf(parse, () => 'a.c');
  expect(facts).toMatchObject({ name: 'parse', file: 'a.c', line: 3, unreachable: [] });
  expect(facts?.segments).toContainEqual({
    starts: [{ line: 5, column: 9, outcome: false }],
    end: { line: 8, column: 9, outcome: true },
    lines: [5, 7, 8],
    reason: '`sized` is false at line 5, so it cannot be true at line 8',
  });
  expect(facts?.uses).toContainEqual({
    variable: 'len',
    line: 9,
    column: 25,
    reaching: [{ line: 6, column: 9, kind: 'assignment' }],
    pruned: [{ line: 4, column: 9, kind: 'uninitialized' }],
    range: [['0', '63']],
  });
});

test('stats add up over functions', () => {
  expect(addStats(statsOf(parse), statsOf(plain))).toMatchObject({
    functions: 2,
    functionsAnalyzed: 2,
    functionsWithSegments: 1,
    branches: 2,
    correlatedBranches: 1,
    localDefUsePairs: { plain: 7, refined: 6 },
    uninitializedAlarms: { plain: 1, refined: 0 },
    narrowedVariables: { variables: 4, narrowed: 1 },
  });
});

test.each([
  ['reaching-definitions', 9, 'len: unset, line 6', 'len: line 6'],
  ['ranges', 9, undefined, 'len: 0..63'],
])('the table of %s shows two solutions', (analysis, line, mfp, fpmfp) => {
  const table = dataflowTable(parse, { analysis, solutions: ['mfp', 'fpmfp'] });
  const values = table?.rows.find((row) => row.line === line)?.values;
  const ofLen = (entries) => entries.find((entry) => entry.startsWith('len'));
  expect([ofLen(values?.mfp), ofLen(values?.fpmfp)]).toEqual([mfp, fpmfp]);
});

test("the user's code is never taken for Markdown", async () => {
  const { fn, position } = await openAtCursor(
    'int f(void) { const char *s = "`[x](command:y)`<b>\\x1b"; return *$0s; }',
  );
  expect(hoverText(fn, position)).toContain('`` const char *s = "`[x](command:y)`<b>\\x1b" ``');
});

test('a hover stays short when hundreds of definitions may reach', async () => {
  const { fn, position } = await openAtCursor(
    `int total; void g(void); int f(void) {\n${'g();\n'.repeat(300)}return $0total; }`,
  );
  const lines = hoverText(fn, position)?.split('\n');
  expect(lines).toHaveLength(6);
  expect(lines?.[0]).toBe('`total`: 301 definitions reach here');
  expect(lines?.[2]).toBe('- line 301 `g()` (possible)');
  expect(lines?.[5]).toBe('- and 297 more possible');
});

test('a long path keeps its ends and says what it skips', async () => {
  const tests = Array.from({ length: 200 }, (_, index) => `if (a == ${index}) x = 1; else\n`);
  const { functions } = await openText(`int f(int a) { int x;\n${tests.join('')};\nreturn x; }`);
  const [{ path }] = findingsOf(functions[0]);
  expect(path.length).toBeLessThan(30);
  expect(path.filter(({ message }) => message.startsWith('after '))).toHaveLength(1);
  expect(path.at(-2)?.message).toBe('`a == 199` is false');
});

test('messages follow a function that moves, and a constant that becomes a macro', async () => {
  const workspace = await workspaceFor();
  const path = join(fixturesFolder, 'edited.c');
  const messagesOf = (text: string) => {
    workspace.open(path, text);
    return findingsOf(workspace.unit(path).functions[0]).map(({ message }) => message);
  };
  const text = '#define ONE 1\nint f(void) {\nint n = 1;\nif (n) return 2;\n}\n';
  expect(messagesOf(text)[0]).toContain('at line 3');
  expect(messagesOf(`\n\n${text}`)[0]).toContain('at line 5');
  expect(messagesOf(`\n\n${text.replace('= 1', '= ONE')}`)).toEqual([]);
});

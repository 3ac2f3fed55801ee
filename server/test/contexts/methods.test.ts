import { expect, test } from 'vitest';
import { openText } from '../fixtures/open';
import { execute, functionNames, inputsFor, programFor } from './programs';
import { tableOf } from './table';

const seeds = [...Array(Number(process.env.FEASIBLE_SEEDS ?? 25)).keys()];

test('summaries and value-terminated call strings agree on the bit-vector analyses', async () => {
  let [compared, lostByMerging] = [0, 0];
  for (const seed of seeds) {
    const program = programFor(seed).join('\n');
    const unit = await openText(program);
    const name = functionNames[seed % functionNames.length];
    for (const analysis of ['liveness', 'reaching-definitions', 'available-expressions']) {
      for (const solution of ['mfp', 'fpmfp'] as const) {
        const table = (method: string) => tableOf(unit, name, analysis, method, solution);
        const [summaries, strings] = [table('summaries'), table('call-strings')];
        if (strings.approximate) continue;
        expect(strings.rows, `${analysis} ${solution} ${seed}\n${program}`).toEqual(summaries.rows);
        compared++;
        const merged = table('call-strings:0').rows;
        if (JSON.stringify(merged) !== JSON.stringify(summaries.rows)) lostByMerging++;
      }
    }
  }
  expect(compared).toBeGreaterThan(seeds.length * 5);
  // Programs on which contexts made no difference would show nothing.
  expect(lostByMerging).toBeGreaterThan(seeds.length / 2);
});

test('every value of a run lies in its range, under each method', async () => {
  let checked = 0;
  for (const seed of seeds) {
    const program = programFor(seed);
    const unit = await openText(program.join('\n'));
    const steps = [0, 1, 2, 3, 4, 5].flatMap((run) => execute(program, inputsFor(run)).steps);
    const name = functionNames[seed % functionNames.length];
    for (const method of ['summaries', 'call-strings', 'call-strings:0', 'call-strings:2']) {
      const { byLine } = tableOf(unit, name, 'ranges', method);
      const wrong = steps.filter(({ line, values }) => {
        const entries = byLine.get(line);
        checked += entries?.length ?? 0;
        return entries === null || entries?.some((entry) => !holds(entry, values));
      });
      expect(wrong.slice(0, 1), `${method} ${seed}\n${program.join('\n')}`).toEqual([]);
    }
  }
  expect(checked).toBeGreaterThan(seeds.length * 100);
});

/** For an entry such as "g: min..0, 3". */
function holds(entry: string, values: Readonly<Record<string, number>>): boolean {
  const [name, ranges] = entry.split(': ');
  return ranges.split(', ').some((range) => {
    const ends = range.replace('min', '-Infinity').replace('max', 'Infinity').split('..');
    return Number(ends[0]) <= values[name] && values[name] <= Number(ends.at(-1));
  });
}

const guarded = `
  int g, other;
  static void note(void) {
    other = 1;
  }
  int run(int flag) {
    g = 1;
    if (flag)
      g = 2;
    note();
    if (flag)
      return g;
    return 0;
  }`;

test.each(['summaries', 'call-strings', 'call-strings:1', 'call-strings:classical'])(
  '%s keeps infeasible paths out across a call',
  async (method) => {
    const unit = await openText(guarded);
    const at = (analysis: string, solution: 'mfp' | 'fpmfp') =>
      tableOf(unit, 'run', analysis, method, solution).before('return g;');
    expect(at('reaching-definitions', 'mfp')).toContain('g: line 7, line 9');
    expect(at('reaching-definitions', 'fpmfp')).toContain('g: line 9');
    expect(at('constants', 'fpmfp')).toContain('g: 2');
  },
);

test('a suffix tells calls apart as far as it reaches', async () => {
  const unit = await openText(`
    static int inner(int n) { return n + 1; }
    static int outer(int n) { return inner(n); }
    int run(void) {
      int a = outer(1);
      int b = outer(10);
      return a + b;
    }`);
  const at = (method: string) => tableOf(unit, 'run', 'ranges', method).before('return a + b;');
  expect(at('call-strings:1')).toEqual(['a: 2, 11', 'b: 2, 11']);
  expect(at('call-strings:2')).toEqual(['a: 2', 'b: 11']);
  expect(tableOf(unit, 'inner', 'ranges', 'call-strings:2').callStrings).toEqual([
    'run:5 > outer:3',
    'run:6 > outer:3',
  ]);
});

test('a recursion with no end of values is merged, and says so', async () => {
  const unit = await openText(`
    volatile int more;
    static int climb(int n) {
      if (more)
        return climb(n + 1);
      return n;
    }
    int run(void) { return climb(1); }`);
  const table = tableOf(unit, 'climb', 'constants', 'call-strings');
  expect(table.approximate).toBe(true);
  expect(table.before('return n;')).toEqual([]);
});

test.each([
  ['others may call it', 'int twice(int n)', ''],
  ['its address is taken', 'static int twice(int n)', 'int (*hook)(int) = twice;'],
  ['a caller does not parse', 'static int twice(int n)', 'int broken(void) { twice(9) ) ; }'],
])('nothing is assumed of an argument when %s', async (_why, head, rest) => {
  const unit = await openText(`${head} {
      return 2 * n;
    }
    int run(void) { return twice(4); }
    ${rest}`);
  expect(tableOf(unit, 'twice', 'ranges', 'call-strings').before('return 2 * n;')).toEqual([]);
});

test('a pointer that is given another address means the same variable in every context', async () => {
  const unit = await openText(`
    int level, *kept;
    static void set(int *out) { *out = 3; }
    int run(void) {
      int lent = 0;
      kept = &lent;
      set(kept);
      if (lent)
        return 1;
      return 0;
    }`);
  const { before } = tableOf(unit, 'run', 'ranges', 'call-strings');
  expect(before('return 1;')).toContain('lent: 3');
});

test.each(['none', 'summaries'])('%s does not list a byte as its variable', async (method) => {
  const unit = await openText(`
    int run(int x) {
      *(unsigned char *)&x = 2;
      return x;
    }`);
  const { before } = tableOf(unit, 'run', 'ranges', method);
  expect(before('return x;')).toEqual(['*(unsigned char *)&x: 2']);
});

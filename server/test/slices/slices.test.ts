import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Direction, sliceAt } from '../../src/features/slice';
import { execute, inputsFor, programFor } from '../contexts/programs';
import { fixturesFolder, openAtCursor, openText, workspaceFor } from '../fixtures/open';

/** `// in` marks the lines of the slice at `$0`, and `// out` those that infeasible paths remove. */
async function check(direction: Direction, marked: string) {
  const { fn, position } = await openAtCursor(marked);
  const slice = sliceAt(fn, position, direction);
  const marks = new Map(
    slice?.lines.map(({ line, isRuledOut }) => [line, isRuledOut ? 'out' : 'in']),
  );
  const found = marked.split('\n').map((text, index) => {
    const mark = marks.get(index + 1);
    return text.replace(/ \/\/ (in|out)$/, '') + (mark ? ` // ${mark}` : '');
  });
  expect(found.join('\n')).toBe(marked);
  expect(slice?.linesRuledOut).toBe(marked.split('// out').length - 1);
}

test('backward, through data and control, without what only infeasible paths bring', () =>
  check(
    'backward',
    `
    int f(int flag, int a, int b) { // in
      int unrelated = b * 2;
      int seed = b + 1; // out
      int x = seed; // out
      if (flag) // in
        x = a; // in
      if (unrelated)
        unrelated++;
      if (flag) // in
        return $0x; // in
      return unrelated;
    }`,
  ));

test('forward, through data and control', () =>
  check(
    'forward',
    `
    int f(int flag, int a, int b) {
      int $0x = a; // in
      int y = 0, z = b;
      if (flag)
        x = 0;
      if (flag)
        z = x; // out
      if (x > 3) // in
        y = 1; // in
      b = z; // out
      return y; // in
    }`,
  ));

test('into each function that a pointer may lead to', () =>
  check(
    'backward',
    `
    static void twice(int n, int *out) { // in
      *out = 2 * n; // in
    }
    static void zero(int n, int *out) { // in
      *out = 0; // in
    }
    int f(int a, int b) { // in
      int x;
      void (*step)(int, int *) = twice; // in
      if (b) // in
        step = zero; // in
      step(a, &x); // in
      return $0x; // in
    }`,
  ));

test('from a function, the slice goes on in its callers in other files', async () => {
  const project = join(fixturesFolder, 'calls', 'across-files');
  const unit = (await workspaceFor({ project })).unit(join(project, 'reader.c'));
  const slice = sliceAt(unit.functions[0], { line: 6, character: 4 }, 'forward');
  const returns = slice?.lines.filter(({ text }) => text.includes('return n;'));
  expect(returns?.map((line) => line.function)).toEqual(['tested', 'ignored']);
});

test('jumps and labels that decide whether the value is reached', () =>
  check(
    'backward',
    `
    int f(int n, int mode) { // in
      int sum = 0; // in
      int count = 0;
      if (n < 0) // in
        return -1; // in
      for (int i = 0; i < n; i++) { // in
        count++;
        if (i == 7) // in
          continue; // in
        switch (mode) { // in
        case 0:
          count--;
          break;
        case 1: // in
          sum += i; // in
        }
      }
      return $0sum + count; // in
    }`,
  ));

test('an endless loop has control dependences too', () =>
  check(
    'backward',
    `
    volatile int ready, out;
    void f(void) {
      int x = 0; // in
      for (;;) {
        if (ready) // in
          x++; // in
        out = $0x; // in
      }
    }`,
  ));

const twoCalls = (a: string, b: string, marks: string[]) =>
  `
    int last;
    static int first(int kept, int noted) { // in
      last = noted;
      return kept; // in
    }
    void f(int *one, int *two) {
      int ${a}u = 1;${marks[0]}
      int v = 2;
      int w = 3;
      int y = first(u, v); // in
      int z = first(w, v);
      *one = ${b}y; // in
      *two = z;
    }`;

test('a callee returns to the call that entered it, and only with the arguments it uses', async () => {
  await check('backward', twoCalls('', '$0', [' // in']));
  await check('forward', twoCalls('$0', '', [' // in']));
});

test('globals and pointers pass through a function that does not name them', async () => {
  const program = (from: string, to: string) => `
    int scale, other;
    struct box { int size, tag; };
    static void fill(struct box *box) {${to && ' // in'}
      box->size = scale; // in
      box->tag = other;
    }
    static void prepare(struct box *box) {${to && ' // in'}
      fill(box); // in
    }
    int f(void) {
      struct box box;
      ${from}scale = 3; // in
      other = 4;
      prepare(&box); // in
      return box.${to}size; // in
    }`;
  await check('backward', program('', '$0'));
  await check('forward', program('$0', ''));
});

test('a write that a callee makes on success hides the one before the call', () =>
  check(
    'backward',
    `
    static int get(int key, int *out) { // in
      if (key < 0) // in
        return -1; // in
      *out = key; // in
      return 0; // in
    }
    int f(int key) { // in
      int x = 7; // out
      if (get(key, &x) != 0) // in
        return 0; // in
      return $0x; // in
    }`,
  ));

test('from inside a callee, the slice goes on in every caller', () =>
  check(
    'backward',
    `
    static int twice(int n, int unused) { // in
      return 2 * $0n; // in
    }
    int f(void) {
      int a = 1; // in
      int b = 2;
      return twice(a, b); // in
    }
    int g(int go) { // in
      if (go) // in
        twice(5, 6); // in
      return 0;
    }`,
  ));

test('a function without a body depends on all that it is given', () =>
  check(
    'backward',
    `
    int measure(const int *, int);
    int f(void) {
      int data = 1; // in
      int size = 2; // in
      int spare = 3;
      int $0n = measure(&data, size); // in
      return n + spare;
    }`,
  ));

test('past its budget, a slice stops at calls and says so', async () => {
  const { fn, position } = await openAtCursor(twoCalls('', '$0', ['']));
  const slice = sliceAt(fn, position, 'backward', 5);
  expect(slice?.isWhole).toBe(false);
  expect(slice?.lines.map(({ line }) => line)).toEqual([8, 9, 11, 13]);
});

test('an input outside a slice has no effect on the other end', async () => {
  let [outside, effects] = [0, 0];
  for (let seed = 0; seed < Number(process.env.FEASIBLE_SEEDS ?? 60); seed++) {
    const program = programFor(seed);
    const unit = await openText(program.join('\n'));
    const linesOf = (line: number, character: number, direction: Direction) => {
      const fn = unit.functionAt(program.slice(0, line).join('\n').length)!;
      const lines = sliceAt(fn, { line: line - 1, character }, direction)?.lines ?? [];
      return lines.filter(({ isRuledOut }) => !isRuledOut).map((each) => each.line);
    };
    const last = program.length - 1;
    const backward = linesOf(last, 'return '.length, 'backward');
    const resultOf = (input: (line: number, turn: number) => number) => {
      const { steps, hasEnded } = execute(program, input);
      const step = steps.at(-1);
      return hasEnded && step?.line === last ? step.values[program[last - 1][7]] : undefined;
    };

    for (const [index, text] of program.entries()) {
      if (!text.endsWith('= input();')) continue;
      const line = index + 1;
      const hasEffect = [0, 1, 2, 3, 4, 5, 6, 7].some((run) => {
        const input = inputsFor(run);
        const one = resultOf(input);
        const other = resultOf((at, turn) => input(at, turn) + Number(at === line));
        return one !== undefined && other !== undefined && one !== other;
      });
      if (!backward.includes(line)) outside++;
      if (!hasEffect) continue;
      effects++;
      const context = `seed ${seed}, line ${line}\n${program.join('\n')}`;
      expect(backward, context).toContain(line);
      expect(linesOf(line, text.indexOf('=') - 2, 'forward'), context).toContain(last);
    }
  }
  expect(Math.min(outside, effects)).toBeGreaterThan(10);
});

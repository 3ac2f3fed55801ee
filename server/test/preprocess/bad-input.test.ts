import { expect, test } from 'vitest';
import { preprocess, Project } from './run';

test.each([
  ['#error no  way', '#error no  way'],
  ['#frobnicate', '`#frobnicate` is not a directive.'],
  ['#endif', '`#endif` has no `#if`.'],
  ['#if 1', 'The file ends with an `#if` that has no `#endif`.'],
  ['#define 1', '`#define` needs the name of a macro.'],
  ['#include nothing', '`include` needs "a file" or <a file>.'],
  ['#include "/dev/zero"', 'It is a device.'],
  ['#if 1 +\n#endif', 'The condition ends too early.'],
  ['#if 1.5\n#endif', 'The condition has `1.5`, which is not an integer.'],
  ['#if 1 / 0\n#endif', 'The condition divides by zero.'],
  ['#if AT_LEAST(2)\n#endif', 'The condition calls `AT_LEAST`, which is not a macro.'],
  ['#define f(a, b)\nf(1)', 'The macro `f` takes 2 arguments, but is given 1.'],
  [
    '#define f(a) #b\nf(1)',
    'The macro `f` cannot be expanded: `#` must be followed by a parameter.',
  ],
  ['#define f(a) a ## +\nf(x)', 'Pasting `x` and `+` makes no token.'],
  ['#define f(a) a\nvoid g() {\n  f(1;\n}', 'The call of the macro `f` has no closing `)`.'],
  ['#embed "none"', 'Cannot find the file none to embed.'],
])('%j is reported, and the rest is read', (source, message) => {
  const { messages, tokens } = preprocess(`${source}\nrest`);
  expect(messages).toEqual([message]);
  expect(tokens.at(-1)?.text).toBe('rest');
});

test('a comment that is never closed is reported where it opens', () => {
  expect(preprocess('a /* b').notices).toMatchObject([{ start: 2, end: 4 }]);
});

function doubling(first: string, twice: (previous: string) => string) {
  const lines = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} ${twice(`M${n}`)}`);
  return [`#define M0 ${first}`, ...lines].join('\n');
}

const joining = '#define J(a) a##a\n#define T(a) J(a)\n';

test.each([
  ['tokens', doubling('x', (m) => `${m} ${m}`)],
  ['nothing', doubling('', (m) => `${m} ${m}`)],
  ['text', joining + doubling('x', (m) => `T(${m})`)],
])('a macro that doubles %s forty times is left out', (_, macros) => {
  const { text, notices } = preprocess(`${macros}\na M40 M0 b`);
  expect(notices).toMatchObject([{ kind: 'limit', message: expect.stringContaining('`M40`') }]);
  expect(text).toMatch(/^a \ufffd (x )?b$/);
});

test('after many such calls, ordinary macros still work', () => {
  const macros = doubling('x', (m) => `${m} ${m}`);
  expect(preprocess(`${macros}\n${'M40;\n'.repeat(300)} M1`).text).toMatch(/; x x$/);
});

test.each([
  ['#define f(x) x\n' + 'f('.repeat(100_000) + ')'.repeat(100_000), /too much text/],
  ['#define f(x) x\n' + 'f('.repeat(300) + ')'.repeat(300), /nested more than/],
  [`#if ${'('.repeat(100_000)}\n#endif`, /nested more than/],
])('deep nesting is a limit', (source, message) => {
  expect(preprocess(`${source}\nrest`)).toMatchObject({
    messages: [expect.stringMatching(message)],
    text: expect.stringMatching(/rest$/),
  });
});

test('long chains are no limit', () => {
  const chain = Array.from({ length: 20_000 }, (_, n) => `#define M${n + 1} M${n}\n#if 1`);
  const source = `${chain.join('\n')}\nM20000\n${'#endif\n'.repeat(20_000)}`;
  expect(preprocess(source)).toMatchObject({ text: 'M0', messages: [] });
});

test('a cycle of includes is read once', () => {
  const project = new Project({
    'main.c': '#include "a.h"\nrest',
    'a.h': 'a;\n#include "b.h"\n#include "b.h"',
    'b.h': 'b;\n#include "a.h"',
  });
  expect(project.run()).toMatchObject({
    text: 'a ; b ; b ; rest',
    messages: ['a.h includes itself without end. Does it lack an include guard?'],
  });
});

test('headers that double forty times are cut off', () => {
  const project = new Project({ 'main.c': '#include "0.h"\nrest', '40.h': '' });
  for (let n = 0; n < 40; n++) project.write(`${n}.h`, `#include "${n + 1}.h"\n`.repeat(2));
  const { text, messages } = project.run();
  expect(text).toBe('rest');
  expect(messages[0]).toMatch(/headers are included/);
});

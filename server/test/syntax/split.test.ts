import { expect, test } from 'vitest';
import { splitDeclarations } from '../../src/syntax/split';
import { tokensOf } from './show';

/** Joins the parts with line breaks, and expects to get them back. */
function expectSplit(parts) {
  const tokens = tokensOf(parts.join('\n'));
  const found = splitDeclarations(tokens).map(({ start, end }) =>
    tokens[start].file.text.slice(tokens[start].start, tokens[end - 1].end),
  );
  expect(found).toEqual(parts);
}

const before = 'int before(void) {\n  return 0;\n}';
const after = ['typedef int T;', 'static T\nafter(void)\n{\n  return 1;\n}'];

test.each([
  'struct s { int a; } *f(void) { return 0; }',
  'struct __attribute__((packed)) s { int a; } v = { 1 }, w;',
  'struct ALIGNED(8) s { int a; };',
  'enum e : long { A };',
  'struct s f(void) { }',
  'int *p = (int[]){ 1 }, n = sizeof(struct { int a; });',
  'int f(a, b)\nint a;\nstruct s { int x; } b;\n{\n}',
  'unsigned\nint f(void) { }',
  '__attribute__((cold))\nAPI(1)\nvoid f(void) { }',
  'static u8\nconst *f(void) { }',
  'void f(void) {\nint nested(void) { return 0; }\nnested();\n}',
  'void f(void) {\n  g();\nEACH(x) {\n}\nelse if (x) {\n}\n}',
])('valid code stays whole: %s', (text) => expectSplit([before, text, ...after]));

test.each([
  'void f(void) {\n  if (x) {\n    g();\n}',
  'void f(void) {\n  if (x) {\nretry:\n    g(',
  'void f(void) {\n  if (x)\n    g();\n  }\n  h();\n}',
  'void f(int a {\n  g();\n}',
  'void f(void) {\n  g(a;\n}',
  'struct s {\n  int a;',
  'int table[] = {\n  1,',
  '}',
])('damage stays in its own declaration: %s', (text) => expectSplit([before, text, ...after]));

test.each(['int count', 'int f(int a,', 'int f(int a)', 'int x =', 'struct s { int a; }', 'void'])(
  'a half-typed line does not take the next function with it: %s',
  (text) => expectSplit([before, text, after[1].replace('T', 'int')]),
);

test('two mistakes that cancel out cost two functions', () => {
  const unclosed = 'void f(void) {\n  if (x) {\n}';
  expectSplit([unclosed, before, 'void g(void) {\n  }\n  h();\n}', ...after]);
});

import { describe, expect, test, vi } from 'vitest';
import { maxSyntaxNesting } from '../../src/budgets';
import { loadParser } from '../../src/syntax/parse';
import { declarations, statements } from './cases';
import { parseAll } from './parse-all';
import { show, tokensOf } from './show';

const parsers = [await loadParser(), await loadParser('webassembly')];

describe.each(parsers)('with the $binding binding', (parser) => {
  const parse = (text) => parseAll(parser, tokensOf(`typedef int T; ${text}`)).slice(1);
  const parseBody = (text) => parse(`void f(int a, int b, int *p) { ${text} }`)[0].node;

  describe.each(Object.entries(statements))('%s', (_topic, cases) => {
    test.each(cases)('%s', (text, expected) => {
      const node = parseBody(text);
      expect(show(node.body?.items ?? node)).toBe(expected);
    });
  });

  describe.each(Object.entries(declarations))('%s', (_topic, cases) => {
    test.each(cases)('%s', (text, expected) => {
      expect(show(parse(text).map(({ node }) => node))).toBe(expected);
    });
  });

  test('spans leave out the parentheses around a node, and take in those inside it', () => {
    const [{ node, tokens }] = parse('int x = ((T)1 + (2));');
    const { first, last } = node.declarators[0].initializer.span;
    const texts = tokens.slice(first, last + 1).map(({ text }) => text);
    expect(texts.join('')).toBe('(T)1+(2)');
  });

  test('each guess is recorded once', () => {
    const { guesses } = parseBody('U x; U y; EACH(a) { b = (N) - 1; } API int z;');
    expect(guesses.map(({ kind, name }) => `${kind} ${name.text}`)).toEqual([
      'type U',
      'macro EACH',
      'value N',
      'keyword API',
    ]);
  });

  test.each([
    ['else if', `if (a) b++; ${'else if (a == 1) b++; '.repeat(3000)}`],
    ['?:', `b = ${'a == 1 ? 2 : '.repeat(3000)} 0;`],
    ['+', `b = ${'a + '.repeat(3000)} 0;`],
    ['commas', `${'a++, '.repeat(3000)} 0;`],
    ['labels', `switch (a) ${'case 1: '.repeat(3000)};`],
  ])('a chain of 3,000 is no nesting: %s', (_name, text) => {
    expect(parseBody(text).kind).toBe('function-definition');
  });

  const nestings = {
    parentheses: (n) => `a = ${'('.repeat(n)}1${')'.repeat(n)};`,
    blocks: (n) => '{'.repeat(n) + '}'.repeat(n),
    conditions: (n) => `${'if (a) '.repeat(n)};`,
    prefixes: (n) => `a = ${'!'.repeat(n)}1;`,
    assignments: (n) => `${'a = '.repeat(n)}1;`,
    members: (n) => `p${'->next'.repeat(n)};`,
    pointers: (n) => `int ${'*'.repeat(n)}q;`,
    declarators: (n) => `int ${'('.repeat(n)}q${')'.repeat(n)};`,
    initializers: (n) => `int q = ${'{'.repeat(n)}1${'}'.repeat(n)};`,
    structs: (n) => `${'struct { '.repeat(n)} int x; ${'} y; '.repeat(n)}`,
    calls: (n) => `${'g('.repeat(n)}1${')'.repeat(n)};`,
    builtins: (n) => `${'__builtin_classify_type('.repeat(n)}1${')'.repeat(n)};`,
    attributes: (n) => `a = ${'sizeof(int __attribute__((aligned('.repeat(n)}1${'))))'.repeat(n)};`,
  };

  test.each(Object.entries(nestings))('nesting has a limit: %s', (_name, nest) => {
    expect(parseBody(nest(100)).kind).toBe('function-definition');
    expect(parseBody(nest(5000))).toMatchObject({
      cause: 'limit',
      message: `the code is nested more than ${maxSyntaxNesting} deep`,
    });
  });

  test('nesting adds up through statement expressions', () => {
    const level = `${'!'.repeat(100)}({ `;
    expect(parseBody(`${level.repeat(5)} 1; ${'}); '.repeat(5)}`).cause).toBe('limit');
  });
});

test('WebAssembly takes over when the native binding does not load', async () => {
  vi.doMock('tree-sitter', () => {
    throw new Error('GLIBCXX_3.4.31 not found');
  });
  const parser = await loadParser();
  vi.doUnmock('tree-sitter');
  expect(parser.binding).toBe('webassembly');
  expect(show(parseAll(parser, tokensOf('int x = 1 + 2;'))[0].node)).toBe('x: int = (1 + 2);');
});

test('a head can be parsed though its body is broken', () => {
  const node = parsers[0].parseWithoutBody(tokensOf('long f(a) char a; { if ( }'), () => undefined);
  expect(show(node)).toBe('f: fn(a: char) long;');
});

test.each([
  [
    'typedef struct s { enum e { A, B } m; } S, *P;',
    'tag s, tag e, enumerator A, enumerator B, typedef S, typedef P',
  ],
  ['struct s;', 'tag s'],
  [
    'struct s *p, f(enum { A } x), (*g)(void), t[] = { 1, 2 };',
    'object p, function f, object g, object t',
  ],
  ['int f(a) int a; { int local; if ( }', 'function f'],
  ['int a, b = ;', 'object a, object b'],
])('the names in %s', (text, expected) => {
  const [{ names }] = parseAll(parsers[0], tokensOf(text));
  expect(names.map(({ kind, name }) => `${kind} ${name}`).join(', ')).toBe(expected);
});

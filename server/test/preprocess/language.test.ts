import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { compilerTokens } from './compiler-tokens';
import { preprocess } from './run';

const raw = String.raw;

/** Source, and the tokens that come of it. gcc must agree on each. */
const cases: Record<string, [string, string]> = {
  'longest tokens': [
    'a+++++b x>>=y...z 1..2 0xe+1 1e-3.x',
    'a ++ ++ + b x >>= y ... z 1..2 0xe+1 1e-3.x',
  ],
  literals: [raw`L"a" u8"b" U'c' x"d" "\"//" '\''`, raw`L"a" u8"b" U'c' x "d" "\"//" '\''`],
  comments: ['a/**/b /*/ c */ d // e\nf /* // */ g', 'a b d f g'],
  'splices inside tokens': [
    'lo\\\nng +\\\r\n= 1\\ \n2 "a\\\nb" .\\\n.\\\n.',
    'long += 12 "ab" ...',
  ],
  'splices inside comments': ['a /\\\n* x *\\\n/ b // c\\\nd\ne', 'a b e'],
  'a splice inside an escape': ['"a\\\\\nn"', raw`"a\n"`],
  'a splice inside a directive': ['#def\\\nine A\\\n(x) x x\nA(1)', '1 1'],
  'every line end': ['#define A 1\r#define B 2\r\nA B\f\v __LINE__', '1 2 3'],
  digraphs: ['%:define S(a, b) %:a b%:%:b\nS(<:, x) <% :> %>', '"<:" xx { ] }'],
  'a comment before and inside a directive': ['/* a */ # /* b\n */ define A 1 /*\n*/ 2\nA', '1 2'],
  'no directive from a macro': ['#define H #\n#define E\nE H define A', '# define A'],
  'no recursion': ['#define a a b\n#define b a\na b', 'a a a b'],
  'a name stays painted': ['#define f(x) x\n#define g f(g\ng) f(f)(1)', 'g f ( 1 )'],
  'a call that ends in the file': ['#define f(x) x*g\n#define g(x) f(x)\nf(2)(9)', '2 * 9 * g'],
  'a name without arguments': ['#define f() 1\nf + f\n\n() f\n#undef f\n()', 'f + 1 f ( )'],
  'arguments are expanded first': ['#define P 1,2\n#define g(a,b) b\n#define f(x) g(x)\nf(P)', '2'],
  'directives among arguments': ['#define f(x) [x]\nf(\n#if 0\na\n#else\nb\n#endif\n)', '[ b ]'],
  stringifying: [
    raw`#define S(x) #x` + '\n' + raw`S( a  +/**/b ) S("\n" '"') S() S(a` + '\nb)',
    raw`"a + b" "\"\\n\" '\"'" "" "a b"`,
  ],
  'spaces through expansion': [
    '#define S(x) #x\n#define X(x) S(x)\n#define E\n#define I(x) x\nX(a E b) X(-I( a )-) X(a I()b)',
    '"a b" "-a-" "a b"',
  ],
  pasting: [
    '#define C(a,b,c) a##b##c\n#define xy 7\nC(x,y,) C(,,) C(<,<,=) C(1,e,+) C(L,,"s")',
    '7 <<= 1e+ L"s"',
  ],
  'no expansion beside ##': ['#define A 1\n#define C(a) a##2 a\nC(A)', 'A2 1'],
  'variable arguments': ['#define f(a, ...) a:#__VA_ARGS__\nf(1) f(1,2, 3)', '1 : "" 1 : "2, 3"'],
  'the comma of GNU C': [
    '#define f(a, r...) (a, ## r)\n#define g(...) (0, ##__VA_ARGS__)\nf(1) f(1,) f(1,2) g() g(3)',
    '( 1 ) ( 1 , ) ( 1 , 2 ) ( 0 ) ( 0 , 3 )',
  ],
  __VA_OPT__: [
    '#define E\n#define f(a, ...) a __VA_OPT__(, (a)) #__VA_OPT__(a##a)\nf(1) f(1,E) f(1,2)',
    '1 "" 1 "" 1 , ( 1 ) "11"',
  ],
  'pasting around __VA_OPT__': [
    '#define f(x, ...) a ## __VA_OPT__(b x ## x) ## c\nf(,1) f(y,1) f(y)',
    'ab c ab yyc ac',
  ],
  conditionals: [
    '#if 0\n#if 1\na\n#else\nb\n#endif\n#elif 0\nc\n#elif 1\nd\n#elif 1/0\ne\n#else\nf\n#endif',
    'd',
  ],
  'the conditionals of C23': ['#define A\n#if 0\n#elifndef A\na\n#elifdef A\nb\n#endif', 'b'],
  'anything in a skipped group': [
    '#if 0\ndon\'t /*\n#nonsense\n"/*"\n/*\n#endif\n*/\n#endif\na',
    'a',
  ],
  defined: [
    '#define A B\n#define D defined(A)\n#if defined A && !defined(B) && D\nyes\n#endif',
    'yes',
  ],
  'unsigned arithmetic': [
    '#if -1 > 0u && (1 ? -1 : 0u) > 0 && -1 >> 70 == -1 && 0xffffffffffffffff > 0\nyes\n#endif',
    'yes',
  ],
  'signed arithmetic': [
    '#if -7 / 2 == -3 && -7 % 2 == -1 && 010 + 0b11 == 11L\nyes\n#endif',
    'yes',
  ],
  'operands that are not evaluated': ['#if (0 && 1/0) || (1 ? 1 : 1%0)\nyes\n#endif', 'yes'],
  characters: [
    raw`#if 'a' == 97 && '\n' == 10 && '\x41' == '\101' && 'ab' == 24930` + '\nyes\n#endif',
    'yes',
  ],
  'line numbers': [
    '#define L(x) __LINE__ x\nL(\n__LINE__\n)\n#line 40 "x.y"\n__LINE__ __FILE__',
    '2 3 40 "x.y"',
  ],
  'line markers': ['# 7 "p.c" 1\n\n__LINE__', '8'],
  __COUNTER__: ['#define T(x) x x\n__COUNTER__ T(__COUNTER__) __COUNTER__', '0 1 1 2'],
  'pushed macros': [
    '#define A 1\n#pragma push_macro("A")\n#undef A\nA\n_Pragma("pop_macro(\\"A\\")") A',
    'A 1',
  ],
  '_Pragma in an argument': [
    '#define S(x) #x\n#define X(x) S(x)\nX(_Pragma("a"))',
    raw`"_Pragma(\"a\")"`,
  ],
  capabilities: [
    '#if __has_attribute(__packed__) && !__has_attribute(nonsense) && __has_builtin(__builtin_expect)\nyes\n#endif',
    'yes',
  ],
};

test.each(Object.entries(cases))('%s', (_, [source, expected]) => {
  expect(preprocess(source)).toMatchObject({ text: expected, messages: [] });
});

test('trigraphs count only where they are switched on', () => {
  const source = '??=define A(x) x??(??/\n1??)\nA(a) "??!"';
  expect(preprocess(source, { trigraphs: true }).text).toBe('a [ 1 ] "|"');
  expect(preprocess('"??!"').text).toBe('"??!"');
});

test('a universal character name is the character', () => {
  expect(preprocess(raw`#define \u00e9t\u00e9 1` + '\nété').text).toBe('1');
});

test('the compiler decides what true, characters and a lone comma are', () => {
  const source =
    "#if true\nc23\n#endif\n#if '\\xff' > 0\nunsigned\n#endif\n#define f(...) (0, __VA_ARGS__)\nf()";
  const predefined =
    '#define __STDC_VERSION__ 202311L\n#define __CHAR_UNSIGNED__\n#define _MSC_VER 1';
  expect(preprocess(source).text).toBe('( 0 , )');
  expect(preprocess(source, { predefined }).text).toBe('c23 unsigned ( 0 )');
});

test('a digit separator opens no literal', () => {
  expect(preprocess("#define A 1'000 /*\n*/\n#if A == 1000\nA\n#endif").text).toBe("1'000");
});

test('#pragma pack reaches each struct, and #pragma weak the unit', () => {
  const { tokens, weakNames } = preprocess(`struct
#pragma pack(push, outer, 2)
    struct __pragma(pack(push, 1)) union
#pragma pack(pop, outer)
    struct _Pragma("pack(4)") struct _Pragma("pack()") struct
#pragma weak hook`);
  expect(tokens.map(({ packing }) => packing)).toEqual([undefined, 2, 1, undefined, 4, undefined]);
  expect(weakNames).toEqual(['hook']);
});

test('a token remembers what the user typed', () => {
  const source = '#define N 8\n#define BELOW(a, b) a < b\nx = BELOW(count, N);';
  const typed = ({ start, end }) => source.slice(start, end);
  const rows = preprocess(source).tokens.map((token) => [
    token.text,
    typed(token),
    token.macro && typed(token.macro),
    token.fromMacroBody,
  ]);
  expect(rows.slice(1)).toEqual([
    ['=', '=', undefined, false],
    ['count', 'count', 'BELOW(count, N)', false],
    ['<', 'BELOW(count, N)', 'BELOW(count, N)', true],
    ['8', 'N', 'BELOW(count, N)', true],
    [';', ';', undefined, false],
  ]);
});

test('__LINE__ is hidden only as the whole argument of a call', () => {
  const source = 'f(a, __LINE__); g(__LINE__ + 1); case (__LINE__): x = { 0, __LINE__, };';
  expect(preprocess(source, { hidesLineArguments: true }).text).toBe(
    'f ( a , __LINE__ ) ; g ( 1 + 1 ) ; case ( 1 ) : x = { 0 , 1 , } ;',
  );
});

const hasCompiler = /Free Software/.test(String(spawnSync('gcc', ['--version']).stdout));

describe.skipIf(!hasCompiler)('gcc -E agrees -- skipped where there is no gcc', () => {
  const folder = mkdtempSync(join(tmpdir(), 'feasible-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function compiled(source: string) {
    writeFileSync(join(folder, 'main.c'), source);
    return compilerTokens(join(folder, 'main.c'), []).join(' ');
  }

  test.each(Object.entries(cases))('on %s', (_, [source, expected]) => {
    expect(compiled(source)).toBe(expected);
  });

  test('on random macros that call each other', () => {
    const row = (words: string[]) =>
      fc.array(fc.constantFrom(...words), { maxLength: 5 }).map((row) => row.join(' '));
    const plain = ['A', 'B', 'F', 'G', 'V', 'k', '1', '+', '()', '(A)', '(F)', 'F(B)', 'V(k, A)'];
    const withX = [...plain, 'x', 'x', '#x', 'F(x)', '(x)', 'k##x'];
    const program = fc.tuple(
      row(plain).map((body) => `#define A ${body}`),
      row(plain).map((body) => `#define B ${body}`),
      row(withX).map((body) => `#define F(x) ${body}`),
      row(withX).map((body) => `#define G(x) ${body}`),
      row([...withX, '__VA_ARGS__', '__VA_OPT__(x B)']).map((body) => `#define V(x, ...) ${body}`),
      row([...plain, 'G(A)', 'F(G(1))', 'V(F)', 'G(V(1, B))']).map((use) => `${use} ;`),
    );
    const sources = fc.sample(program, { seed: 1, numRuns: 1500 }).map((lines) => lines.join('\n'));
    const valid = sources.filter((source) => preprocess(source).messages.length === 0);
    const theirs = compiled(valid.join('\n@\n')).split(' @ ');
    expect(valid.length).toBeGreaterThan(1000);
    valid.forEach((source, index) => expect(preprocess(source).text, source).toBe(theirs[index]));
  });
});

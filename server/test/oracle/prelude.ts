/**
 * What every generated program may use without defining it. A program's file starts with just the
 * lines that it needs. `twin/runtime.h` defines the same types and globals for the twin.
 */

export interface Macro {
  readonly parameters?: readonly string[];
  readonly body: string;
}

export const macros: Record<string, Macro> = {
  LIMIT: { body: '4' },
  FLAG_A: { body: '0x1' },
  FLAG_B: { body: '0x2' },
  FLAG_C: { body: '(1 << 2)' },
  likely: { parameters: ['c'], body: '__builtin_expect(!!(c), 1)' },
  IS_SET: { parameters: ['x', 'm'], body: '(((x) & (m)) != 0)' },
  BETWEEN: { parameters: ['x', 'low', 'high'], body: '((x) >= (low) && (x) <= (high))' },
  MIN: { parameters: ['x', 'y'], body: '((x) < (y) ? (x) : (y))' },
  SET: { parameters: ['x', 'value'], body: '((x) = (value))' },
  BUMP: { parameters: ['x'], body: 'do { (x)++; } while (0)' },
  CHECK: { parameters: ['c', 'code'], body: 'do { if (!(c)) return (code); } while (0)' },
  ASSUME: { parameters: ['c'], body: 'do { if (!(c)) __builtin_unreachable(); } while (0)' },
};

/** The product reads the machine's own `assert`. The twin runs this one, which does the same. */
export const assertMacro: Macro = {
  parameters: ['c'],
  body: 'do { if (c) ; else abort(); } while (0)',
};

export const typedefs = ['byte', 'handler'];

export const globals: Record<string, string> = {
  verbose: 'int',
  level: 'int',
  tiny: 'unsigned char',
  port: 'volatile int',
  cursor: 'int *',
  root: 'struct node',
};

/** No two records have a member of the same name. */
export const members: Record<string, string> = {
  mode: 'int',
  len: 'int',
  flags: 'unsigned',
  next: 'struct node *',
  whole: 'int',
  raw: 'unsigned',
  half: 'short',
  bytes: 'unsigned char [4]',
  ready: 'unsigned',
  delta: 'int',
  kind: 'unsigned',
};

export const bitFields = ['ready', 'delta', 'kind'];

export const enumerators = ['IDLE', 'BUSY', 'DONE'];

/** Functions that the product is told nothing of. Their twins do all that such a function can. */
export const unknownFunctions = ['input', 'sink', 'touch'];

export const libraryFunctions = ['abort', 'exit', 'abs', 'memset'];

/** A line stands before those that mention its name. */
const lines: [name: RegExp, line: string][] = [
  [/\bassert\b/, '#include <assert.h>'],
  ...Object.entries(macros).map(([name, macro]): [RegExp, string] => [
    new RegExp(`\\b${name}\\b`),
    `#define ${name}${macro.parameters ? `(${macro.parameters.join(', ')})` : ''} ${macro.body}`,
  ]),
  [/\bbyte\b/, 'typedef unsigned char byte;'],
  [/\bhandler\b/, 'typedef int (*handler)(int, int *);'],
  [/\b(IDLE|BUSY|DONE|state)\b/, 'enum state { IDLE, BUSY, DONE };'],
  [/\b(node|root)\b/, 'struct node { int mode; int len; unsigned flags; struct node *next; };'],
  [/\bbits\b/, 'struct bits { unsigned ready : 1; int delta : 3; unsigned kind : 2; };'],
  [/\bword\b/, 'union word { int whole; unsigned raw; short half; unsigned char bytes[4]; };'],
  ...Object.entries(globals).map(([name, type]): [RegExp, string] => [
    new RegExp(`\\b${name}\\b`),
    `extern ${type} ${name};`,
  ]),
  [/\binput\b/, 'int input(void);'],
  [/\bsink\b/, 'void sink(long);'],
  [/\btouch\b/, 'void touch(int *);'],
  [/\babort\b/, 'void abort(void);'],
  [/\bexit\b/, 'void exit(int);'],
  [/\babs\b/, 'int abs(int);'],
  [/\bmemset\b/, 'void *memset(void *, int, __SIZE_TYPE__);'],
];

export function preludeFor(body: string): string {
  const needed = lines.filter(([name]) => name.test(body));
  return needed.map(([, line]) => `${line}\n`).join('');
}

/** The body of a whole file, such as one that the oracle printed. Comments go too. */
export function withoutPrelude(text: string): string {
  const known = new Set(lines.map(([, line]) => line));
  const bare = text.replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '').replace(/^ *\d+ {2}/gm, '');
  return bare.replace(/^.*\n/gm, (line) => (known.has(line.trim()) ? '' : line));
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixturesFolder } from '../fixtures/open';
import { Random } from '../oracle/generator/random';

const fixtures = readdirSync(fixturesFolder, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.c'))
  .sort()
  .map((file) => readFileSync(join(fixturesFolder, file), 'utf8').replace(/\/\/.*/g, ''));

const scraps = [
  ...'( ) [ ] { } ; , : ? * & . -> ... = ++ # ## \\ " \' /* @ \0 \r \u00e9 \ud800'.split(' '),
  ...'if else do while for switch case default goto break continue return sizeof'.split(' '),
  ...'struct union enum typedef static extern volatile void float _Bool asm typeof'.split(' '),
  ...['define', 'undef', 'if', 'elif', 'else', 'endif', 'include', 'line', 'pragma', 'embed'].map(
    (directive) => `\n#${directive} `,
  ),
  ...'__VA_ARGS__ __VA_OPT__( defined( __has_include( _Pragma( __LINE__ UNKNOWN('.split(' '),
];

/** Words of one class can stand for each other, so that the text parses and reaches the lowering. */
const classes = [
  '+ - * / % << >> & | ^ < <= > >= == != && || = += <<= ,'.split(' '),
  '0 1 -1 2147483647 4294967296u 0xffffffffffffffff 1e999 0.5 08 "s" \'\\xff\' (void)0'.split(' '),
  'int char long unsigned float double void _Bool __int128 UNKNOWN typeof(0) struct{}'.split(' '),
  ['if', 'while', 'switch'],
  ['break', 'continue', 'return'],
];

/** A fixture with a few random mistakes. The same seed and fixtures give the same text. */
export function mutant(seed: number): string {
  const random = new Random(seed);
  const words = wordsOf(random.pick(fixtures));
  for (let count = random.between(1, 12); count > 0; count--) mutate(words, random);
  return words.join('');
}

export function wordsOf(text: string): string[] {
  return text.match(/\s*(\w+|"[^"\n]*"|[-+<>=!&|]+|\S)/gu) ?? [];
}

function mutate(words: string[], random: Random): void {
  const at = random.between(0, words.length - 1);
  const stretch = (from: string[]) => {
    const start = random.between(0, from.length - 1);
    return from.slice(start, start + random.between(1, 12));
  };
  random.weighted<unknown>([
    [20, () => replaceWithItsLike(words, at, random)],
    [4, () => copyStatement(words, at, random)],
    [2, () => words.splice(at, random.between(1, 3))],
    [2, () => words.splice(at, 0, ` ${random.pick(scraps)}`)],
    [1, () => words.splice(at, 0, ...stretch(wordsOf(random.pick(fixtures))))],
    [1, () => words.splice(at, 0, `\n#define ${words[at]?.trim()}`, ...stretch(words), '\n')],
    [0.2, () => words.splice(at)],
  ]);
}

function replaceWithItsLike(words: string[], at: number, random: Random): void {
  const word = words[at]?.trim() ?? '';
  const known = classes.find((members) => members.includes(/^\d/.test(word) ? '0' : word));
  const isName = (each: string) => /^\s*[a-z_]/i.test(each);
  const nearby = words.slice(Math.max(0, at - 30), at + 30).filter(isName);
  if (known) words[at] = ` ${random.pick(known)} `;
  else if (isName(word)) words[at] = ` ${random.pick(nearby).trim()}`;
}

function copyStatement(words: string[], at: number, random: Random): void {
  const after = (index: number) => words.indexOf(';', index) + 1;
  const start = after(Math.max(0, at + random.between(-60, 60)));
  words.splice(after(at), 0, ...words.slice(start, after(start)));
}

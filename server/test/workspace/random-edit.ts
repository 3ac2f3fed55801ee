import type { Random } from '../oracle/generator/random';

/** What is typed on the way to valid code, and what changes the meaning of all that follows. */
const scraps = [
  ...'{ } ( ) ; , " \' /* */ // \\ * & ! x 0 else return static typedef'.split(' '),
  ...['if 0', 'if 1', 'else', 'endif', 'pragma pack(1)', 'line 7', 'include "absent.h"'].map(
    (directive) => `\n#${directive}\n`,
  ),
];

const alike = [
  ['==', '!=', '<', '<=', '>', '>='],
  ['&&', '||'],
  ['0', '1', '2', '255', '-1'],
  ['int', 'char', 'unsigned', 'long', '_Bool', 'volatile int'],
  ['static', 'extern', ''],
  ['if', 'while'],
];

/** The text after one random edit, which may well break it. */
export function randomEdit(text: string, random: Random): string {
  const at = random.between(0, text.length);
  const splice = (start: number, end: number, typed = '') =>
    text.slice(0, start) + typed + text.slice(end);
  const find = (pattern: RegExp) => {
    const [start, found] = nextMatch(text, pattern, at);
    return { start, found, end: start + found.length };
  };
  const name = () => nextMatch(text, /\b[a-z_]\w*/gi, random.between(0, text.length))[1];
  const line = find(/^.*\n/gm);
  const nearLine = nextMatch(text, /^/gm, Math.max(0, at + random.between(-300, 300)))[0];
  const topLevel = find(/^(?<=^[}\n]\n?)/gm).start;

  const replace = (pattern: RegExp, replacement: (old: string) => string) => {
    const { start, end, found } = find(pattern);
    return splice(start, end, replacement(found));
  };
  const itsLike = (word: string) =>
    random.pick(alike.find((words) => words.includes(word)) ?? alike[2]);
  const moveFunction = () => {
    const { start, end, found } = find(/^\w.*\s*\{\n(?:[^}\n].*\n|\n)*\}\n/gm);
    const rest = splice(start, end);
    const [place] = nextMatch(rest, /(?<=^\}\n)/gm, random.between(0, rest.length));
    return rest.slice(0, place) + found + rest.slice(place);
  };
  const declaration = () =>
    random.pick([
      `#define ${name()} ${random.pick(['0', '1', '', name()])}`,
      `#undef ${name()}`,
      `typedef char ${name()};`,
      `enum { ${name()} = 1 };`,
      `static const int ${name()} = 0;`,
      `_Noreturn void ${name()}();`,
      `int ${name()}(int *out) { *out = 1; return 0; }`,
    ]);

  return random.weighted([
    [6, () => replace(/[=!<>]=|&&|\|\||\b(\d+|int|char|long|static|if|while)\b/g, itsLike)],
    [3, () => replace(/(?<=^(?:#\s*define|typedef|enum).*)\b(\d+|int|char)\b/gm, itsLike)],
    [2, () => replace(/\b[a-z_]\w*/gi, name)],
    [2, () => splice(line.start, line.end)],
    [2, () => splice(nearLine, nearLine, line.found)],
    [2, () => splice(line.start, line.start, random.pick(['\n', '  ', '/* note */', '// a\n']))],
    [2, () => splice(topLevel, topLevel, `${declaration()}\n`)],
    [2, moveFunction],
    [2, () => splice(at, at, random.pick(scraps))],
    [1, () => splice(at, at + random.between(1, 40))],
    [1, () => replace(/[{}]/g, () => '')],
  ]);
}

/** The first match at or after an offset, or else the text's first. */
function nextMatch(text: string, pattern: RegExp, from: number): [number, string] {
  pattern.lastIndex = from;
  const match = pattern.exec(text) ?? pattern.exec(text);
  return match ? [match.index, match[0]] : [0, ''];
}

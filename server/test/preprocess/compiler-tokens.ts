/** The oracle for the preprocessor: what `gcc -E` makes of a file. */
import { execFileSync } from 'node:child_process';

/** Written apart from our lexer, so that a mistake in that shows. */
const token = new RegExp(
  [
    /(?:u8|[LuU])?"(?:[^"\\\n]|\\.)*"/,
    /(?:u8|[LuU])?'(?:[^'\\\n]|\\.)*'/,
    /\.?\d(?:[eEpP][+-]|'\w|[\w.$])*/,
    /[\w$\u0080-\uffff]+/,
    /%:%:|\.\.\.|<<=|>>=|<<|>>|->|\+\+|--|&&|\|\||##|<:|:>|<%|%>|%:|[-+*/%&|^<>=!]=|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const digraphs = new Map([
  ['<:', '['],
  [':>', ']'],
  ['<%', '{'],
  ['%>', '}'],
  ['%:', '#'],
  ['%:%:', '##'],
]);

export function compilerTokens(file: string, flags: readonly string[]): string[] {
  const output = execFileSync('gcc', ['-E', '-P', '-w', ...flags, file], {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    env: { ...process.env, SOURCE_DATE_EPOCH: '0' },
  });
  const code = output.replace(/^\s*#\s*(?:pragma|ident)\b.*$/gm, '');
  return (code.match(token) ?? []).map((text) => digraphs.get(text) ?? text);
}

/** The first place where two rows of tokens differ, with some before it. */
export function firstDifference(ours: readonly string[], theirs: readonly string[]) {
  const length = Math.max(ours.length, theirs.length);
  for (let index = 0; index < length; index++) {
    if (ours[index] === theirs[index]) continue;
    const around = (tokens: readonly string[]) =>
      tokens.slice(Math.max(0, index - 12), index + 6).join(' ');
    return { index, ours: around(ours), theirs: around(theirs) };
  }
  return undefined;
}

import { eastAsianWidth } from 'get-east-asian-width';
import type { Range } from '../../../../shared/src/views';
import { printable, type Colors } from '../terminal';

const tabWidth = 8;
const longestLine = 160;
const contextBefore = 60;

/** A source line with its number, and under it a mark as long as the range. */
export function excerpt(line: string, { start, end }: Range, colors: Colors): string {
  const markEnd = end.line === start.line ? end.character : line.trimEnd().length;
  const from = line.length > longestLine ? Math.max(0, start.character - contextBefore) : 0;
  const to = from + longestLine;
  const upTo = (offset: number): string =>
    shown((from > 0 ? '...' : '') + line.slice(from, Math.min(offset, to)));

  const column = widthOf(upTo(start.character));
  const mark = '^'.padEnd(widthOf(upTo(markEnd)) - column, '~');
  const number = String(start.line + 1).padStart(5);
  const text = upTo(to).trimEnd() + (line.length > to ? '...' : '');
  return `${number} | ${text}\n${' '.repeat(number.length)} | ${' '.repeat(column)}${colors.green(mark)}\n`;
}

/** Tabs become spaces, since the margin would move their stops. */
function shown(text: string): string {
  const pieces = printable(text.replaceAll('\f', ' ')).split('\t');
  return pieces.reduce(
    (left, right) => left + ' '.repeat(tabWidth - (widthOf(left) % tabWidth)) + right,
  );
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text.replace(/\p{Mark}/gu, '')) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

import { InvalidInput } from '../failure';
import type { Header } from '../piece';
import type { PieceReader } from '../piece-reader';
import { type Lexeme, spell } from '../text/lexeme';

export interface NamedHeader {
  readonly header: Header;
  /** What follows the name: the parameters of `#embed`. */
  readonly rest: readonly Lexeme[];
}

/** Reads the line of `#include` or one of its kin. */
export function readHeaderLine(reader: PieceReader, directive: string): NamedHeader {
  const name = reader.lexer.headerName();
  if (name === undefined) return headerIn(reader.expandLine(), directive);
  return { header: headerOf(name, directive), rest: reader.lexer.restOfLine() };
}

/** Reads the operand of `__has_include` or one of its kin, where a macro may give the name. */
export function readHeaderOperand(reader: PieceReader, operator: Lexeme): NamedHeader {
  const tokens = reader.expander.operand(operator);
  return headerIn(tokens[0]?.name ? reader.expander.expandAll(tokens) : tokens, operator.text);
}

function headerIn(tokens: readonly Lexeme[], user: string): NamedHeader {
  const isQuoted = tokens[0]?.kind === 'string' && tokens[0].text.startsWith('"');
  const last = tokens[0]?.text === '<' ? tokens.findIndex(({ text }) => text === '>') : -1;
  if (!isQuoted && last < 0) throw new InvalidInput(`\`${user}\` needs "a file" or <a file>.`);
  const length = isQuoted ? 1 : last + 1;
  return { header: headerOf(spell(tokens.slice(0, length)), user), rest: tokens.slice(length) };
}

function headerOf(delimited: string, user: string): Header {
  const name = delimited.slice(1, -1);
  if (name === '') throw new InvalidInput(`\`${user}\` names no file.`);
  return { name, angled: delimited.startsWith('<'), next: user.includes('_next') };
}

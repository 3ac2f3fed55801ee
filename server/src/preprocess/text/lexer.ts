import type { MacroTable } from '../macros/macro-table';
import type { TokenKind } from '../token';
import { type Anchor, DIGRAPH, digraphs, Lexeme, SPACE_BEFORE } from './lexeme';
import {
  afterLineEnd,
  afterSplices,
  APOSTROPHE,
  BACKSLASH,
  CARRIAGE_RETURN,
  commentEnd,
  detached,
  isBlank,
  isDigitSeparator,
  isLineEnd,
  LINE_FEED,
  QUOTE,
  type Scanned,
  scanLiteral,
  scanToken,
  SLASH,
  withoutSplices,
} from './scan';

/** One string for each long punctuator, so that later layers compare them by address. */
const longPunctuators = new Map(
  '... <<= >>= << >> -> ++ -- && || ## -= += *= /= %= &= |= ^= <= >= == !='
    .split(' ')
    .map((text) => [text, text]),
);

/** Reads tokens from the anchor's offset on, one line at a time. */
export class Lexer {
  position: number;
  /** Where a comment opens that the text never closes. */
  unclosedComment: number | undefined;
  private lineStart: number;

  constructor(
    private readonly text: string,
    private readonly anchor: Anchor,
    private readonly table: MacroTable,
  ) {
    this.position = anchor.offset;
    this.lineStart = anchor.offset;
  }

  /** The next token of this line, or `undefined` at its end. */
  next(): Lexeme | undefined {
    const { text } = this;
    const start = this.afterBlanks(this.position);
    const flags = start > this.position || start === this.lineStart ? SPACE_BEFORE : 0;
    this.position = start;
    if (isLineEnd(text, start)) return undefined;

    const { kind, end } = scanToken(text, start);
    const mayContinue = text[end] === '\\' || text[end + 1] === '\\';
    if (mayContinue) return this.nextAcrossSplices(start, flags);
    const spelling = text.slice(start, end);
    const isWord = kind === 'identifier' || kind === 'punctuator' || kind === 'number';
    return this.take(kind, isWord ? spelling : withoutSplices(spelling), end, flags);
  }

  restOfLine(): Lexeme[] {
    const tokens: Lexeme[] = [];
    for (let token = this.next(); token; token = this.next()) tokens.push(token);
    return tokens;
  }

  /** Goes from the end of a line to the start of the next. False at the end of the text. */
  nextLine(): boolean {
    if (this.position >= this.text.length) return false;
    this.position = afterLineEnd(this.text, this.position);
    this.lineStart = this.position;
    return true;
  }

  startsLine(token: Lexeme): boolean {
    return token.start === this.lineStart;
  }

  /** Whether only blanks and comments are left on this line. */
  seesLineEnd(): boolean {
    const position = this.afterBlanks(this.position);
    return position >= this.text.length || isLineEnd(this.text, position);
  }

  /** Whether `(` comes next, on this line or a later one. */
  seesParenthesis(): boolean {
    const { text } = this;
    let position = this.afterBlanks(this.position);
    while (position < text.length && isLineEnd(text, position)) {
      position = this.afterBlanks(position + 1);
    }
    return text[position] === '(';
  }

  /** `<name>` or `"name"` with its delimiters, inside which nothing is a comment or an escape. */
  headerName(): string | undefined {
    const pattern = /<[^>\r\n]*>|"[^"\r\n]*"/y;
    pattern.lastIndex = this.afterBlanks(this.position);
    const name = pattern.exec(this.text)?.[0];
    if (name === undefined) return undefined;
    this.position = pattern.lastIndex;
    return detached(name);
  }

  /** Passes over the rest of the line without making tokens, and returns it as typed. */
  skipLine(): string {
    const { text, position: start } = this;
    let position = start;
    while (position < text.length) {
      const code = text.charCodeAt(position);
      if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
      if (code === SLASH || code === BACKSLASH) {
        position = Math.max(this.afterBlanks(position), position + 1);
      } else if (code === QUOTE || (code === APOSTROPHE && !isDigitSeparator(text, position))) {
        position = scanLiteral(text, position).end;
      } else {
        position++;
      }
    }
    this.position = position;
    return text.slice(start, position);
  }

  /** Passes over lines up to the next directive, and returns its `#`. */
  skipToDirective(): Lexeme | undefined {
    for (this.skipLine(); this.nextLine(); this.skipLine()) {
      this.position = this.afterBlanks(this.position);
      const first = this.text[this.position];
      const token = first === '#' || first === '%' ? this.next() : undefined;
      if (token?.text === '#') return token;
    }
    return undefined;
  }

  /** Scans a copy of the text ahead with its splices taken out, long enough to hold the token. */
  private nextAcrossSplices(start: number, flags: number): Lexeme {
    const { text } = this;
    const longestLookahead = 10;
    let joined: string;
    let scanned: Scanned;
    let size = 32;
    do {
      size *= 2;
      joined = withoutSplices(text.slice(start, start + size));
      scanned = scanToken(joined, 0);
    } while (scanned.end + longestLookahead > joined.length && start + size < text.length);

    let end = start;
    for (let count = 0; count < scanned.end; count++) end = afterSplices(text, end) + 1;
    return this.take(scanned.kind, joined.slice(0, scanned.end), end, flags);
  }

  private take(kind: TokenKind, spelling: string, end: number, flags: number): Lexeme {
    const { anchor } = this;
    const from = this.position - anchor.offset;
    const to = end - anchor.offset;
    this.position = end;
    if (kind === 'identifier') {
      const name = this.table.nameOf(spelling);
      return new Lexeme(kind, name.text, name, anchor, from, to, flags);
    }
    if (kind === 'punctuator' && spelling.length > 1) {
      const plain = longPunctuators.get(spelling);
      const text = plain ?? digraphs.get(spelling) ?? spelling;
      return new Lexeme(kind, text, undefined, anchor, from, to, plain ? flags : flags | DIGRAPH);
    }
    return new Lexeme(kind, detached(spelling), undefined, anchor, from, to, flags);
  }

  /** Passes blanks, comments and splices, but not the end of the line. */
  private afterBlanks(position: number): number {
    const { text } = this;
    while (position < text.length) {
      const code = text.charCodeAt(position);
      let end = position;
      if (isBlank(code)) end++;
      else if (code === SLASH) end = this.afterComment(position);
      else if (code === BACKSLASH) end = afterSplices(text, position);
      if (end === position) break;
      position = end;
    }
    return position;
  }

  private afterComment(start: number): number {
    const end = commentEnd(this.text, start);
    if (end === undefined) this.unclosedComment = start;
    return end ?? this.text.length;
  }
}

/** The tokens of one line that stands in no file: a macro's body, or the result of `##`. */
export function tokenize(text: string, table: MacroTable): Lexeme[] {
  const anchor = { document: { file: { path: '', text } }, offset: 0 };
  return new Lexer(text, anchor, table).restOfLine();
}

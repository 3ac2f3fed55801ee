import type { Name } from '../macros/macro-table';
import type { MacroCall, SourceFile, Token, TokenKind } from '../token';

/** Where a piece of a file now stands. Moving it moves all of the piece's tokens at once. */
export interface Anchor {
  readonly document: { readonly file: SourceFile };
  offset: number;
}

/** A stretch of text, counted from an anchor. */
export interface Stretch {
  readonly anchor: Anchor;
  readonly from: number;
  readonly to: number;
}

export const SPACE_BEFORE = 1;
/** A macro's name met inside that macro's own expansion. It never expands again. */
export const PAINTED = 2;
const FROM_MACRO_BODY = 4;
export const DIGRAPH = 8;
/** The number that `__LINE__` became. */
export const LINE_NUMBER = 16;
/** The bits above the flags hold the packing of a `struct` or `union`. */
export const PACKING_SHIFT = 8;

export const digraphs: ReadonlyMap<string, string> = new Map([
  ['<:', '['],
  [':>', ']'],
  ['<%', '{'],
  ['%>', '}'],
  ['%:', '#'],
  ['%:%:', '##'],
]);

/** A token as the preprocessor handles it. */
export class Lexeme implements Token, Stretch {
  // These are only declared: a field that is first set to `undefined` slows every construction.
  declare readonly kind: TokenKind;
  declare readonly text: string;
  /** For an identifier. */
  declare readonly name: Name | undefined;
  declare readonly anchor: Anchor;
  declare readonly from: number;
  declare readonly to: number;
  declare readonly flags: number;
  declare macro: MacroCall | undefined;

  constructor(
    kind: TokenKind,
    text: string,
    name: Name | undefined,
    anchor: Anchor,
    from: number,
    to: number,
    flags: number,
  ) {
    this.kind = kind;
    this.text = text;
    this.name = name;
    this.anchor = anchor;
    this.from = from;
    this.to = to;
    this.flags = flags;
    this.macro = undefined;
  }

  get file(): SourceFile {
    return this.anchor.document.file;
  }

  get start(): number {
    return this.anchor.offset + this.from;
  }

  get end(): number {
    return this.anchor.offset + this.to;
  }

  get fromMacroBody(): boolean {
    return this.has(FROM_MACRO_BODY);
  }

  get packing(): number | undefined {
    return this.flags >> PACKING_SHIFT || undefined;
  }

  /** As it was typed, for `#` and `##`. */
  get spelling(): string {
    if (!this.has(DIGRAPH)) return this.text;
    return [...digraphs].find(([, text]) => text === this.text)?.[0] ?? this.text;
  }

  has(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  withFlags(flags: number): Lexeme {
    if (flags === this.flags) return this;
    return new Lexeme(this.kind, this.text, this.name, this.anchor, this.from, this.to, flags);
  }

  withSpace(space: boolean): Lexeme {
    return this.withFlags(space ? this.flags | SPACE_BEFORE : this.flags & ~SPACE_BEFORE);
  }

  /** This token of a macro's body, as the call at `site` makes it. */
  madeAt(site: Stretch): Lexeme {
    const flags = this.flags | FROM_MACRO_BODY;
    return new Lexeme(this.kind, this.text, this.name, site.anchor, site.from, site.to, flags);
  }
}

/** A token that nobody typed, in place of the text at `site`. */
export function madeToken(kind: TokenKind, text: string, site: Stretch, flags = 0): Lexeme {
  const { anchor, from, to } = site;
  return new Lexeme(kind, text, undefined, anchor, from, to, flags | FROM_MACRO_BODY);
}

/** Stands for text that could not be produced, so that the code around it is never analyzed. */
export function gapToken(site: Stretch): Lexeme {
  return madeToken('other', '\ufffd', site);
}

/** The tokens as text, with one space wherever there was any. */
export function spell(tokens: readonly Lexeme[], spellOne = spellingOf): string {
  return tokens
    .map((token, index) => (index > 0 && token.has(SPACE_BEFORE) ? ' ' : '') + spellOne(token))
    .join('');
}

function spellingOf(token: Lexeme): string {
  return token.spelling;
}

/** What a string literal holds, with only `\\` and `\"` undone, as for `_Pragma`. */
export function stringContents({ text }: Lexeme): string {
  return text.slice(text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
}

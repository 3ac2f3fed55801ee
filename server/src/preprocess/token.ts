/** The text of one file, as decoded or as the editor holds it. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

export type TokenKind = 'identifier' | 'number' | 'character' | 'string' | 'punctuator' | 'other';

/**
 * A token after preprocessing. `start` and `end` are UTF-16 offsets of what the user typed in
 * `file`: the token itself, also when it is a macro's argument, or else the outermost macro call
 * whose body made it.
 *
 * A token outlives edits elsewhere in its file and follows its text as that moves. Its position is
 * therefore computed on demand: never copy a token with `...`, and never keep an offset.
 */
export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** The outermost macro call that this token came out of, as body or as argument. */
  readonly macro: MacroCall | undefined;
  /** Whether a macro's body made it, so that the user never typed it here. */
  readonly fromMacroBody: boolean;
  /** On `struct` and `union`, the alignment in bytes that a `#pragma pack` in force sets. */
  readonly packing?: number;
}

export interface MacroCall {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/**
 * The first and last token of a piece of code, counted from the start of its top-level
 * declaration. Nothing past the preprocessor holds offsets, so moving a function changes nothing.
 */
export interface Span {
  readonly first: number;
  readonly last: number;
}

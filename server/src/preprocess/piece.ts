/**
 * A file is preprocessed as a row of *pieces*: whole lines, most often one top-level declaration
 * with the comments and directives above it. An `#include` ends a piece.
 *
 *     #include <stdio.h>               piece 1: no tokens, includes stdio.h
 *     #define LIMIT 8                  piece 2: writes LIMIT; reads int, table, SCALE
 *     int table[LIMIT * SCALE];
 *
 * A piece records all that it depended on. Wherever the same text meets the same macros it is
 * replayed, not read again. That one rule shares a header among the files that include it, and
 * confines an edit to the declarations that it touches.
 */
import type { MacroUse } from './macros/macro-table';
import type { Notice } from './notice';
import type { Anchor, Stretch } from './text/lexeme';
import type { Token } from './token';

/** A piece as later layers see it. The same object always has the same tokens. */
export interface TokenRun {
  readonly tokens: readonly Token[];
  /** Its opening braces less its closing ones. */
  readonly braces: number;
}

export interface Piece extends TokenRun {
  readonly anchor: Anchor;
  readonly length: number;
  readonly lines: number;
  /** The number of `#if`s of this file that are open at its start, and at its end. */
  readonly conditionalsBefore: number;
  readonly conditionalsAfter: number;
  readonly macros: MacroUse;
  readonly answers: readonly Answer[];
  readonly notices: readonly PieceNotice[];
  /** What macro expansion cost. */
  readonly steps: number;
  /** The directive that ended it, which is for the whole translation unit to carry out. */
  readonly ending: Ending | undefined;
}

export type Ending =
  | {
      readonly kind: 'include';
      readonly header: Header;
      readonly site: Stretch;
      /** For `#import`. */
      readonly once: boolean;
    }
  | { readonly kind: 'line'; readonly line: number; readonly fileName: string | undefined };

export interface Header {
  readonly name: string;
  readonly angled: boolean;
  /** For `#include_next`. */
  readonly next: boolean;
}

/** What a piece may need to know besides its text and the macros. */
export type Question =
  | { readonly kind: 'line' | 'file name' | 'main file name' | 'include level' | 'identity' }
  /** The name of a header such as `config.h` that could not be found. */
  | { readonly kind: 'missing configuration' }
  | { readonly kind: 'has header' | 'bytes'; readonly header: Header };

export interface Answer {
  readonly question: Question;
  readonly value: string | number | boolean | Uint8Array | undefined;
}

export interface PieceNotice extends Pick<Notice, 'kind' | 'message'> {
  readonly site: Stretch;
}

import type { Token } from '../preprocess/token';

/** One top-level declaration, as a range of the tokens that were split. */
export interface TopLevelRange {
  readonly start: number;
  /** One past the last token. */
  readonly end: number;
  /** For a function definition, the index of its body's `{`. */
  readonly bodyStart: number | undefined;
}

/** Cuts tokens into top-level declarations. It needs no knowledge of typedef names. */
export function splitDeclarations(tokens: readonly Token[]): TopLevelRange[] {
  throw new Error(`Splitting ${tokens.length} tokens is not written yet.`);
}

import type { Span } from '../preprocess/token';

/** A function holds code whose meaning we do not know, so nothing may be claimed about it. */
export class UnsupportedCode extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

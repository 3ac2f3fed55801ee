import { maxSyntaxNesting } from '../budgets';
import type { Span } from '../preprocess/token';
import type { Unparsed } from './declaration';

/** Thrown to give up on a declaration. It is no `Error`, as a stack trace would only cost time. */
export class Trouble {
  readonly node: Unparsed;

  constructor(span: Span, message: string, cause: Unparsed['cause'] = 'syntax') {
    this.node = { kind: 'unparsed', span, cause, message };
  }
}

export function nestedTooDeeply(span: Span): Trouble {
  return new Trouble(span, `the code is nested more than ${maxSyntaxNesting} deep`, 'limit');
}

import { maxNestedFirstLooks } from '../budgets';
import type { Span } from '../preprocess/token';
import { UnsupportedCode } from './unsupported-code';

/**
 * Some code is checked twice, as the initializer of an `__auto_type` is for its type and then for
 * its value. One first look inside another doubles the work, so their nesting is bounded.
 */
export class FirstLooks {
  private depth = 0;

  take<Result>(span: Span, look: () => Result): Result {
    if (this.depth >= maxNestedFirstLooks) {
      const message = `Inferred types and lengths are nested more than ${maxNestedFirstLooks} deep.`;
      throw new UnsupportedCode(message, span);
    }
    this.depth++;
    try {
      return look();
    } finally {
      this.depth--;
    }
  }
}

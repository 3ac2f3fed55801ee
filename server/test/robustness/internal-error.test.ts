import { test, vi } from 'vitest';
import type * as lowering from '../../src/cfg/lower-function';
import { check } from '../fixtures/check';

vi.mock('../../src/cfg/lower-function', async (original) => {
  const actual = await original<typeof lowering>();
  const lowerFunction: typeof actual.lowerFunction = (typed, callees) => {
    if (typed.name === 'broken') throw new TypeError('a planted fault');
    return actual.lowerFunction(typed, callees);
  };
  return { ...actual, lowerFunction };
});

test('an internal error costs one function, and its callers only what it would have told them', () =>
  check(`
static int broken(void) { return 0; } //! incomplete "Internal error: a planted fault"
int caller(void) {
    int unset;
    if (broken()) //! unblocked
        return unset; //! uninitialized unset
    return 0;
}`));

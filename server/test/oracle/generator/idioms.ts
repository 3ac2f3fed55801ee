import { branchIdioms } from './branch-idioms';
import { callIdioms } from './call-idioms';
import { loopIdioms } from './loop-idioms';
import { memoryIdioms } from './memory-idioms';
import type { Scope } from './scope';

/** Statements whose branches are correlated, in one of the ways that C programs have. */
export function idiom(scope: Scope): string {
  const { random } = scope;
  const family = random.weighted([
    [10, () => branchIdioms],
    [4, () => loopIdioms],
    [4, () => memoryIdioms],
    [scope.helpers.length && 12, () => callIdioms],
  ]);
  scope.room -= 3;
  return random.pick(family)(scope);
}

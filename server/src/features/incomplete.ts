import type { Incomplete } from '../../../shared/src/views';
import type { DefinedFunction } from '../workspace/unit';
import { locationOf } from './positions';

/** Why fewer claims are made about a function. Ask last: any feature may spend a budget. */
export function incompleteOf(fn: DefinedFunction): Incomplete | undefined {
  const reason = fn.incomplete();
  if (reason === undefined) return undefined;
  return { location: locationOf(fn.nameToken), function: fn.name, reason };
}

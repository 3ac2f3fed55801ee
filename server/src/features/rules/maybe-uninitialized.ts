import type { Assign } from '../../cfg/instruction';
import { orderOf } from '../../cfg/order';
import { placesReadBy } from '../../cfg/reads';
import { type Site, sitesOf } from '../../cfg/site';
import { locatorsOf, type Place } from '../../cfg/term';
import type { Analyzed } from '../analyzed';
import { dominatorsOf } from '../reachability';
import { usesInTest } from './configured';
import type { Rule } from './rule';
import { unwrittenAlarm, type UnwrittenRead, unwrittenReads } from './unwritten-reads';

export const maybeUninitialized: Rule = {
  name: 'maybe-uninitialized',
  severity: 'warning',
  summary: 'A variable may be read before it is set',
  description:
    'Some path that avoids every known infeasible segment does not write the variable before ' +
    'this read.',
  help:
    'Follow the path. Set the variable on it, or keep it from reaching the read. An initializer ' +
    'such as `= 0` silences the finding and may hide the bug.',

  find: (analyzed) =>
    unwrittenReads(analyzed)
      .filter((unwritten) => !unwritten.certain && !skipsFillingLoop(analyzed, unwritten))
      .filter((unwritten, _, all) => !all.some((other) => repeats(analyzed, unwritten, other)))
      .map((unwritten) => unwrittenAlarm(analyzed, unwritten)),
};

/**
 * An array of which any element is written counts as set. So it does where the loop that fills it
 * would have to run no turn at all, unless the index that is read depends on that loop's bound.
 */
function skipsFillingLoop(analyzed: Analyzed, { witness, turn }: UnwrittenRead): boolean {
  const { graph } = analyzed;
  const { place } = witness.use.instruction;
  if (!turn || !isElement(place) || !orderOf(graph).isLoopHead(turn.from)) return false;
  const counters = new Set(sitesOf(graph, 'assign').flatMap(countedPlace));
  const indexes = new Set(locatorsOf(place).flatMap(placesReadBy));
  return usesInTest(analyzed, turn.from)
    .map((use) => use.instruction.place)
    .every((tested) => counters.has(tested) || !indexes.has(tested));
}

function isElement({ step, parent }: Place): boolean {
  return step?.kind === 'index' || (parent !== undefined && isElement(parent));
}

/** A counter: a place that is computed from itself. */
function countedPlace({ instruction: { place, value } }: Site<Assign>): Place[] {
  return placesReadBy(value).includes(place) ? [place] : [];
}

/** A call that fails leaves all the members unset, and the first that is read stands for them. */
function repeats({ graph }: Analyzed, later: UnwrittenRead, earlier: UnwrittenRead): boolean {
  const [use, before] = [later.witness.use, earlier.witness.use];
  if (later.turn?.label?.kind !== 'outcome' || later.turn !== earlier.turn) return false;
  if (use.instruction.place.base !== before.instruction.place.base) return false;
  if (use.block === before.block) return before.index < use.index;
  return dominatorsOf(graph, use.block).has(before.block);
}

/** The summaries of functions that call one another, or themselves. */
import { isDeepStrictEqual } from 'node:util';
import { exactRecursionRounds, mostRecursionRounds } from '../budgets';
import type { Outcome, Summary } from '../cfg/summary';
import { valueTypeOf } from '../semantics/c-type';
import { encloses } from '../semantics/intervals';
import type { TypedFunction } from '../semantics/typed-statement';
import type { Interval } from '../semantics/value-type';
import { type DefinedFunction, postorderFrom } from './call-graph';

export type Known = Summary | 'unknown';
export type Assumed = ReadonlyMap<DefinedFunction, Known>;

/** Analyzes a function anew, given what the others of its cycle are assumed to do. */
export type Attempt = (fn: DefinedFunction, assumed: Assumed) => Known;

/**
 * Callees first, as far as a cycle allows. The order does not depend on which member was asked for,
 * or on where in a file any of them stands.
 */
export function orderOfCycle<Member extends { readonly fn: DefinedFunction }>(
  members: readonly Member[],
  calleesOf: (member: Member) => readonly Member[],
): Member[] {
  const inside = new Set(members);
  const comesFirst = ({ fn: a }: Member, { fn: b }: Member): boolean =>
    a.name === b.name ? a.file < b.file : a.name < b.name;
  const first = members.reduce((least, member) => (comesFirst(member, least) ? member : least));
  return postorderFrom(first, (member) => calleesOf(member).filter((each) => inside.has(each)));
}

/** The last attempt at each member is one that holds. */
export function solveCycle(order: readonly DefinedFunction[], attempt: Attempt): void {
  if (reachesFixedPoint(order, attempt)) return;

  // One pass is sound as it stands, since it assumes nothing of a function that is still to come.
  const assumed = new Map<DefinedFunction, Known>(order.map((fn) => [fn, 'unknown']));
  for (const fn of order) assumed.set(fn, attempt(fn, assumed));
}

/** Starts from calls that do nothing and never return, and stops when a round learns nothing. */
function reachesFixedPoint(order: readonly DefinedFunction[], attempt: Attempt): boolean {
  const assumed = new Map<DefinedFunction, Known>(
    order.map((fn) => [fn, nothingDone(fn.typed() as TypedFunction)]),
  );
  for (let round = 0; round < mostRecursionRounds; round++) {
    let changed = false;
    for (const fn of order) {
      const before = assumed.get(fn) as Known;
      const found = attempt(fn, assumed);
      const after = round < exactRecursionRounds ? found : widened(before, found);
      if (isDeepStrictEqual(before, after)) continue;
      assumed.set(fn, after);
      changed = true;
    }
    if (!changed) return true;
  }
  return false;
}

function nothingDone({ parameters, result }: TypedFunction): Summary {
  return {
    parameters: parameters.map(({ type }) => valueTypeOf(type)),
    result: valueTypeOf(result),
    effects: {
      writesEscaped: false,
      readsEscaped: false,
      writesThrough: [],
      readsThrough: [],
      captures: [],
    },
    nonnull: [],
    reads: [],
    outcomes: [],
  };
}

/** A summary that covers `found`, without the values that are still growing. */
function widened(before: Known, found: Known): Known {
  if (before === 'unknown' || found === 'unknown') return found;
  const outcomes = found.outcomes.map((outcome, at) => {
    const old: Outcome | undefined = before.outcomes[at];
    const returns = ifStable(old?.returns, outcome.returns);
    const isListed = (requirement: unknown): boolean =>
      old?.requires.some((each) => isDeepStrictEqual(each, requirement));
    return {
      ...outcome,
      description: returns ? old.description : 'returns',
      requires: outcome.requires.filter(isListed),
      returns,
      writes: outcome.writes.map((write, index) => ({
        ...write,
        values: ifStable(old?.writes[index]?.values, write.values),
        valuesIfLent: ifStable(old?.writes[index]?.valuesIfLent, write.valuesIfLent),
      })),
    };
  });
  return { ...found, fills: [], outcomes };
}

function ifStable(
  old: readonly Interval[] | undefined,
  found: readonly Interval[] | undefined,
): readonly Interval[] | undefined {
  return old && found?.every(([low, high]) => encloses(old, low, high)) ? old : undefined;
}

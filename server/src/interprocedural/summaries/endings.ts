/** From the ways that reach a function's exit to the few that are worth an edge at each call. */
import { mostIntervalsKept, mostOutcomes, mostValuesReturned } from '../../budgets';
import { ValueSet } from '../../semantics/value-set';
import type { SharedPlaces } from './shared-places';
import { mergeSites, type Way } from './way';

/** A way at the exit. The numbers are sets of shared places. */
export interface Ending extends Pick<
  Way,
  'written' | 'changed' | 'filled' | 'read' | 'returnedAt' | 'writtenAt'
> {
  /** By the positions of the conditions, and then of the relations. */
  readonly requires: readonly ValueSet[];
  /** For a function that returns no integer or pointer, some one value. */
  readonly returns: ValueSet;
  /** What the shared places hold, by their positions. */
  readonly leaves: readonly ValueSet[];
  /** The same, if the function could reach them by no other name. */
  readonly leavesAlone: readonly ValueSet[];
  /** Whether it returns a null pointer, which a caller takes for failure whatever else may be null. */
  readonly isNull: boolean;
  /** Whether it stands for more runs than there are, in a way that a caller could know. */
  readonly isBlurred: boolean;
}

export function simplified(
  endings: readonly Ending[],
  { outputs, wholeOutputs }: SharedPlaces,
): Ending[] {
  const writesDiffer = endings.some((each) => differInAccess(each, endings[0], outputs));
  let kept = mergeWhile(endings, (one, other) => isRedundant(one, other, writesDiffer));
  while (kept.length > mostOutcomes) kept = mergeNearest(kept, outputs);
  return mergeWhile(
    kept.flatMap((ending) => withBenefitOfDoubt(ending, kept, outputs)),
    (one, other) =>
      looksLike(one, other) &&
      !(writesDiffer && one.isNull !== other.isNull) &&
      ((one.changed ^ other.changed) & outputs) === 0 &&
      (one.returns.equals(other.returns) || !differInAccess(one, other, wholeOutputs)),
  );
}

/** Whether a caller cannot tell some two apart that differ in their use of these places. */
export function areConfusable(endings: readonly Ending[], places: number): boolean {
  const areConfused = (one: Ending, other: Ending): boolean =>
    differInAccess(one, other, places) &&
    one.returns.intersects(other.returns) &&
    !excludes(one, other);
  return endings.some((one) => endings.some((other) => areConfused(one, other)));
}

/** Whether a caller is unlikely ever to know which of the two happened. */
function looksLike(one: Ending, other: Ending): boolean {
  const isBlurred = one.isBlurred || other.isBlurred;
  return isBlurred && one.returns.intersects(other.returns) && !excludes(one, other);
}

/** Whether no run can match both, by the arguments alone. */
export function excludes(one: Ending, other: Ending): boolean {
  return one.requires.some((values, at) => !values.intersects(other.requires[at]));
}

/**
 * Two endings that do the same are one unless the result tells a caller something more. Where
 * others do not do the same, they stay apart if their union would say less.
 */
function isRedundant(one: Ending, other: Ending, mustBeExact: boolean): boolean {
  if (differInAccess(one, other, ~0)) return false;
  const sameReturns = one.returns.equals(other.returns);
  const requires = countDifferences(one.requires, other.requires);
  if (requires + countDifferences(one.leavesAlone, other.leavesAlone) === 0) return true;
  if (mustBeExact && requires + Number(!sameReturns) > 1) {
    return includes(one, other) || includes(other, one);
  }
  return one.returns.intersects(other.returns);
}

function includes(outer: Ending, inner: Ending): boolean {
  const holds = (values: ValueSet, at: number): boolean => values.isSubsetOf(outer.requires[at]);
  return inner.returns.isSubsetOf(outer.returns) && inner.requires.every(holds);
}

function differInAccess(one: Ending, other: Ending, places: number): boolean {
  const differing =
    (one.written ^ other.written) | (one.changed ^ other.changed) | (one.read ^ other.read);
  return (differing & places) !== 0;
}

function mergeWhile(
  endings: readonly Ending[],
  test: (one: Ending, other: Ending) => boolean,
): Ending[] {
  const kept: Ending[] = [];
  for (let ending of endings) {
    for (let at; (at = kept.findIndex((other) => test(other, ending))) >= 0;) {
      ending = merged(kept.splice(at, 1)[0], ending);
    }
    kept.push(ending);
  }
  return kept;
}

function mergeNearest(endings: readonly Ending[], outputs: number): Ending[] {
  const distance = ([one, other]: readonly Ending[]): number =>
    8 * Number(differInAccess(one, other, outputs)) +
    4 * Number(one.returns.has(0n) !== other.returns.has(0n)) +
    2 * Number(differInAccess(one, other, ~outputs)) +
    Number(!one.returns.equals(other.returns));
  const pairs = endings.flatMap((one, at) => endings.slice(at + 1).map((other) => [one, other]));
  const [one, other] = pairs.reduce((best, pair) =>
    distance(pair) < distance(best) ? pair : best,
  );
  const both = { ...merged(one, other), isBlurred: true };
  return endings.flatMap((each) => (each === one ? both : each === other ? [] : each));
}

function merged(one: Ending, other: Ending): Ending {
  const unite = (first: ValueSet, second: ValueSet): ValueSet =>
    first.union(second).coarsen(mostIntervalsKept);
  return {
    written: one.written & other.written,
    changed: one.changed | other.changed,
    filled: one.filled | other.filled,
    read: one.read & other.read,
    returnedAt: one.returnedAt ?? other.returnedAt,
    writtenAt: mergeSites(one.writtenAt, other.writtenAt),
    requires: one.requires.map((values, at) => unite(values, other.requires[at])),
    returns: unite(one.returns, other.returns),
    leaves: one.leaves.map((values, at) => unite(values, other.leaves[at])),
    leavesAlone: one.leavesAlone.map((values, at) => unite(values, other.leavesAlone[at])),
    isNull: one.isNull && other.isNull,
    isBlurred: one.isBlurred || other.isBlurred,
  };
}

/**
 * An ending that leaves an output unwritten raises an alarm in the caller. After `return fail()`,
 * which for all we know may be 0, it must not do so where the caller has tested for success. So
 * the part of a blurred ending that looks like another is said to perhaps write what that does.
 */
function withBenefitOfDoubt(ending: Ending, all: readonly Ending[], outputs: number): Ending[] {
  if (!ending.isBlurred) return [ending];
  const alike = all.filter(
    (other) =>
      (other.changed & ~ending.changed & outputs) !== 0 &&
      looksLike(ending, other) &&
      (!ending.isNull || other.isNull),
  );
  if (alike.length === 0) return [ending];
  const theirs = alike.reduce(merged);
  const doubtful = perhapsWriting(
    ending,
    theirs,
    outputs,
    ending.returns.intersect(theirs.returns),
  );
  const rest = ending.returns.without(theirs.returns);
  return rest.isEmpty ? [doubtful] : [doubtful, { ...ending, returns: rest }];
}

/**
 * After a call that we know nothing of, `-errno` may have any sign. A caller that tests for a
 * negative result gets the benefit of the doubt: any other is said to perhaps write the outputs.
 */
export function withNegativeFailures(endings: readonly Ending[], outputs: number): Ending[] {
  return endings.flatMap((ending) => {
    const { returns, changed } = ending;
    const writers = endings.filter((other) => other.changed & ~changed & outputs);
    if (writers.length === 0 || returns.min >= 0n || returns.max <= mostValuesReturned)
      return ending;
    const negative = ValueSet.range(returns.min, -1n);
    return [
      { ...ending, returns: returns.intersect(negative) },
      perhapsWriting(ending, writers.reduce(merged), outputs, returns.without(negative)),
    ];
  });
}

function perhapsWriting(ending: Ending, like: Ending, outputs: number, returns: ValueSet): Ending {
  const changed = ending.changed | (like.changed & outputs);
  return { ...ending, changed, writtenAt: mergeSites(ending.writtenAt, like.writtenAt), returns };
}

function countDifferences(first: readonly ValueSet[], second: readonly ValueSet[]): number {
  return first.filter((values, at) => !values.equals(second[at])).length;
}

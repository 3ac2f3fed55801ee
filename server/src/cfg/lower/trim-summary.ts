/**
 * A summary says all that any caller could want, and spelling that out at every call would double
 * the graph. These keep what one call can use. What they leave out becomes a general effect.
 */
import { isDeepStrictEqual } from 'node:util';
import { mostCallsInWrapper } from '../../budgets';
import { uniteIntervals } from '../../semantics/intervals';
import type { Typed, TypedOf } from '../../semantics/typed-expression';
import type { TypedFunction } from '../../semantics/typed-statement';
import type { Interval } from '../../semantics/value-type';
import { describeOutcome } from '../describe-outcome';
import { joinFootprints } from '../memory/footprint';
import {
  isRelation,
  type Location,
  type Outcome,
  type Read,
  type Requirement,
  type Summary,
  type Write,
} from '../summary';

/** Leaves out the members that the caller reaches only through a pointer, and never names. */
export function withoutStrangers(
  summary: Summary,
  call: TypedOf<'call'>,
  caller: TypedFunction,
): Summary {
  const { effects, reads, outcomes } = summary;
  if (!effects || caller.calls.length <= mostCallsInWrapper) return summary;
  const pointerTo = ({ root, path }: Location): number | undefined => {
    const isMember = root.kind === 'argument' && path.length > 0;
    return isMember && !isAddress(call.arguments[root.argument]) ? root.argument : undefined;
  };
  const strangerIn = (location: Location): number | undefined =>
    caller.members.has(location.path.at(-1)?.step.name ?? '') ? undefined : pointerTo(location);
  const isFamiliar = ({ location }: Read | Write): boolean => strangerIn(location) === undefined;
  const isKnown = (subject: Requirement['subject']): boolean =>
    isRelation(subject)
      ? subject.subjects.every(isKnown)
      : typeof subject === 'number' || strangerIn(subject) === undefined;
  const withTheirs = (positions: readonly number[], accesses: readonly Read[]): number[] => [
    ...new Set([...positions, ...accesses.flatMap(({ location }) => strangerIn(location) ?? [])]),
  ];

  const isPlain = ({ reads, writes, requires }: Outcome): boolean =>
    reads.length === 0 &&
    writes.every(isFamiliar) &&
    requires.every(({ subject }) => isKnown(subject));
  if (reads.every(isFamiliar) && outcomes.every(isPlain)) return summary;

  const unlisted = outcomes.flatMap(({ writes }) => writes.filter((write) => !isFamiliar(write)));
  const footprints = [effects.throughFootprint, ...unlisted.map(({ footprint }) => footprint)];
  return {
    ...summary,
    reads: reads.filter(isFamiliar),
    outcomes: outcomes.map((outcome) => ({
      ...outcome,
      // These only find unwritten locals. The summary's own reads cover them otherwise.
      reads: outcome.reads.filter(({ location }) => pointerTo(location) === undefined),
      writes: outcome.writes.filter(isFamiliar),
      requires: outcome.requires.filter(({ subject }) => isKnown(subject)),
    })),
    effects: {
      ...effects,
      readsThrough: withTheirs(effects.readsThrough, reads),
      writesThrough: withTheirs(effects.writesThrough, unlisted),
      throughFootprint: unlisted.length > 0 ? joinFootprints(footprints) : effects.throughFootprint,
    },
  };
}

/** One outcome for all, if which of them happens tells the caller nothing. */
export function distinctOutcomes(summary: Summary, usesResult: boolean): readonly Outcome[] {
  const { outcomes, result } = summary;
  const [first, ...others] = outcomes;
  if (others.length === 0) return outcomes;
  const tellsMore = (outcome: Outcome): boolean =>
    !areSame(outcome.writes, first.writes) ||
    !areSame(outcome.reads, first.reads) ||
    (usesResult && !isDeepStrictEqual(outcome.requires, first.requires));
  if (others.some(tellsMore)) return outcomes;

  const returns = united(outcomes.map((outcome) => outcome.returns));
  const requires = first.requires.flatMap((requirement) => {
    const { subject, mask } = requirement;
    const valuesIn = ({ requires }: Outcome): readonly Interval[] | undefined =>
      requires.find((each) => each.subject === subject && each.mask === mask)?.values;
    const values = united(outcomes.map(valuesIn));
    return values ? [{ ...requirement, values }] : [];
  });
  return [{ ...first, description: describeOutcome(returns, result), returns, requires }];
}

function areSame(first: readonly (Read | Write)[], second: readonly (Read | Write)[]): boolean {
  const valuesOf = (access: Read | Write): unknown => 'values' in access && access.values;
  return (
    first.length === second.length &&
    first.every(
      (access, at) =>
        access.location === second[at].location &&
        access.certain === second[at].certain &&
        isDeepStrictEqual(valuesOf(access), valuesOf(second[at])),
    )
  );
}

function united(
  sets: readonly (readonly Interval[] | undefined)[],
): readonly Interval[] | undefined {
  return sets.reduce((all, each) => all && each && uniteIntervals(all, each));
}

export function isAddress(argument: Typed): boolean {
  while (argument.kind === 'cast') argument = argument.operand;
  return argument.kind === 'address';
}

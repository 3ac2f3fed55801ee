/** A local buffer that a callee fills only when it succeeds stays unwritten when that fails. */
import { intersectIntervals, subtractIntervals } from '../../semantics/intervals';
import { rootOf, type Typed, type TypedOf } from '../../semantics/typed-expression';
import type { Interval } from '../../semantics/value-type';
import { describeOutcome } from '../describe-outcome';
import type { Fill, Outcome, Summary, Write } from '../summary';

/** Moves the first such write from the call's general effects to the outcomes that may make it. */
export function withFilledBuffer(summary: Summary, call: TypedOf<'call'>): Summary {
  const { effects, fills = [], outcomes } = summary;
  const fill = fills.find(({ argument }) => isLocalBuffer(call.arguments[argument], summary));
  // A requirement is tested before an outcome's writes, so it must not be about the buffer.
  if (!fill || !effects || outcomes.some(requiresOfMemory)) return summary;
  const writesThrough = effects.writesThrough.filter((at) => at !== fill.argument);
  return {
    ...summary,
    effects: { ...effects, writesThrough },
    outcomes: outcomes.flatMap((outcome) => split(outcome, fill, summary)),
  };
}

function split(
  outcome: Outcome,
  { argument, failures, site }: Fill,
  { result }: Summary,
): Outcome[] {
  const write: Write = {
    location: { root: { kind: 'argument', argument, shape: undefined }, path: [] },
    certain: false,
    values: undefined,
    site,
  };
  const part = (returns: readonly Interval[], writes: readonly Write[]): Outcome[] =>
    returns.length === 0
      ? []
      : [{ ...outcome, description: describeOutcome(returns, result), returns, writes }];
  const all = outcome.returns ?? [[result.min, result.max]];
  return [
    ...part(intersectIntervals(all, failures), outcome.writes),
    ...part(subtractIntervals(all, failures), [write, ...outcome.writes]),
  ];
}

/** Of a struct, the general effects may know which members stay as they are. That is worth more. */
function isLocalBuffer(argument: Typed, { effects }: Summary): boolean {
  while (argument.kind === 'cast') argument = argument.operand;
  const root = argument.kind === 'address' ? rootOf(argument.operand) : undefined;
  if (root?.kind !== 'object' || root.symbol.storage !== 'local') return false;
  return root.symbol.type.kind === 'array' || effects?.throughFootprint === undefined;
}

function requiresOfMemory({ requires }: Outcome): boolean {
  return requires.some(
    ({ subject }) =>
      typeof subject === 'object' &&
      ('root' in subject || subject.subjects.some((side) => typeof side === 'object')),
  );
}

import { mostIntervalsShown } from '../../budgets';
import type { ValueSet } from '../../semantics/value-set';
import type { Interval, ValueType } from '../../semantics/value-type';

/** Completes "`n` is ...": "3", "in 1..64", "0 or in 8..15", "at least 1", "not 0". */
export function describeValues(values: ValueSet, type: ValueType): string {
  if (type.kind === 'pointer' && !values.has(0n)) return 'not null';
  if (type.kind === 'pointer' && values.single === 0n) return 'null';

  const { intervals } = values.coarsen(mostIntervalsShown);
  const gap = onlyGap(intervals, type);
  if (gap !== undefined) return `not ${gap}`;
  const pieces = intervals.map((interval) => describeInterval(interval, type));
  if (pieces.length === 1) return pieces[0];
  return `${pieces.slice(0, -1).join(', ')} or ${pieces[pieces.length - 1]}`;
}

/** The one value of the type that the intervals leave out. */
function onlyGap(intervals: readonly Interval[], type: ValueType): bigint | undefined {
  if (intervals.length !== 2) return undefined;
  const [[min, below], [above, max]] = intervals;
  return min === type.min && max === type.max && below + 2n === above ? below + 1n : undefined;
}

/** The limits of a wide type are long numbers that say nothing, so they are left unsaid. */
function describeInterval([low, high]: Interval, type: ValueType): string {
  if (low === high) return String(low);
  if (low + 1n === high) return `${low} or ${high}`;
  const isWide = type.bits > 16;
  if (isWide && high === type.max && low !== type.min) return `at least ${low}`;
  if (isWide && type.signed && low === type.min && high !== type.max) return `at most ${high}`;
  return `in ${low}..${high}`;
}

/** For a table: "0, 8..15", with "min" and "max" for the limits of a wide type. */
export function listValues(values: ValueSet, type: ValueType): string {
  if (type.kind === 'pointer') return describeValues(values, type);
  const limit = (value: bigint): string => {
    if (type.bits > 16 && value === type.max) return 'max';
    return type.bits > 16 && type.signed && value === type.min ? 'min' : String(value);
  };
  const pieces = values.intervals.map(([low, high]) =>
    low === high ? String(low) : `${limit(low)}..${limit(high)}`,
  );
  return pieces.join(', ');
}

import type { Interval, ValueType } from '../semantics/value-type';

/** Completes "`f()` ...", as in "returns 0" or "returns a negative value". */
export function describeOutcome(values: readonly Interval[] | undefined, type: ValueType): string {
  if (!values || values.length === 0) return 'returns';
  const [low] = values[0];
  const high = values[values.length - 1][1];
  const hasZero = values.some(([from, to]) => from <= 0n && to >= 0n);
  if (type.kind === 'pointer') {
    if (high === 0n) return 'returns null';
    return hasZero ? 'returns' : 'returns a pointer that is not null';
  }
  if (low === type.min && high === type.max) return hasZero ? 'returns' : 'returns a nonzero value';
  if (low === type.min && high === -1n) return 'returns a negative value';
  if (values.length > 3) return `returns a value from ${low} to ${high}`;
  return `returns ${values.map((interval) => describeInterval(interval, type)).join(' or ')}`;
}

function describeInterval([low, high]: Interval, type: ValueType): string {
  if (low === high) return `${low}`;
  if (high === low + 1n) return `${low} or ${high}`;
  if (high === type.max) return `${low} or more`;
  return low === type.min && type.signed ? `${high} or less` : `${low} to ${high}`;
}

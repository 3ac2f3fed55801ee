/**
 * Floating values as whole numbers in the same order, so that a test of one is a set like any
 * other. NaN is a number of its own beyond the rest: it fails both `<` and `>=`.
 */
import type { Comparison } from '../cfg/term';
import { ValueSet } from '../semantics/value-set';

const limit = 1n << 65n;
const notANumber = limit + 1n;

export const allFloats = ValueSet.range(-limit, notANumber);

/** Doubles get the even numbers, which leaves room between them for those of `long double`. */
export function ordinalOf(value: number): bigint {
  if (Number.isNaN(value)) return notANumber;
  const [bits] = new BigInt64Array(Float64Array.of(Math.abs(value)).buffer);
  return value < 0 ? -2n * bits : 2n * bits;
}

/** The `x` for which `x operator other` has the given outcome. */
export function floatsWhere(operator: Comparison, other: bigint, outcome: boolean): ValueSet {
  if (operator === '!=') return floatsWhere('==', other, !outcome);
  const low = operator.startsWith('<') ? -limit : other + (operator === '>' ? 1n : 0n);
  const high = operator.startsWith('>') ? limit : other - (operator === '<' ? 1n : 0n);
  const holding = other === notANumber ? ValueSet.empty : ValueSet.range(low, high);
  return outcome ? holding : allFloats.without(holding);
}

/** How two floats can stand to each other, as the sign of their difference. */
export const floatOrders = ValueSet.range(-1n, 1n).union(ValueSet.of(notANumber));

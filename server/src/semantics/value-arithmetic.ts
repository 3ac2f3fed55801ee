/**
 * C's integer operations on sets of values. Each result holds at least every value that a run
 * without undefined behaviour can give, so it is empty where the operation is never defined.
 *
 * Shifts are the exception, because real code relies on them: `1 << 31` wraps around in a signed
 * type too, and a count out of range acts as some count within it.
 */
import type { Comparison } from '../preprocess/exact-arithmetic';
import { greater, lesser } from './intervals';
import { addBits, fillBelow, lowMask } from './known-bits';
import { ValueSet } from './value-set';
import { type Interval, type ValueType, wrap } from './value-type';

export type UnaryOperator = '-' | '~';
export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type { Comparison };

/** Up to this many pairs of values, or of intervals, are worked out one by one. */
const mostPairs = 64;

const zero = ValueSet.of(0n);
const one = ValueSet.of(1n);
const zeroOrOne = ValueSet.range(0n, 1n);

export function unaryValues(operator: UnaryOperator, a: ValueSet, type: ValueType): ValueSet {
  return operator === '-' ? fitValues(a.negate(), type) : convertValues(a.invert(), type);
}

export function binaryValues(
  operator: BinaryOperator,
  a: ValueSet,
  b: ValueSet,
  type: ValueType,
): ValueSet {
  if (a.isEmpty || b.isEmpty) return ValueSet.empty;
  switch (operator) {
    case '+':
      return fitValues(add(a, b), type);
    case '-':
      return fitValues(add(a, b.negate()), type);
    case '*':
      return fitValues(multiply(a, b), type);
    case '/':
      return fitValues(divide(a, b.without(zero)), type);
    case '%':
      return remainder(a, b.without(zero));
    case '&':
      return and(a, b);
    case '|':
      return and(a.invert(), b.invert()).invert();
    case '^':
      return exclusiveOr(a, b);
    case '<<':
      return convertValues(multiply(a, powersOfTwo(shiftCounts(b, type))), type);
    case '>>':
      return shiftRight(a, shiftCounts(b, type));
  }
}

/** Which of 0 and 1 the comparison can give. */
export function compareValues(operator: Comparison, a: ValueSet, b: ValueSet): ValueSet {
  if (a.isEmpty || b.isEmpty) return ValueSet.empty;
  if (!canHold(operator, a, b)) return zero;
  return canHold(negated[operator], a, b) ? zeroOrOne : one;
}

/** The comparison that holds of two integers exactly when this one does not. */
export const negated: Readonly<Record<Comparison, Comparison>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

/** The same comparison with its operands exchanged. */
export const mirrored: Readonly<Record<Comparison, Comparison>> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** The values converted to `type`, modulo 2^bits. */
export function convertValues(a: ValueSet, type: ValueType): ValueSet {
  if (a.isEmpty || (type.min <= a.min && a.max <= type.max)) return a;
  const wrapped = ValueSet.from(a.intervals.flatMap((interval) => wrapInterval(interval, type)));
  if (a.isDense) return wrapped;
  const mask = lowMask(type.bits);
  return wrapped.withBits(a.zeros & mask, a.ones & mask);
}

/** Results in the whole numbers as results in `type`, where overflow wraps or is undefined. */
export function fitValues(a: ValueSet, type: ValueType): ValueSet {
  return type.wraps ? convertValues(a, type) : a.intersect(ValueSet.all(type));
}

function wrapInterval([low, high]: Interval, type: ValueType): Interval[] {
  if (high - low >= type.max - type.min) return [[type.min, type.max]];
  const first = wrap(low, type);
  const last = wrap(high, type);
  if (first <= last) return [[first, last]];
  return [
    [type.min, last],
    [first, type.max],
  ];
}

function canHold(operator: Comparison, a: ValueSet, b: ValueSet): boolean {
  switch (operator) {
    case '==':
      return a.intersects(b);
    case '!=':
      return a.single === undefined || a.single !== b.single;
    case '<':
      return a.min < b.max;
    case '<=':
      return a.min <= b.max;
    case '>':
      return a.max > b.min;
    case '>=':
      return a.max >= b.min;
  }
}

function add(a: ValueSet, b: ValueSet): ValueSet {
  if (b.single !== undefined) return a.shift(b.single);
  if (a.single !== undefined) return b.shift(a.single);
  const sums = byIntervals(a, b, (x, y) => [x[0] + y[0], x[1] + y[1]]);
  if (a.isDense && b.isDense) return sums;
  const { zeros, ones } = addBits(a, b);
  return sums.withBits(zeros, ones);
}

function multiply(a: ValueSet, b: ValueSet): ValueSet {
  const product = (x: bigint, y: bigint): bigint => x * y;
  const listed = byMembers(a, b, product);
  if (listed) return listed;
  if (a.single === 0n || b.single === 0n) return zero;

  // The lowest bit that may be set in a product is the product of those of its factors.
  const lowestBit = (~a.zeros & (a.zeros + 1n)) * (~b.zeros & (b.zeros + 1n));
  const products = byIntervals(a, b, (x, y) => byCorners(x, y, product));
  return products.withBits(lowestBit - 1n, 0n);
}

function divide(a: ValueSet, divisors: ValueSet): ValueSet {
  const quotient = (x: bigint, y: bigint): bigint => x / y;
  const listed = byMembers(a, divisors, quotient);
  if (listed) return listed;

  // A quotient is monotonic in each operand only while the divisor keeps its sign.
  const bySign = (low: bigint, high: bigint): ValueSet =>
    byIntervals(a, divisors.intersect(ValueSet.range(low, high)), (x, y) =>
      byCorners(x, y, quotient),
    );
  return bySign(divisors.min, -1n).union(bySign(1n, divisors.max));
}

function remainder(a: ValueSet, divisors: ValueSet): ValueSet {
  const listed = byMembers(a, divisors, (x, y) => x % y);
  if (listed) return listed;

  const magnitude = greater(a.max, -a.min);
  if (!divisors.intersects(ValueSet.range(-magnitude, magnitude))) return a;

  const most = greater(divisors.max, -divisors.min) - 1n;
  const low = a.min < 0n ? greater(a.min, -most) : 0n;
  const high = a.max > 0n ? lesser(a.max, most) : 0n;
  // Taking away multiples of the divisor leaves the bits below its lowest one alone.
  const kept = divisors.zeros & ~(divisors.zeros + 1n);
  return ValueSet.range(low, high).withBits(a.zeros & kept, a.ones & kept);
}

function and(a: ValueSet, b: ValueSet): ValueSet {
  const listed = byMembers(a, b, (x, y) => x & y);
  if (listed) return listed;
  if ((~a.zeros & ~b.ones) === 0n) return a;
  if ((~b.zeros & ~a.ones) === 0n) return b;

  const low = a.min < 0n && b.min < 0n ? ~fillBelow(~lesser(a.min, b.min)) : 0n;
  // Clearing bits makes a number smaller, unless the sign is among them.
  let high = greater(a.max, b.max);
  if (a.min >= 0n || b.max < 0n) high = lesser(high, a.max);
  if (b.min >= 0n || a.max < 0n) high = lesser(high, b.max);
  return ValueSet.range(low, high).withBits(a.zeros | b.zeros, a.ones & b.ones);
}

function exclusiveOr(a: ValueSet, b: ValueSet): ValueSet {
  if (a.single !== undefined && b.single === undefined) return exclusiveOr(b, a);
  const listed = byMembers(a, b, (x, y) => x ^ y);
  if (listed) return listed;

  const reach = fillBelow(greater(greater(a.max, ~a.min), greater(b.max, ~b.min)));
  const mask = b.single;
  const bounds =
    mask === undefined
      ? ValueSet.range(~reach, reach)
      : ValueSet.from(a.intervals.flatMap((interval) => flipBlocks(interval, mask)));
  return bounds.withBits(
    (a.zeros & b.zeros) | (a.ones & b.ones),
    (a.zeros & b.ones) | (a.ones & b.zeros),
  );
}

/** Cuts an interval into aligned blocks of 2^k numbers, each of which `^` maps to such a block. */
function flipBlocks([low, high]: Interval, mask: bigint): Interval[] {
  const blocks: Interval[] = [];
  for (let start = low; start <= high;) {
    const fitting = fillBelow(high - start + 1n) >> 1n;
    const inner = fitting & ~start & (start - 1n);
    blocks.push([(start ^ mask) & ~inner, (start ^ mask) | inner]);
    start += inner + 1n;
  }
  return blocks;
}

function shiftRight(a: ValueSet, counts: ValueSet): ValueSet {
  const shifted = (x: bigint, count: bigint): bigint => x >> count;
  const listed = byMembers(a, counts, shifted);
  if (listed) return listed;
  const bounds = byIntervals(a, counts, (x, y) => byCorners(x, y, shifted));
  const count = counts.single;
  if (count === undefined || a.isDense) return bounds;
  return bounds.withBits(a.zeros >> count, a.ones >> count);
}

function shiftCounts(counts: ValueSet, type: ValueType): ValueSet {
  const valid = ValueSet.range(0n, BigInt(type.bits - 1));
  return counts.isSubsetOf(valid) ? counts : valid;
}

function powersOfTwo(counts: ValueSet): ValueSet {
  return ValueSet.from(counts.members().map((count) => [1n << count, 1n << count]));
}

type Operation = (x: bigint, y: bigint) => bigint;

/** The exact results, where there are few enough pairs of members to try them all. */
function byMembers(a: ValueSet, b: ValueSet, operation: Operation): ValueSet | undefined {
  const pairs = a.size * b.size;
  if (pairs > mostPairs) return undefined;
  if (pairs === 0n) return ValueSet.empty;
  const results = a.members().flatMap((x) => b.members().map((y) => operation(x, y)));
  return ValueSet.from(results.map((result) => [result, result]));
}

function byIntervals(
  a: ValueSet,
  b: ValueSet,
  operation: (x: Interval, y: Interval) => Interval,
): ValueSet {
  if (a.intervals.length * b.intervals.length > mostPairs) {
    const each = Math.sqrt(mostPairs);
    return byIntervals(a.coarsen(each), b.coarsen(each), operation);
  }
  return ValueSet.from(a.intervals.flatMap((x) => b.intervals.map((y) => operation(x, y))));
}

/** The bounds of an operation that is monotonic in each operand. */
function byCorners(x: Interval, y: Interval, operation: Operation): Interval {
  const corners = x.flatMap((left) => y.map((right) => operation(left, right)));
  return [corners.reduce(lesser), corners.reduce(greater)];
}

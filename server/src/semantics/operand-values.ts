/**
 * C's integer operations backwards: given the results that are wanted, the operand values that can
 * give one. Each answer holds at least all of those, and is exact where a `ValueSet` can say it.
 */
import { fillBelow, hasAtMostOneBit, lowMask } from './known-bits';
import {
  type BinaryOperator,
  binaryValues,
  type Comparison,
  fitValues,
  type UnaryOperator,
  unaryValues,
} from './value-arithmetic';
import { ValueSet } from './value-set';
import { type Interval, isDiscrete, type ValueType } from './value-type';

/** Both unary operators are their own inverse. */
export function beforeUnary(operator: UnaryOperator, result: ValueSet, type: ValueType): ValueSet {
  return unaryValues(operator, result.intersect(ValueSet.all(type)), type);
}

/** The `x` for which `x op constant`, or `constant op x`, is in `result`. */
export function beforeBinary(
  operator: BinaryOperator,
  result: ValueSet,
  constant: bigint,
  constantOnLeft: boolean,
  type: ValueType,
): ValueSet {
  const all = ValueSet.all(type);
  const wanted = result.intersect(all);
  if (wanted.isEmpty) return wanted;
  switch (operator) {
    case '+':
      return fitValues(wanted.shift(-constant), type);
    case '-':
      return fitValues((constantOnLeft ? wanted.negate() : wanted).shift(constant), type);
    case '^':
      return binaryValues('^', wanted, ValueSet.of(constant), type);
    case '&':
      return beforeAnd(wanted, constant, type);
    case '|': {
      const invert = (values: ValueSet): ValueSet => unaryValues('~', values, type);
      return invert(beforeAnd(invert(wanted), invert(ValueSet.of(constant)).min, type));
    }
    case '*':
      return beforeProduct(wanted, constant, type);
    case '/':
      return constantOnLeft ? all : beforeQuotient(wanted, constant, type);
    case '%':
      return constantOnLeft ? all : beforeRemainder(wanted, constant, type);
    case '<<':
    case '>>':
      if (constantOnLeft) return countsGiving(operator, wanted, constant, type);
      if (constant < 0n || constant >= type.bits) return all;
      if (operator === '>>') return beforeShiftRight(wanted, constant, type);
      return beforeWrappingProduct(wanted, 1n << constant, type);
  }
}

export function beforeConvert(result: ValueSet, from: ValueType, to: ValueType): ValueSet {
  let values = ValueSet.all(from);
  if (!isDiscrete(from) || !isDiscrete(to)) return values;
  if (to.min <= from.min && from.max <= to.max) return result.intersect(values);

  const wanted = result.intersect(ValueSet.all(to));
  if (wanted.isEmpty) return wanted;
  // A conversion that drops bits repeats every 2^bits: only the period around zero is spelled out.
  const mask = lowMask(to.bits);
  const unwanted = ValueSet.all(to).without(ValueSet.from(wanted.intervals));
  const periods = from.bits > to.bits ? [0n] : [-1n, 0n, 1n];
  for (const period of periods) values = values.without(unwanted.shift(period * (mask + 1n)));
  if (wanted.isDense && from.bits <= to.bits) return values;
  return values.withBits(wanted.zeros & mask, wanted.ones & mask);
}

/** The `x` of `type` for which `x op y` holds for some `y` in `other`. */
export function valuesWhere(operator: Comparison, other: ValueSet, type: ValueType): ValueSet {
  if (other.isEmpty) return other;
  const all = ValueSet.all(type);
  switch (operator) {
    case '==':
      return other.intersect(all);
    case '!=':
      return other.single === undefined ? all : all.without(other);
    case '<':
      return all.intersect(ValueSet.range(type.min, other.max - 1n));
    case '<=':
      return all.intersect(ValueSet.range(type.min, other.max));
    case '>':
      return all.intersect(ValueSet.range(other.min + 1n, type.max));
    case '>=':
      return all.intersect(ValueSet.range(other.min, type.max));
  }
}

function beforeAnd(result: ValueSet, mask: bigint, type: ValueType): ValueSet {
  const wanted = result.withBits(~mask, 0n);
  if (wanted.isEmpty) return wanted;

  // Up to the mask's highest bit, `x` exceeds `x & mask` by at most the bits that the mask skips.
  const covered = fillBelow(mask);
  const skipped = covered & ~mask;
  const near = ValueSet.from(wanted.intervals.map(([low, high]) => [low, high + skipped]));
  const all = ValueSet.all(type);
  const bounds =
    mask < 0n ? near.intersect(all) : all.without(ValueSet.range(0n, covered).without(near));
  return bounds.withBits(wanted.zeros & mask, wanted.ones & mask);
}

function beforeProduct(wanted: ValueSet, factor: bigint, type: ValueType): ValueSet {
  if (factor === 0n) return wanted.has(0n) ? ValueSet.all(type) : ValueSet.empty;
  if (type.wraps) return beforeWrappingProduct(wanted, factor, type);
  const [products, step] = factor < 0n ? [wanted.negate(), -factor] : [wanted, factor];
  const intervals = products.intervals.map(([low, high]): Interval => [
    -floorDivide(-low, step),
    floorDivide(high, step),
  ]);
  return ValueSet.from(intervals).intersect(ValueSet.all(type));
}

function beforeWrappingProduct(result: ValueSet, factor: bigint, type: ValueType): ValueSet {
  const wanted = result.withBits((factor & -factor) - 1n, 0n);
  if (wanted.isEmpty) return wanted;
  const all = ValueSet.all(type);
  const values = wanted.has(0n) ? all : all.without(ValueSet.of(0n));
  if (!hasAtMostOneBit(factor)) return values;
  const mask = lowMask(type.bits);
  return values.withBits((wanted.zeros & mask) / factor, (wanted.ones & mask) / factor);
}

function beforeQuotient(wanted: ValueSet, divisor: bigint, type: ValueType): ValueSet {
  if (divisor === 0n) return ValueSet.all(type);
  if (divisor === -1n) return beforeUnary('-', wanted, type);
  const [quotients, step] = divisor < 0n ? [wanted.negate(), -divisor] : [wanted, divisor];
  // Division rounds towards zero, so the slack lies on the side away from it.
  const slack = step - 1n;
  const intervals = quotients.intervals.map(([low, high]): Interval => [
    low * step - (low > 0n ? 0n : slack),
    high * step + (high < 0n ? 0n : slack),
  ]);
  return ValueSet.from(intervals).intersect(ValueSet.all(type));
}

function beforeRemainder(result: ValueSet, divisor: bigint, type: ValueType): ValueSet {
  const all = ValueSet.all(type);
  if (divisor === 0n) return all;
  const most = (divisor < 0n ? -divisor : divisor) - 1n;
  const remainders = ValueSet.range(-most, most);
  const wanted = result.intersect(remainders);
  if (wanted.isEmpty) return wanted;

  // A remainder has the sign of `x`, is `x` while that is small, and shares its low bits.
  const signed = ValueSet.range(wanted.min > 0n ? 0n : type.min, wanted.max < 0n ? 0n : type.max);
  const kept = (divisor & -divisor) - 1n;
  const unwanted = remainders.without(ValueSet.from(wanted.intervals));
  return signed.without(unwanted).withBits(wanted.zeros & kept, wanted.ones & kept);
}

function beforeShiftRight(wanted: ValueSet, count: bigint, type: ValueType): ValueSet {
  const dropped = lowMask(count);
  const values = ValueSet.from(
    wanted.intervals.map(([low, high]) => [low << count, (high << count) | dropped]),
  ).intersect(ValueSet.all(type));
  return wanted.isDense ? values : values.withBits(wanted.zeros << count, wanted.ones << count);
}

function countsGiving(
  operator: '<<' | '>>',
  wanted: ValueSet,
  shifted: bigint,
  type: ValueType,
): ValueSet {
  const failing: Interval[] = [];
  for (let count = 0n; count < type.bits; count++) {
    const result = binaryValues(operator, ValueSet.of(shifted), ValueSet.of(count), type);
    if (!wanted.intersects(result)) failing.push([count, count]);
  }
  return ValueSet.all(type).without(ValueSet.from(failing));
}

function floorDivide(dividend: bigint, positiveDivisor: bigint): bigint {
  const quotient = dividend / positiveDivisor;
  return quotient * positiveDivisor > dividend ? quotient - 1n : quotient;
}

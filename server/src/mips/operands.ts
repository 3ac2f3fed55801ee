/** What the result of an operation says of its operands. */
import { beforeBinary, beforeConvert, beforeUnary, valuesWhere } from '../semantics/operand-values';
import { mirrored, negated } from '../semantics/value-arithmetic';
import { ValueSet } from '../semantics/value-set';
import { isDiscrete } from '../semantics/value-type';
import { differences } from './differences';
import { type Operation, splitConstant, type Value } from './value';

export type Demand = readonly [operand: Value, values: ValueSet];

const zero = ValueSet.of(0n);

/** What each operand must be for the operation to give one of the values. */
export function operandsGiven(value: Operation, values: ValueSet): Demand[] {
  const { form, operands } = value;
  const [first, second] = operands;
  if (form.kind === 'unary') return [[first, beforeUnary(form.operator, values, form.type)]];
  if (form.kind === 'convert' && isDiscrete(form.operand.type) && isDiscrete(form.type)) {
    return [[first, beforeConvert(values, form.operand.type, form.type)]];
  }
  if (form.kind === 'compare' && isDiscrete(form.left.type)) {
    const operator = values.has(1n) ? form.operator : negated[form.operator];
    return [
      [first, valuesWhere(operator, second.range, form.left.type)],
      [second, valuesWhere(mirrored[operator], first.range, form.left.type)],
    ];
  }
  if (form.kind !== 'binary') return [];
  const split = splitConstant(value);
  if (!split) {
    return [
      [first, besides(second.range, first, value, values)],
      [second, besides(first.range, second, value, values)],
    ];
  }
  const { operand, constant, constantOnLeft } = split;
  // A mask may have been moved inside a conversion, to an operand that its type does not hold.
  if (form.type.min <= operand.range.min && operand.range.max <= form.type.max) {
    return [[operand, beforeBinary(form.operator, values, constant, constantOnLeft, form.type)]];
  }
  return form.operator === '&' ? [[operand, operand.range.withBits(0n, values.ones)]] : [];
}

/** What one operand of a symmetric operation must be, when the other is one of `others`. */
export function besides(
  others: ValueSet,
  { range }: Value,
  { form }: Operation,
  results: ValueSet,
): ValueSet {
  if (form.kind !== 'binary') return range;
  const nonZero = results.has(0n) ? range : range.without(zero);
  switch (form.operator) {
    case '|':
      return range.withBits(results.zeros, 0n);
    case '&':
      return nonZero.withBits(0n, results.ones);
    case '+': {
      const fits =
        !form.type.wraps ||
        (range.min >= 0n && others.min >= 0n && range.max + others.max <= form.type.max);
      return fits ? range.intersect(differences(results, others)) : range;
    }
    case '*':
      return form.type.wraps || others.min < 1n ? nonZero : withSignOf(results, nonZero);
    default:
      return range;
  }
}

function withSignOf(model: ValueSet, values: ValueSet): ValueSet {
  if (values.isEmpty) return values;
  const low = model.min >= 0n ? 0n : values.min;
  const high = model.max <= 0n ? 0n : values.max;
  return low <= high ? values.intersect(ValueSet.range(low, high)) : ValueSet.empty;
}

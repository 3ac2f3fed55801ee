/** Makes terms, working out those whose operands turn out to be constant. */
import { foldComparison } from '../../preprocess/exact-arithmetic';
import { foldBinary, foldUnary } from '../../semantics/arithmetic';
import { subtractIntervals } from '../../semantics/intervals';
import { isDiscrete, wrap, type Interval, type ValueType } from '../../semantics/value-type';
import type { BinaryOperator, Comparison, Place, Shape, Term, UnaryOperator } from '../term';
import type { Terms } from '../terms';

export function unary(terms: Terms, operator: UnaryOperator, operand: Term): Term {
  const { type } = operand;
  if (type.kind === 'float')
    return terms.term({ kind: 'pure', name: operator, operands: [operand] }, type);
  if (operand.kind === 'constant')
    return terms.constant(foldUnary(operator, operand.value, type), type);
  return terms.term({ kind: 'unary', operator, operand }, type);
}

export function binary(
  terms: Terms,
  operator: BinaryOperator,
  left: Term,
  right: Term,
  type: ValueType,
): Term {
  if (type.kind === 'other') return terms.unknown(type, [left, right]);
  if (type.kind === 'float') {
    return terms.term({ kind: 'pure', name: operator, operands: [left, right] }, type);
  }
  if (left.kind === 'constant' && right.kind === 'constant') {
    const value = foldBinary(operator, left.value, right.value, type);
    if (value !== undefined) return terms.constant(value, type);
  }
  return terms.term({ kind: 'binary', operator, left, right }, type);
}

export function compare(
  terms: Terms,
  operator: Comparison,
  left: Term,
  right: Term,
  type: ValueType,
): Term {
  if (left.type.kind === 'other') return terms.unknown(type, [left, right]);
  if (left.kind === 'constant' && right.kind === 'constant') {
    return terms.constant(foldComparison(operator, left.value, right.value) ? 1n : 0n, type);
  }
  return terms.term({ kind: 'compare', operator, left, right }, type);
}

export function convert(terms: Terms, operand: Term, type: ValueType, implicit: boolean): Term {
  if (operand.type === type) return operand;
  if (!isDiscrete(type) || !isDiscrete(operand.type)) {
    return terms.term({ kind: 'pure', name: `(${type.name})`, operands: [operand] }, type);
  }
  if (operand.kind === 'constant') return terms.constant(wrap(operand.value, type), type);
  if (operand.kind === 'convert' && keepsValues(operand.operand.type, operand.type)) {
    return convert(terms, operand.operand, type, implicit);
  }
  return terms.term({ kind: 'convert', operand, implicit }, type);
}

export function offset(terms: Terms, pointer: Term, index: Term, stride: number | undefined): Term {
  if (index.kind === 'constant' && index.value === 0n) return pointer;
  return terms.term({ kind: 'offset', pointer, index, stride }, pointer.type);
}

export function zeroOf(terms: Terms, type: ValueType): Term {
  return type.kind === 'float'
    ? terms.term({ kind: 'real', value: 0 }, type)
    : terms.constant(0n, type);
}

/** The place `*pointer`, which for `*&x` is `x`. */
export function targetOf(terms: Terms, pointer: Term, shape: Shape): Place {
  const named = pointer.kind === 'address' ? pointer.place : undefined;
  return named && isSameShape(named.shape, shape) ? named : terms.target(pointer, shape);
}

export function keepsValues(from: ValueType, to: ValueType): boolean {
  return isDiscrete(from) && isDiscrete(to) && to.min <= from.min && from.max <= to.max;
}

export function nonzero(type: ValueType): readonly Interval[] {
  return subtractIntervals([[type.min, type.max]], [[0n, 0n]]);
}

function isSameShape(one: Shape, other: Shape): boolean {
  const sameSize = one.bits === other.bits && one.bits !== undefined;
  return one === other || (one.type === other.type && sameSize && one.volatile === other.volatile);
}

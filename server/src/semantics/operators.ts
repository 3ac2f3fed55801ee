/** C's operators on values, with the conversions that each makes. */
import type { Span } from '../preprocess/token';
import type { ArithmeticOperator } from '../syntax/expression';
import { foldComparison } from '../preprocess/exact-arithmetic';
import { foldBinary, foldUnary } from './arithmetic';
import type { BasicTypes } from './basic-types';
import { isArithmetic, isScalar, qualified, unknownType, voidType, type CType } from './c-type';
import { converted, knownTruth, promoted } from './conversions';
import { bytesOf } from './layout';
import { constant, effectsOf, unknownValue, type Typed } from './typed-expression';
import type { Comparison } from './value-arithmetic';

export function unary(
  operator: '+' | '-' | '~' | '!',
  value: Typed,
  span: Span,
  types: BasicTypes,
): Typed {
  const { effects } = value;
  if (operator === '!') {
    const truth = knownTruth(value);
    if (truth !== undefined) return constant(truth ? 0n : 1n, types.int, span);
    return { kind: 'not', operand: value, type: types.int, span, effects };
  }
  const operand = promoted(value, types);
  const { type } = operand;
  if (!isArithmetic(type) || isWideBitField(value, types)) {
    return unknownValue(unknownType, span, [operand]);
  }
  if (operator === '+') return converted(operand, type, types, span);
  if (operand.kind === 'constant') {
    return constant(foldUnary(operator, operand.value, type.value), type, span);
  }
  if (operand.kind === 'real') return { ...operand, value: -operand.value, span };
  return { kind: 'unary', operator, operand, type, span, effects };
}

export function arithmetic(
  operator: ArithmeticOperator,
  first: Typed,
  second: Typed,
  span: Span,
  types: BasicTypes,
): Typed {
  const effects = first.effects | second.effects;
  if (first.type.kind === 'pointer' || second.type.kind === 'pointer') {
    return pointerArithmetic(operator, first, second, span, types);
  }
  const isDisputed = isWideBitField(first, types) || isWideBitField(second, types);
  if (!isArithmetic(first.type) || !isArithmetic(second.type) || isDisputed) {
    const type = unknownType;
    return { kind: 'binary', operator, left: first, right: second, type, span, effects };
  }
  const shifts = operator === '<<' || operator === '>>';
  const type = shifts ? types.promoted(first.type) : types.common(first.type, second.type);
  const left = converted(first, type, types);
  const right = shifts ? promoted(second, types) : converted(second, type, types);
  if (left.kind === 'constant' && right.kind === 'constant') {
    const value = foldBinary(operator, left.value, right.value, type.value);
    if (value !== undefined) return constant(value, type, span);
  }
  return { kind: 'binary', operator, left, right, type, span, effects };
}

function pointerArithmetic(
  operator: ArithmeticOperator,
  left: Typed,
  right: Typed,
  span: Span,
  types: BasicTypes,
): Typed {
  const effects = left.effects | right.effects;
  const [pointer, index] = left.type.kind === 'pointer' ? [left, right] : [right, left];
  const { type } = pointer;
  const bytes = type.kind === 'pointer' ? bytesOf(type.target, types.target) : undefined;
  if (index.type.kind === 'pointer') {
    const difference = types.pointerDifference;
    if (!bytes) return unknownValue(difference, span, [left, right]);
    const name = bytes === 1 ? '-' : `- (${bytes} bytes each)`;
    return { kind: 'pure', name, operands: [left, right], type: difference, span, effects };
  }
  if (index.type.kind !== 'integer') {
    return unknownValue(operator === '+' ? type : unknownType, span, [left, right]);
  }
  if (bytes === undefined && operator === '-') return unknownValue(type, span, [left, right]);
  const stride = bytes !== undefined && operator === '-' ? -bytes : bytes;
  return { kind: 'offset', pointer, index, stride, type, span, effects };
}

export function comparison(
  operator: Comparison,
  first: Typed,
  second: Typed,
  span: Span,
  types: BasicTypes,
): Typed {
  const isDisputed =
    (isWideBitField(first, types) && mayBeNegative(second)) ||
    (isWideBitField(second, types) && mayBeNegative(first));
  if (!isScalar(first.type) || !isScalar(second.type) || isDisputed) {
    return unknownValue(types.int, span, [first, second]);
  }
  const type = commonType(first, second, types);
  const mayWrap = types.target.wrapv && type.kind === 'pointer' && /[<>]/.test(operator);
  const left = mayWrap ? bareAddress(first, types) : converted(first, type, types);
  const right = mayWrap ? bareAddress(second, types) : converted(second, type, types);
  if (left.kind === 'constant' && right.kind === 'constant') {
    return constant(foldComparison(operator, left.value, right.value) ? 1n : 0n, types.int, span);
  }
  const effects = left.effects | right.effects;
  return { kind: 'compare', operator, left, right, type: types.int, span, effects };
}

/** Where pointers wrap around, `p + n < p` can hold, so how they were made must not count. */
function bareAddress(pointer: Typed, types: BasicTypes): Typed {
  const { span, effects } = pointer;
  return { kind: 'pure', name: '(size_t)', operands: [pointer], type: types.size, span, effects };
}

/** `a && b && ...`, or the same with `||`. */
export function logical(
  kind: 'and' | 'or',
  operands: readonly Typed[],
  span: Span,
  types: BasicTypes,
): Typed {
  const decisive = kind === 'or';
  const first = operands.find((operand) => knownTruth(operand) !== !decisive);
  const truth = first ? knownTruth(first) : !decisive;
  if (truth !== undefined) return constant(truth ? 1n : 0n, types.int, span);
  return { kind, operands, type: types.int, span, effects: effectsOf(operands) };
}

export function conditional(
  condition: Typed,
  first: Typed,
  second: Typed,
  span: Span,
  types: BasicTypes,
): Typed {
  const isDisputed = isWideBitField(first, types) || isWideBitField(second, types);
  const type = isDisputed ? unknownType : commonType(first, second, types);
  const truth = knownTruth(condition);
  if (truth !== undefined) return converted(truth ? first : second, type, types, span);
  const then = converted(first, type, types);
  const otherwise = converted(second, type, types);
  const effects = condition.effects | then.effects | otherwise.effects;
  return { kind: 'conditional', condition, then, otherwise, type, span, effects };
}

/** The type in which two values meet, in `?:` or a comparison. */
function commonType(first: Typed, second: Typed, types: BasicTypes): CType {
  const [left, right] = [first.type, second.type];
  if (isArithmetic(left) && isArithmetic(right)) return types.common(left, right);
  if (left.kind === 'void' || right.kind === 'void') return left.kind === 'void' ? left : voidType;
  if (left.kind === 'unknown' || right.kind === 'unknown') return unknownType;
  if (left.kind !== 'pointer' || right.kind !== 'pointer') {
    return right.kind === 'pointer' ? right : left;
  }
  if (isNull(first) || isNull(second)) return isNull(first) ? right : left;
  const { target } = right.target.kind === 'void' ? right : left;
  const constant = left.target.constant || right.target.constant;
  const volatile = left.target.volatile || right.target.volatile;
  return types.pointerTo(constant || volatile ? qualified(target, { constant, volatile }) : target);
}

/** With `unsigned long long x : 40`, GCC computes `x + 1` in 40 bits, and Clang in 64. */
function isWideBitField({ type }: Typed, types: BasicTypes): boolean {
  if (type.kind !== 'integer' || !type.declared) return false;
  const { bits, wraps } = type.value;
  return wraps && bits > types.target.intBits && bits < type.declared.value.bits;
}

function mayBeNegative(value: Typed): boolean {
  if (value.kind === 'constant') return value.value < 0n;
  return value.type.kind === 'integer' && value.type.value.signed;
}

function isNull(pointer: Typed): boolean {
  const toVoid = pointer.type.kind === 'pointer' && pointer.type.target.kind === 'void';
  return toVoid && pointer.kind === 'constant' && pointer.value === 0n;
}

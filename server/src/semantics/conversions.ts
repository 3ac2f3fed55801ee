import type { Span } from '../preprocess/token';
import type { BasicTypes } from './basic-types';
import { isScalar, unqualified, type CType, type ScalarType } from './c-type';
import { bytesOf } from './layout';
import { realConstant } from './literals';
import { constant, isLvalue, rootOf, unknownValue, type Typed } from './typed-expression';
import { wrap } from './value-type';

/** The value of an expression: an lvalue is loaded, and an array or function is its address. */
export function valueOf(expression: Typed, types: BasicTypes): Typed {
  const { type, span, effects } = expression;
  if (type.kind === 'array') return addressAs(expression, type.element, span, types);
  if (type.kind === 'function') return addressAs(expression, type, span, types);
  if (!isLvalue(expression)) return expression;
  // An unknown type may be an array, whose value is its address.
  if (type.kind === 'unknown') noteAddressTaken(expression);
  return { kind: 'load', operand: expression, type: unqualified(type), span, effects };
}

/** The address of an lvalue or a function, as a pointer to `target`. */
export function addressAs(operand: Typed, target: CType, span: Span, types: BasicTypes): Typed {
  const type = types.pointerTo(target);
  if (operand.kind === 'dereference') return retyped(operand.pointer, type, span);
  const fixed = fixedAddress(operand, types);
  if (fixed !== undefined) return constant(wrap(fixed, type.value), type, span);
  noteAddressTaken(operand);
  return { kind: 'address', operand, type, span, effects: operand.effects };
}

/** Converts a value as an assignment does or, given the `cast`'s span, as a cast does. */
export function converted(value: Typed, to: CType, types: BasicTypes, cast?: Span): Typed {
  const from = value.type;
  const span = cast ?? value.span;
  if (from === to && !cast) return value;
  const type = unqualified(to);
  if (type.kind === 'void')
    return { kind: 'cast', operand: value, type, span, effects: value.effects };
  if (from.kind === 'record' && type.kind === 'record') return value;
  if (!isScalar(from) || !isScalar(type)) return unknownValue(type, span, [value]);
  if (from.value === type.value) return cast ? retyped(value, type, span) : value;
  if (isExtendedPointer(value, type)) {
    return {
      kind: 'pure',
      name: `(${type.value.name})`,
      operands: [value],
      type,
      span,
      effects: value.effects,
    };
  }
  const operand = type.kind === 'integer' && type.isBoolean ? truthOf(value, types) : value;
  const folded = convertedConstant(operand, type, span, types);
  const kind = cast ? 'cast' : 'convert';
  return folded ?? { kind, operand, type, span, effects: value.effects };
}

export function promoted(value: Typed, types: BasicTypes): Typed {
  return converted(value, types.promoted(value.type), types);
}

/** Whether a constant counts as true. Undefined for anything else. */
export function knownTruth(value: Typed): boolean | undefined {
  if (value.kind === 'constant') return value.value !== 0n;
  if (value.kind === 'real') return value.value !== 0;
  return value.kind === 'address' && value.operand.kind === 'string' ? true : undefined;
}

/** `value != 0`, as an `int`. */
export function truthOf(value: Typed, types: BasicTypes): Typed {
  if (['compare', 'not', 'and', 'or'].includes(value.kind)) return value;
  const { type, span, effects } = value;
  const truth = knownTruth(value);
  if (truth !== undefined) return constant(truth ? 1n : 0n, types.int, span);
  const right: Typed =
    type.kind === 'float'
      ? { kind: 'real', value: 0, type, span, effects: 0 }
      : constant(0n, type, span);
  return { kind: 'compare', operator: '!=', left: value, right, type: types.int, span, effects };
}

/** Into a wider integer, GCC and MSVC extend a pointer's sign, and Clang fills with zeros. */
function isExtendedPointer(value: Typed, to: ScalarType): boolean {
  const from = value.type;
  if (from.kind !== 'pointer' || to.value.bits <= from.value.bits) return false;
  return value.kind !== 'constant' || value.value > from.value.max / 2n;
}

/** A cast that changes no value. */
function retyped(value: Typed, type: CType, span: Span): Typed {
  if (value.kind === 'constant') return constant(value.value, type, span);
  return { kind: 'cast', operand: value, type, span, effects: value.effects };
}

function convertedConstant(
  value: Typed,
  type: ScalarType,
  span: Span,
  types: BasicTypes,
): Typed | undefined {
  if (value.kind === 'constant') {
    if (type.kind !== 'float') return constant(wrap(value.value, type.value), type, span);
    const number = Number(value.value);
    return Number.isSafeInteger(number) ? realConstant(number, type, span, types) : undefined;
  }
  if (value.kind !== 'real') return undefined;
  if (type.kind === 'float') return realConstant(value.value, type, span, types);
  const whole = Math.trunc(value.value);
  const fits = whole >= type.value.min && whole <= type.value.max;
  return fits ? constant(BigInt(whole), type, span) : undefined;
}

function noteAddressTaken(lvalue: Typed): void {
  const root = rootOf(lvalue);
  if (root.kind !== 'object' && root.kind !== 'compound') return;
  const { symbol } = root;
  symbol.addressTaken = true;
  if (symbol.storage === 'local') symbol.addressCount = (symbol.addressCount ?? 0) + 1;
}

/** The address of a part of `*(T *)0`, by which old code spells `offsetof`. */
function fixedAddress(lvalue: Typed, types: BasicTypes): bigint | undefined {
  if (lvalue.kind === 'dereference') {
    return lvalue.pointer.kind === 'constant' ? lvalue.pointer.value : undefined;
  }
  if (lvalue.kind === 'member') {
    const { offset } = lvalue.member;
    const start = fixedAddress(lvalue.object, types);
    return start === undefined || offset === undefined ? undefined : start + BigInt(offset) / 8n;
  }
  if (lvalue.kind !== 'element' || lvalue.index.kind !== 'constant') return undefined;
  const start = fixedAddress(lvalue.array, types);
  const stride = bytesOf(lvalue.type, types.target);
  if (start === undefined || stride === undefined) return undefined;
  return start + lvalue.index.value * BigInt(stride);
}

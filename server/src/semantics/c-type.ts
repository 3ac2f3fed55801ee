import type { RecordType } from './record-type';
import { otherType, type ValueType } from './value-type';

export type CType =
  VoidType | IntegerType | FloatType | PointerType | ArrayType | FunctionType | Record | Unknown;

export interface Qualities {
  readonly constant?: boolean;
  readonly volatile?: boolean;
  readonly atomic?: boolean;
  readonly mayAlias?: boolean;
  /** A typedef's `aligned` attribute, which we do not follow. */
  readonly realigned?: boolean;
}

interface VoidType extends Qualities {
  readonly kind: 'void';
}

export interface IntegerType extends Qualities {
  readonly kind: 'integer';
  readonly value: ValueType;
  /** The storage it takes, which for `_Bool` is more than its value needs. */
  readonly bits: number | undefined;
  /** Orders the types for the usual arithmetic conversions. */
  readonly rank: number;
  readonly isBoolean?: boolean;
  /** `_BitInt` is never promoted. */
  readonly isBitPrecise?: boolean;
  /** Tells enums apart, which are otherwise their underlying type. */
  readonly enumeration?: object;
  /** For a bit-field, the type that it was declared with. */
  readonly declared?: IntegerType;
}

export interface FloatType extends Qualities {
  readonly kind: 'float';
  readonly value: ValueType;
  readonly bits: number | undefined;
  readonly rank: number;
}

export interface PointerType extends Qualities {
  readonly kind: 'pointer';
  readonly value: ValueType;
  readonly target: CType;
}

/** An array's qualifiers are those of its elements. */
export interface ArrayType extends Qualities {
  readonly kind: 'array';
  readonly element: CType;
  readonly length: number | undefined;
  /** Written `[]`, so that an initializer or another declaration gives the length. */
  readonly open: boolean;
}

export interface FunctionType extends Qualities {
  readonly kind: 'function';
  readonly result: CType;
  /** Undefined without a prototype. */
  readonly parameters: readonly CType[] | undefined;
}

interface Record extends Qualities {
  readonly kind: 'record';
  readonly record: RecordType;
}

/** Undeclared types, and those that we do not compute with: complex, vectors, `va_list`. */
interface Unknown extends Qualities {
  readonly kind: 'unknown';
}

export type ArithmeticType = IntegerType | FloatType;
export type ScalarType = ArithmeticType | PointerType;

export const voidType: CType = { kind: 'void' };
export const unknownType: CType = { kind: 'unknown' };

export function isArithmetic(type: CType): type is ArithmeticType {
  return type.kind === 'integer' || type.kind === 'float';
}

export function isScalar(type: CType): type is ScalarType {
  return isArithmetic(type) || type.kind === 'pointer';
}

export function valueTypeOf(type: CType): ValueType {
  return isScalar(type) ? type.value : otherType;
}

export function qualified(type: CType, qualities: Qualities): CType {
  if (type.kind === 'array') return { ...type, element: qualified(type.element, qualities) };
  return { ...type, ...qualities };
}

/** Every member of a `const` struct is made `const`, and every read of it plain again. */
const constantTypes = new WeakMap<CType, CType>();
const plainTypes = new WeakMap<CType, CType>();

export function madeConstant(type: CType): CType {
  let constant = constantTypes.get(type);
  if (!constant) constantTypes.set(type, (constant = qualified(type, { constant: true })));
  return constant;
}

export function unqualified<Type extends CType>(type: Type): Type {
  if (!type.constant && !type.volatile && !type.atomic) return type;
  let plain = plainTypes.get(type);
  if (!plain) {
    plainTypes.set(type, (plain = { ...type, constant: false, volatile: false, atomic: false }));
  }
  return plain as Type;
}

/** The type itself, or what an array of any depth is made of. */
export function innermostElement(type: CType): CType {
  while (type.kind === 'array') type = type.element;
  return type;
}

/** Whether two types are compatible, as `_Generic` asks. Undefined where we cannot tell. */
export function areCompatible(left: CType, right: CType): boolean | undefined {
  if (left.kind === 'unknown' || right.kind === 'unknown') return undefined;
  if (left.kind !== right.kind || !haveSameQualifiers(left, right)) return false;
  if (left.kind === 'pointer' && right.kind === 'pointer') {
    return areCompatible(left.target, right.target);
  }
  if (left.kind === 'array' && right.kind === 'array') {
    const bothKnown = left.length !== undefined && right.length !== undefined;
    if (bothKnown && left.length !== right.length) return false;
    return areCompatible(left.element, right.element);
  }
  if (left.kind === 'record' && right.kind === 'record') return left.record === right.record;
  if (left.kind === 'function') return undefined;
  return valueTypeOf(left) === valueTypeOf(right) && haveSameEnumeration(left, right);
}

function haveSameEnumeration(left: CType, right: CType): boolean {
  if (left.kind !== 'integer' || right.kind !== 'integer') return true;
  return !left.enumeration || !right.enumeration || left.enumeration === right.enumeration;
}

function haveSameQualifiers(left: CType, right: CType): boolean {
  return (
    !left.constant === !right.constant &&
    !left.volatile === !right.volatile &&
    !left.atomic === !right.atomic
  );
}

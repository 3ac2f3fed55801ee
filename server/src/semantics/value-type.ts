/** What the analyses need of a C type: which values it holds, and how it overflows. */
export interface ValueType {
  readonly id: number;
  /** `other` is everything not computed with: structs, arrays, vectors, `void`, unknown types. */
  readonly kind: 'integer' | 'pointer' | 'float' | 'other';
  /** As C spells it, for messages. */
  readonly name: string;
  /** Value bits, the sign included: 1 for `_Bool`, the width for a bit-field. */
  readonly bits: number;
  readonly signed: boolean;
  /** Whether arithmetic wraps around. Where it does not, overflow is undefined. */
  readonly wraps: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

const known = new Map<string, ValueType>();

function intern(
  kind: ValueType['kind'],
  name: string,
  bits: number,
  signed: boolean,
  wraps: boolean,
): ValueType {
  const key = `${kind} ${name} ${bits} ${signed} ${wraps}`;
  let type = known.get(key);
  if (!type) {
    const count = 1n << BigInt(bits);
    const min = signed ? -(count >> 1n) : 0n;
    type = { id: known.size, kind, name, bits, signed, wraps, min, max: min + count - 1n };
    known.set(key, type);
  }
  return type;
}

export function integerType(
  name: string,
  bits: number,
  signed: boolean,
  wraps = !signed,
): ValueType {
  return intern('integer', name, bits, signed, wraps);
}

/** All pointers are one type, whose values are unsigned and whose null is 0. */
export function pointerType(bits: number): ValueType {
  return intern('pointer', 'pointer', bits, false, true);
}

export function floatType(name: string, bits: number): ValueType {
  return intern('float', name, bits, true, false);
}

export const otherType: ValueType = intern('other', 'other', 0, false, false);

/** Whether the type's values are whole numbers from `min` to `max`. */
export function isDiscrete(type: ValueType): boolean {
  return type.kind === 'integer' || type.kind === 'pointer';
}

/** Whether both are integers, or both pointers, with the same values. */
export function areAlike(one: ValueType | undefined, other: ValueType | undefined): boolean {
  if (!one || !other || !isDiscrete(one)) return false;
  return one.kind === other.kind && one.min === other.min && one.max === other.max;
}

/** The value of `type` that `value` converts to, modulo 2^bits. */
export function wrap(value: bigint, type: ValueType): bigint {
  return type.signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

/** Whether sorted, disjoint intervals leave out none of the type's values. */
export function isAnyValue([first]: readonly Interval[], type: ValueType): boolean {
  return first !== undefined && first[0] <= type.min && first[1] >= type.max;
}

/** A closed range of whole numbers. */
export type Interval = readonly [low: bigint, high: bigint];

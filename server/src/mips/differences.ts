/** What the shape of two values says about their difference. */
import { isAutomatic } from '../cfg/memory/targets';
import type { Place, Variable } from '../cfg/term';
import { ValueSet } from '../semantics/value-set';
import { isPointerArgument, type Operation, operatorOf, splitConstant, type Value } from './value';

/** Beyond the difference of any two values. */
export const far = 1n << 130n;

/** The value as a base, absent for a constant, and a whole number that is added to it. */
export function withoutConstant(
  value: Value | undefined,
  rangeOf: RangeOf = ({ range }) => range,
): [Value | undefined, bigint] {
  if (!value || value.kind === 'constant') return [undefined, value?.range.min ?? 0n];
  const added = addedConstant(value, rangeOf);
  if (added === undefined || value.kind !== 'operation') return [value, 0n];
  const [base, earlier] = withoutConstant(value.operands[0], rangeOf);
  return [base, earlier + added];
}

/** What is known of an operand, which tells whether a sum can wrap around. */
type RangeOf = (operand: Value) => ValueSet;

function addedConstant(value: Value, rangeOf: RangeOf): bigint | undefined {
  const split = splitConstant(value);
  if (!split || split.constantOnLeft || value.kind !== 'operation') return undefined;
  const { form } = value;
  if (form.kind === 'offset') {
    const isNumber = split.operand.kind === 'constant';
    return form.stride === undefined || isNumber ? undefined : BigInt(form.stride) * split.constant;
  }
  const operator = operatorOf(value);
  if (operator !== '+' && operator !== '-') return undefined;
  const added = operator === '+' ? split.constant : -split.constant;
  if (!form.type.wraps) return added;
  const { min, max } = rangeOf(split.operand);
  return form.type.min <= min + added && max + added <= form.type.max ? added : undefined;
}

/** For `pointer` being `base + index`: the indexes that give the distances' signs. */
export function offsetFrom(
  pointer: Value,
  base: Value,
  distances: ValueSet,
): { value: Value; values: ValueSet } | undefined {
  if (pointer.kind !== 'operation' || pointer.form.kind !== 'offset') return undefined;
  const [start, index] = pointer.operands;
  const { stride } = pointer.form;
  if (start !== base || !stride || distances.isEmpty) return undefined;
  return { value: index, values: withSignsOf(stride > 0 ? distances : distances.negate()) };
}

/** All the numbers whose sign one of the values has. */
export function withSignsOf(values: ValueSet): ValueSet {
  const below = values.min < 0n ? ValueSet.range(-far, -1n) : ValueSet.empty;
  const above = values.max > 0n ? ValueSet.range(1n, far) : ValueSet.empty;
  return below.union(above).union(values.has(0n) ? ValueSet.of(0n) : ValueSet.empty);
}

/** Whether it is `p - q` for two pointers. */
export function isPointerDistance({ form }: Operation): boolean {
  if (form.kind !== 'pure' || form.operands.length !== 2 || !form.name.startsWith('-'))
    return false;
  return form.operands.every(({ type }) => type.kind === 'pointer');
}

/** Whether the two are addresses that cannot be in one variable. */
export function areApart(left: Value, right: Value): boolean {
  // A caller has no way to point at a variable that comes to be only with the call.
  if (isPointerArgument(left)) return isOwnAddress(right);
  if (isPointerArgument(right)) return isOwnAddress(left);
  const first = variableAround(left);
  const second = first && variableAround(right);
  if (!first || !second || second === first) return false;
  // A linker script may give two symbols one address, as at both ends of an empty section.
  return first.storage !== 'external' || second.storage !== 'external';
}

function isOwnAddress(address: Value): boolean {
  const variable = variableAround(address);
  return variable !== undefined && isAutomatic(variable);
}

export function variableAround(address: Value): Variable | undefined {
  if (address.kind !== 'operation' || address.form.kind !== 'address') return undefined;
  const { place } = address.form;
  const { base } = place;
  // Equal constants may share their storage.
  if (base.kind !== 'variable' || base.unplaced || base.constant) return undefined;
  return isInside(place) ? base : undefined;
}

/** The end of an array, or an empty member, may be where the next variable starts. */
function isInside({ shape, step, parent }: Place): boolean {
  if (!shape.bits) return false;
  if (step?.kind === 'index') {
    const { index, length = 0 } = step;
    if (index.kind !== 'constant' || index.value < 0n || index.value >= length) return false;
  }
  return !parent || isInside(parent);
}

/** At least every `a - b`, in the whole numbers. */
export function differences(a: ValueSet, b: ValueSet): ValueSet {
  if (b.single !== undefined) return a.shift(-b.single);
  if (a.single !== undefined) return b.negate().shift(a.single);
  return ValueSet.range(a.min - b.max, a.max - b.min);
}

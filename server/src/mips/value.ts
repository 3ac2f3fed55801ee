/**
 * A *value* is what a term stands for at some point, whichever variables hold it. After
 * `y = x + 1; ok = y > 0;` the term `ok` has the value `x₀ + 1 > 0`, where `x₀` is what `x` held.
 * Queries ask about values, which makes Bodík's substitution through copies free: a query changes
 * only where paths meet and a place has a different value on each.
 */
import type { Block } from '../cfg/graph';
import type { Place, Term } from '../cfg/term';
import type { ValueSet } from '../semantics/value-set';

interface Known {
  readonly id: number;
  /** What it may be on any path. */
  readonly range: ValueSet;
  /** The opaque and merged values that it is made of. */
  readonly leaves: readonly Value[];
  /** A bit for each leaf, to tell quickly that two values have nothing in common. */
  readonly signature: number;
  readonly size: number;
  /** The rank of the last block in which a leaf arises, and of the last in which an opaque one does. */
  readonly born: number;
  readonly opaqueBorn: number;
}

/** The kinds of term that compute from their operands alone. */
export type Form = Exclude<Term, { kind: 'constant' | 'real' | 'read' | 'literal' | 'unknown' }>;

export type ValueData =
  | { readonly kind: 'constant' }
  /** A call's result, what memory holds after a call, or what was passed for the parameter `place`. */
  | { readonly kind: 'opaque'; readonly place?: Place }
  /** What a place holds where paths meet: the φ of static single assignment. */
  | { readonly kind: 'merge'; readonly place: Place; readonly block: Block }
  /** The operation of `form`, on these operands in place of its own. */
  | { readonly kind: 'operation'; readonly form: Form; readonly operands: readonly Value[] };

export type Value = Known & ValueData;
export type Operation = Extract<Value, { kind: 'operation' }>;

/** Every kind gets every field, since values of one shape are much faster to make and to read. */
export function makeValue(known: Known, data: ValueData): Value {
  const { id, range, leaves, signature, size, born, opaqueBorn } = known;
  const { kind, place, block, form, operands } = data as ValueData & Record<string, unknown>;
  const value = {
    id,
    range,
    leaves,
    signature,
    size,
    born,
    opaqueBorn,
    kind,
    place,
    block,
    form,
    operands,
  };
  return value as Value;
}

/** The other operand of a binary operation that has one constant operand. */
export function splitConstant(
  value: Value,
): { operand: Value; constant: bigint; constantOnLeft: boolean } | undefined {
  if (value.kind !== 'operation' || value.operands.length !== 2) return undefined;
  const [left, right] = value.operands;
  if (right.kind === 'constant') {
    return { operand: left, constant: right.range.min, constantOnLeft: false };
  }
  if (left.kind !== 'constant') return undefined;
  return { operand: right, constant: left.range.min, constantOnLeft: true };
}

export function isPointerArgument(value: Value): boolean {
  return value.kind === 'opaque' && value.place?.shape.type.kind === 'pointer';
}

export function operatorOf(value: Value): string | undefined {
  return value.kind === 'operation' && value.form.kind === 'binary'
    ? value.form.operator
    : undefined;
}

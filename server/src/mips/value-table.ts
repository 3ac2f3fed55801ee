import type { Block } from '../cfg/graph';
import type { Place } from '../cfg/term';
import {
  binaryValues,
  compareValues,
  convertValues,
  unaryValues,
} from '../semantics/value-arithmetic';
import { ValueSet } from '../semantics/value-set';
import { isDiscrete, type ValueType } from '../semantics/value-type';
import { allFloats, floatOrders } from './floats';
import {
  type Form,
  makeValue,
  operatorOf,
  splitConstant,
  type Value,
  type ValueData,
} from './value';

type Binary = Extract<Form, { kind: 'binary' }>;

/** Makes the values of one function. Equal operations on the same values are the same value. */
export class ValueTable {
  private readonly constants = new Map<bigint, Value>();
  private readonly operations = new Map<string, Value>();
  private count = 0;

  constant(value: bigint): Value {
    let constant = this.constants.get(value);
    if (!constant) {
      constant = this.combine({ kind: 'constant' }, ValueSet.of(value), []);
      this.constants.set(value, constant);
    }
    return constant;
  }

  opaque(range: ValueSet, rank: number, parameter?: Place): Value {
    return this.leaf({ kind: 'opaque', place: parameter }, range, rank, rank);
  }

  merge(place: Place, block: Block, range: ValueSet, rank: number): Value {
    if (range.single !== undefined) return this.constant(range.single);
    return this.leaf({ kind: 'merge', place, block }, range, rank, -1);
  }

  apply(form: Form, operands: readonly Value[]): Value {
    if (keepsValue(form, operands[0])) return operands[0];
    const simpler = form.kind === 'binary' ? this.cancelled(form, operands) : undefined;
    if (simpler) return simpler;
    const ordered = form.kind === 'binary' ? this.tidied(form.operator, operands) : operands;
    let key = `${nameOf(form)} ${form.type.id}`;
    for (const { id } of ordered) key += ` ${id}`;
    let value = this.operations.get(key);
    if (!value) {
      const ranges = ordered.map((operand) => operand.range);
      const range = rangeOfOperation(form, ranges);
      value = this.operation(form, ordered, range);
      this.operations.set(key, value);
    }
    return value;
  }

  /** The sign of the difference of two floats, for a comparison of type `type`. */
  floatOrder(left: Value, right: Value, type: ValueType): Value {
    return this.apply({ kind: 'pure', name: floatOrder, operands: [], id: -1, type }, [
      left,
      right,
    ]);
  }

  /** The value with each part that `replace` has an answer for replaced. */
  substitute(value: Value, replace: (part: Value) => Value | undefined): Value {
    const replacement = replace(value);
    if (replacement || value.kind !== 'operation') return replacement ?? value;
    const operands = value.operands.map((operand) => this.substitute(operand, replace));
    if (operands.every((operand, index) => operand === value.operands[index])) return value;
    return this.apply(value.form, operands);
  }

  private operation(form: Form, operands: readonly Value[], range: ValueSet): Value {
    if (range.single !== undefined) return this.constant(range.single);
    // The address of a weak symbol is as unknown as a parameter.
    if (operands.length === 0 && range.has(0n)) return this.opaque(range, 0);
    return this.combine({ kind: 'operation', form, operands }, range, operands);
  }

  /** What is left of a sum or difference in which something cancels, as in `end - (end - n)`. */
  private cancelled(form: Binary, [left, right]: readonly Value[]): Value | undefined {
    if (form.operator !== '+' && form.operator !== '-') return undefined;
    if (right.range.single === 0n) return left;
    const partsOf = (value: Value, operator: string): readonly (Value | undefined)[] =>
      value.kind === 'operation' && operatorOf(value) === operator && value.form.type === form.type
        ? value.operands
        : [];
    const [minuend, subtrahend] = partsOf(right, '-');
    if (form.operator === '+') {
      if (left.range.single === 0n) return right;
      const [first, second] = partsOf(left, '-');
      return subtrahend === left ? minuend : second === right ? first : undefined;
    }
    if (left === right) return this.constant(0n);
    if (minuend === left) return subtrahend;
    const [first, second] = partsOf(left, '+');
    return first === right ? second : second === right ? first : undefined;
  }

  /** Operands in one order, and for a mask, without what was done to other bits. */
  private tidied(operator: string, operands: readonly Value[]): readonly Value[] {
    if (!'+*&|^'.includes(operator)) return operands;
    let [left, right] = operands;
    if (left.kind === 'constant' || (right.kind !== 'constant' && left.id > right.id)) {
      [left, right] = [right, left];
    }
    const isMask = operator === '&' && right.kind === 'constant' && right.range.min >= 0n;
    return [isMask ? underMask(left, right.range.min) : left, right];
  }

  private leaf(data: ValueData, range: ValueSet, born: number, opaqueBorn: number): Value {
    const leaves: Value[] = [];
    const id = this.count++;
    const signature = 1 << (id % 30);
    const leaf = makeValue({ id, range, leaves, signature, size: 1, born, opaqueBorn }, data);
    leaves.push(leaf);
    return leaf;
  }

  private combine(data: ValueData, range: ValueSet, operands: readonly Value[]): Value {
    const leaves: Value[] = [];
    const known = {
      id: this.count++,
      range,
      leaves,
      signature: 0,
      size: 1,
      born: -1,
      opaqueBorn: -1,
    };
    for (const operand of operands) {
      for (const leaf of operand.leaves) if (!leaves.includes(leaf)) leaves.push(leaf);
      known.signature |= operand.signature;
      known.size += operand.size;
      known.born = Math.max(known.born, operand.born);
      known.opaqueBorn = Math.max(known.opaqueBorn, operand.opaqueBorn);
    }
    return makeValue(known, data);
  }
}

const floatOrder = 'float order';

export function rangeOfType(type: ValueType): ValueSet {
  return isDiscrete(type) ? ValueSet.all(type) : allFloats;
}

export function nonNull(type: ValueType): ValueSet {
  return ValueSet.range(1n, type.max);
}

/** An operation that is always undefined gets any value: a bug is no ground for a claim. */
export function rangeOfOperation(form: Form, operands: readonly ValueSet[]): ValueSet {
  const range = isDiscrete(form.type) ? compute(form, operands) : undefined;
  return range && !range.isEmpty ? range : rangeOfType(form.type);
}

function compute(form: Form, [first, second]: readonly ValueSet[]): ValueSet | undefined {
  switch (form.kind) {
    case 'unary':
      return unaryValues(form.operator, first, form.type);
    case 'binary':
      return binaryValues(form.operator, first, second, form.type);
    case 'compare':
      if (!isDiscrete(form.left.type)) return ValueSet.range(0n, 1n);
      return compareValues(form.operator, first, second);
    case 'convert':
      return isDiscrete(form.operand.type) ? convertValues(first, form.type) : undefined;
    case 'function':
      return form.weak ? undefined : nonNull(form.type);
    case 'address':
      if (form.place.base.kind !== 'variable') return nearObject(first, form.type);
      return form.place.base.unplaced ? undefined : nonNull(form.type);
    case 'offset':
      return nearObject(first, form.type);
    case 'pure':
      return form.name === floatOrder ? floatOrders : undefined;
  }
}

/** Arithmetic on an object's address stays in the object. A fixed number may be no object's. */
function nearObject(pointer: ValueSet, type: ValueType): ValueSet | undefined {
  return pointer.min === 1n && pointer.max === type.max ? nonNull(type) : undefined;
}

/** Whether it is a conversion that leaves this value as it is. */
function keepsValue(form: Form, value: Value): boolean {
  const { type } = form;
  if (form.kind === 'convert') return type.min <= value.range.min && value.range.max <= type.max;
  if (form.kind !== 'pure' || type.kind !== 'float' || form.name !== `(${type.name})`) return false;
  const from = form.operands[0].type;
  return from.kind === 'float' && from.bits === 32 && type.bits === 64;
}

/** `flags | 2` and `flags` are the same under the mask 1. */
function underMask(value: Value, mask: bigint): Value {
  const split = splitConstant(value);
  const operator = operatorOf(value);
  if (!split || !operator || !'&|^'.includes(operator)) return value;
  const changed = operator === '&' ? ~split.constant : split.constant;
  return (changed & mask) === 0n ? underMask(split.operand, mask) : value;
}

export function nameOf(form: Form): string {
  switch (form.kind) {
    case 'unary':
    case 'binary':
      return form.operator;
    case 'compare':
      return `${form.operator}${form.left.type.kind}`;
    case 'convert':
      return `convert ${form.operand.type.kind}`;
    case 'function':
    case 'pure':
      return `${form.kind} ${form.name}`;
    case 'address':
      return `address ${form.place.id}`;
    case 'offset':
      return `offset ${form.stride ?? `? ${form.id}`}`;
  }
}

/** What a query on one value says of the values inside it, and of those that it is inside. */
import type { ValueSet } from '../semantics/value-set';
import { differences } from './differences';
import { operandsGiven } from './operands';
import type { Query, Subject } from './query';
import type { Value } from './value';
import { rangeOfOperation } from './value-table';

export type Consequences = ReadonlyMap<Value, ValueSet>;

const known = new WeakMap<Query, Consequences>();

/** If `(x & 6)` is 2, then so much is known of it, and of the bits of `x`. */
export function consequencesOf(query: Query): Consequences {
  let found = known.get(query);
  if (!found) {
    const collected = new Map<Value, ValueSet>();
    if (!query.subject.right) collect(query.subject.left, query.values, collected);
    known.set(query, (found = collected));
  }
  return found;
}

/** The values that a subject may have where the consequences hold. */
export function rangeGiven({ left, right }: Subject, given: Consequences): ValueSet {
  const first = valuesGiven(left, given);
  const second = right && valuesGiven(right, given);
  if (!second || first.isEmpty) return first;
  return second.isEmpty ? second : differences(first, second);
}

function valuesGiven(value: Value, given: Consequences): ValueSet {
  const direct = given.get(value) ?? value.range;
  if (value.kind !== 'operation') return direct;
  const ranges = value.operands.map((operand) => valuesGiven(operand, given));
  if (ranges.every((range, index) => range === value.operands[index].range)) return direct;
  return (
    ranges.find((range) => range.isEmpty) ?? direct.intersect(rangeOfOperation(value.form, ranges))
  );
}

function collect(value: Value, wanted: ValueSet, found: Map<Value, ValueSet>): void {
  const before = found.get(value) ?? value.range;
  const values = before.intersect(wanted);
  if (before.isSubsetOf(values)) return;
  found.set(value, values);
  if (value.kind !== 'operation' || values.isEmpty) return;
  for (const [operand, operandValues] of operandsGiven(value, values)) {
    collect(operand, operandValues, found);
  }
}

import type { Guard } from '../cfg/graph';
import type { Place, Term } from '../cfg/term';
import { valuesWhere } from '../semantics/operand-values';
import { negated } from '../semantics/value-arithmetic';
import { ValueSet } from '../semantics/value-set';

/**
 * Whether the guards compare the place with constants, and some value of its type passes them all.
 * `n <= 0` rules out `n != 0` only for an `n` that is not negative, and a reason must say why it is not.
 */
export function agreeOnSomeValue(guards: readonly Guard[], place: Place): boolean {
  if (place.shape.type.kind !== 'integer' || guards.length < 2) return false;
  let passing = ValueSet.all(place.shape.type);
  for (const guard of guards) {
    passing = passing.intersect(valuesPassing(guard, place) ?? ValueSet.empty);
  }
  return !passing.isEmpty;
}

function valuesPassing({ term, values }: Guard, place: Place): ValueSet | undefined {
  const wanted = ValueSet.from(values);
  if (isValueOf(term, place)) return wanted;
  if (term.kind !== 'compare' || term.right.kind !== 'constant') return undefined;
  if (!isValueOf(term.left, place)) return undefined;
  const operator = wanted.has(0n) ? negated[term.operator] : term.operator;
  return valuesWhere(operator, ValueSet.of(term.right.value), term.left.type);
}

function isValueOf(term: Term, place: Place): boolean {
  if (term.kind !== 'convert') return term.kind === 'read' && term.place === place;
  const { min, max } = term.operand.type;
  return term.type.min <= min && max <= term.type.max && isValueOf(term.operand, place);
}

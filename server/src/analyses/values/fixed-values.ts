import { mostIntervalsKept } from '../../budgets';
import type { Place, Term } from '../../cfg/term';
import { ValueSet } from '../../semantics/value-set';

/** By the key of the indexes. A loop asks about the same few sets again and again. */
const knownElements = new WeakMap<readonly bigint[], Map<string, ValueSet>>();

/** The values of a variable that nothing writes, or of an element of a `const` table. */
export function fixedValues(
  { base, parent, step }: Place,
  valuesOf: (index: Term) => ValueSet,
): ValueSet | undefined {
  if (base.kind !== 'variable' || !base.constant) return undefined;
  const { fixedValue, fixedElements } = base;
  if (!parent) return fixedValue === undefined ? undefined : ValueSet.of(fixedValue);
  if (!fixedElements || parent.parent || step?.kind !== 'index' || !step.length) return undefined;

  const indexes = valuesOf(step.index).intersect(ValueSet.range(0n, BigInt(step.length - 1)));
  if (indexes.isEmpty) return undefined;
  let known = knownElements.get(fixedElements);
  if (!known) knownElements.set(fixedElements, (known = new Map<string, ValueSet>()));
  let values = known.get(indexes.key);
  if (!values) known.set(indexes.key, (values = elementsAt(indexes, fixedElements)));
  return values;
}

function elementsAt(indexes: ValueSet, elements: readonly bigint[]): ValueSet {
  const listed = elements.filter((_, index) => indexes.has(BigInt(index)));
  if (indexes.max >= elements.length) listed.push(0n);
  return ValueSet.from(listed.map((value) => [value, value])).coarsen(mostIntervalsKept);
}

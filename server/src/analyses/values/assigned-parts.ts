import type { Graph } from '../../cfg/graph';
import type { Assign } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import type { Place, Step, Term } from '../../cfg/term';
import { isDiscrete } from '../../semantics/value-type';

/** An integer or a pointer, and the value that it is given. */
export type Assigned = readonly [place: Place, value: Term];

/** What an assignment leaves in the integers and pointers that it writes. */
export function assignedParts(assign: Assign, graph: Graph, memory: Memory): Assigned[] {
  const { place, value } = assign;
  const { terms } = graph;
  // After `a[a[0]] = 5`, the place `a[a[0]]` may be another element.
  const moved = memory.movedBy(assign);
  if (place.shape.type.kind !== 'other') {
    return isDiscrete(place.shape.type) && !moved.has(place.id) ? [[place, value]] : [];
  }
  if (value.kind !== 'constant' && value.kind !== 'read') return [];

  const scalarsAmong = (ids: readonly number[]): Place[] =>
    ids.map((id) => terms.places[id]).filter(({ shape }) => isDiscrete(shape.type));
  const parts = scalarsAmong(memory.overwrittenBy(assign).without(moved).members());
  if (value.kind === 'constant') {
    // Zeroing a union says nothing of the bits that its first member leaves out.
    const zeroed = parts.filter((part) => pathFrom(place, part) !== undefined);
    return zeroed.map((part) => [part, terms.constant(0n, part.shape.type)]);
  }
  if (parts.length === 0) return [];
  const sources = scalarsAmong(memory.overlapping(value.place).members());
  const byPath = new Map(sources.map((source) => [pathFrom(value.place, source), source]));
  byPath.delete(undefined);
  return parts.flatMap((part): Assigned[] => {
    const source = byPath.get(pathFrom(place, part));
    return source?.shape.type === part.shape.type ? [[part, terms.read(source)]] : [];
  });
}

/** A key for the steps from `whole` down to `part`, unless they lead elsewhere or into a union. */
function pathFrom(whole: Place, part: Place): string | undefined {
  if (part === whole) return '';
  const { parent, step } = part;
  if (!parent || !step || (step.kind === 'member' && step.inUnion)) return undefined;
  const above = pathFrom(whole, parent);
  return above === undefined ? undefined : above + keyOf(step);
}

function keyOf(step: Step): string {
  if (step.kind === 'index') return `[${step.index.id}]`;
  return `.${step.record} ${step.name} ${step.offset}`;
}

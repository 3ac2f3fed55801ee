import { mostIntervalsKept } from '../budgets';
import { attached } from '../cfg/attached';
import type { Graph } from '../cfg/graph';
import type { Memory } from '../cfg/memory';
import type { Analysis } from '../dataflow/analysis';
import { ValueSet } from '../semantics/value-set';
import { type MergeValues, PlaceValues } from './values/place-values';
import { ValueTransfer } from './values/value-transfer';
import { Widening } from './values/widening';

export interface ValueAnalysis extends Analysis<PlaceValues> {
  readonly flow: ValueTransfer;
}

/** The values that each integer or pointer may hold: a few intervals, and known bits. */
export function valueRanges(graph: Graph, memory: Memory): ValueAnalysis {
  return (made(memory).analysis ??= newValueRanges(graph, memory));
}

/** It remembers what each block and edge does, which a function's facts and summary both need. */
const made = attached<Memory, { analysis?: ValueAnalysis }>(() => ({}));

function newValueRanges(graph: Graph, memory: Memory): ValueAnalysis {
  const flow = new ValueTransfer(graph, memory, (values) => values.coarsen(mostIntervalsKept));
  let widening: Widening | undefined;

  const unlessAll = (values: ValueSet, id: number): ValueSet | undefined =>
    ValueSet.all(graph.terms.places[id].shape.type).isSubsetOf(values) ? undefined : values;
  const unite: MergeValues = (known, added, id) => {
    const union = known.union(added);
    return union === known ? known : unlessAll(union.coarsen(mostIntervalsKept), id);
  };
  const widen: MergeValues = (known, added, id) => {
    widening ??= new Widening(graph, memory);
    return unlessAll(widening.widen(known, added, id), id);
  };

  return {
    flow,
    direction: 'forward',
    boundary: () => PlaceValues.unknown,
    join: (known, added) => known.merge(added, unite),
    transfer: (state, block, start, end) => flow.transfer(state, block, start, end),
    cross: (state, edge) => flow.cross(state, edge),
    widen: (known, added) => known.merge(added, widen),
    narrow: (_, recomputed) => recomputed,
  };
}

import type { Graph } from '../cfg/graph';
import type { Memory } from '../cfg/memory';
import type { ValueAnalysis } from './value-ranges';
import { type MergeValues, PlaceValues } from './values/place-values';
import { ValueTransfer } from './values/value-transfer';

/** The places that hold one known value. The lattice is flat, so it needs no widening. */
export function constantPropagation(graph: Graph, memory: Memory): ValueAnalysis {
  const flow = new ValueTransfer(graph, memory, (values) =>
    values.single === undefined ? undefined : values,
  );
  const keepIfSame: MergeValues = (known, added) =>
    known.single === added.single ? known : undefined;

  return {
    flow,
    direction: 'forward',
    boundary: () => PlaceValues.unknown,
    join: (known, added) => known.merge(added, keepIfSame),
    transfer: (state, block, start, end) => flow.transfer(state, block, start, end),
    cross: (state, edge) => flow.cross(state, edge),
  };
}

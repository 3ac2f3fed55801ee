import { BitSet } from '../cfg/bit-set';
import type { Graph } from '../cfg/graph';
import type { Instruction } from '../cfg/instruction';
import type { Memory } from '../cfg/memory';
import type { Place } from '../cfg/term';
import type { SeparableAnalysis } from '../dataflow/analysis';
import { type Effect, genKill } from '../dataflow/gen-kill';
import { concerning } from './concerning';

/** The ids of those of the `tracked` places whose present value some path may read. */
export function liveVariables(
  graph: Graph,
  memory: Memory,
  tracked: readonly Place[],
): SeparableAnalysis {
  const idsWhere = (test: (place: Place) => boolean): BitSet =>
    BitSet.from(tracked.filter(test).map(({ id }) => id));
  const all = idsWhere(() => true);
  // A write to `a[i]` ends no life: the `a[i]` that is read later may be another element.
  const fixed = idsWhere((place) => memory.isFixed(place) && !memory.isErratic(place));
  // When a callee ends the run or jumps out, an exit handler may still read whatever it can reach.
  const reachable = idsWhere(({ base }) => base.kind !== 'variable' || !memory.isPrivate(base));
  const mayConcern = concerning(memory, tracked);

  const effectsOf = (instruction: Instruction): Partial<Effect>[] => {
    if (!mayConcern(instruction)) return [];
    const ended =
      instruction.kind === 'declare'
        ? memory.changedBy(instruction)
        : memory.overwrittenBy(instruction);
    return [{ kill: ended.intersect(fixed), gen: memory.readBy(instruction).intersect(all) }];
  };

  return genKill(graph, {
    direction: 'backward',
    boundary: (block) => {
      if (block === graph.exit) return all.intersect(memory.readAtExit);
      return block.outgoing.length === 0 ? reachable : BitSet.empty;
    },
    effects: ({ instruction }) => effectsOf(instruction),
  });
}

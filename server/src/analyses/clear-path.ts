import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { Use } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { Paths } from './paths';
import { reachedUses } from './reached-uses';

interface Step {
  readonly edge: Edge;
  /** The use, or its twin, as it is looked for at the start of the edge's target. */
  readonly facts: BitSet;
  readonly next: Step | undefined;
}

/**
 * The shortest path, feasible or not, from a point to a use with nothing that overwrites the use's
 * place. One whose edges can each be taken is preferred, as its reason is about the path itself.
 */
export function clearPath(
  paths: Paths,
  from: Pick<Site, 'block' | 'index'>,
  use: Site<Use>,
): Edge[] | undefined {
  const analysis = reachedUses(paths, [use]);
  const back = (facts: BitSet, block: Block, start: number, end: number): BitSet =>
    analysis.surviving?.(facts, block, start, end) ?? BitSet.empty;

  function search(mayTake: (edge: Edge) => boolean): Edge[] | undefined {
    const seen = new Map<Edge, BitSet>();
    const steps: Step[] = [];
    const enter = (block: Block, facts: BitSet, next: Step | undefined): void => {
      for (const edge of block.incoming.filter(mayTake)) {
        const known = seen.get(edge) ?? BitSet.empty;
        if (facts.isSubsetOf(known)) continue;
        seen.set(edge, known.union(facts));
        steps.push({ edge, facts, next });
      }
    };
    enter(use.block, back(BitSet.of(0), use.block, 0, use.index), undefined);
    for (const step of steps) {
      const block = step.edge.from;
      const end = block.instructions.length;
      if (block === from.block && !back(step.facts, block, from.index, end).isEmpty) {
        return edgesOf(step);
      }
      enter(block, back(step.facts, block, 0, end), step);
    }
    return undefined;
  }

  return search((edge) => paths.isFeasible(edge, 'fpmfp')) ?? search(() => true);
}

function edgesOf(first: Step): Edge[] {
  const edges: Edge[] = [];
  for (let step: Step | undefined = first; step; step = step.next) edges.push(step.edge);
  return edges;
}

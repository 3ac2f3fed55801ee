import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { Use } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { Paths } from './paths';
import { reachedUses } from './reached-uses';

/**
 * The edges of the paths, feasible or not, from a point to a use with nothing that overwrites the
 * use's place, each with its distance from the point.
 */
export function clearEdges(
  paths: Pick<Paths, 'graph' | 'memory'>,
  from: Pick<Site, 'block' | 'index'>,
  use: Site<Use>,
): Map<Edge, number> {
  const analysis = reachedUses(paths, [use]);
  const back = (facts: BitSet, block: Block, start: number, end: number): BitSet =>
    analysis.surviving?.(facts, block, start, end) ?? BitSet.empty;

  // For each edge, the use or its twin, as it is looked for at the start of the edge's target.
  const sought = new Map<Edge, BitSet>();
  const waiting = [{ block: use.block, facts: back(BitSet.of(0), use.block, 0, use.index) }];
  for (const { block, facts } of waiting) {
    for (const edge of block.incoming) {
      const known = sought.get(edge) ?? BitSet.empty;
      if (facts.isSubsetOf(known)) continue;
      sought.set(edge, known.union(facts));
      const end = edge.from.instructions.length;
      waiting.push({ block: edge.from, facts: back(facts, edge.from, 0, end) });
    }
  }

  const distances = new Map<Edge, number>();
  const extend = (block: Block, start: number, distance: number): void => {
    for (const edge of block.outgoing) {
      const facts = distances.has(edge) ? undefined : sought.get(edge);
      const isClear = facts && !back(facts, block, start, block.instructions.length).isEmpty;
      if (isClear) distances.set(edge, distance);
    }
  };
  extend(from.block, from.index, 0);
  for (const [edge, distance] of distances) extend(edge.to, 0, distance + 1);
  return distances;
}

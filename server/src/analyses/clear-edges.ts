import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { Use } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { Paths } from './paths';
import { reachedUses } from './reached-uses';

/**
 * The edges of the paths, feasible or not, from a point to a use with nothing that overwrites the
 * use's place.
 */
export function clearEdges(
  paths: Pick<Paths, 'graph' | 'memory'>,
  from: Pick<Site, 'block' | 'index'>,
  use: Site<Use>,
): Set<Edge> {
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

  const clear = new Set<Edge>();
  const extend = (block: Block, start: number): void => {
    for (const edge of block.outgoing) {
      const facts = clear.has(edge) ? undefined : sought.get(edge);
      if (facts && !back(facts, block, start, block.instructions.length).isEmpty) clear.add(edge);
    }
  };
  extend(from.block, from.index);
  for (const edge of clear) extend(edge.to, 0);
  return clear;
}

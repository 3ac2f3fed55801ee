import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { Feasibility } from './feasibility';
import { findPath } from './find-path';

/**
 * A path from the entry that is blocked at its last edge, on the way to a block along the given
 * edges. No other path to them gets further, so it shows what stands in the way, and no accident.
 */
export function findBlockage(
  feasibility: Feasibility,
  target: Block,
  distances: ReadonlyMap<Edge, number>,
): Edge[] | undefined {
  const way = walkBack(feasibility, target, distances);
  if (!way) return undefined;
  let [open, blocked] = [0, way.length];
  let asked = BitSet.empty;
  while (blocked - open > 1) {
    const middle = (open + blocked) >> 1;
    const found = askedBy(feasibility, way.slice(0, middle));
    if (found) [open, asked] = [middle, found];
    else blocked = middle;
  }
  const before = findPath(feasibility, way[0].from, true, () => [true], asked);
  return before && [...before, ...way.slice(0, blocked)];
}

/** Takes the edge that is nearest to their origin and not blocked, until there is none. */
function walkBack(
  feasibility: Feasibility,
  target: Block,
  distances: ReadonlyMap<Edge, number>,
): Edge[] | undefined {
  const walked = new Set<Edge>();
  let lastBlocked: { edge: Edge; steps: number } | undefined;
  let at: { block: Block; asked: BitSet } | undefined = { block: target, asked: BitSet.empty };
  while (at) {
    const edges: Edge[] = at.block.incoming
      .filter((edge) => distances.has(edge) && !walked.has(edge))
      .sort((a, b) => (distances.get(b) as number) - (distances.get(a) as number));
    let step: { edge: Edge; asked: BitSet } | undefined;
    for (const edge of edges) {
      const asked = feasibility.askedBefore(edge, at.asked);
      if (asked) step = { edge, asked };
      else if (feasibility.isReachable(edge.from)) lastBlocked = { edge, steps: walked.size };
    }
    if (step) walked.add(step.edge);
    at = step && { block: step.edge.from, asked: step.asked };
  }
  return lastBlocked && [lastBlocked.edge, ...[...walked].slice(0, lastBlocked.steps).reverse()];
}

/** What the edges ask of a path that comes to them, unless no feasible one can go on with them. */
function askedBy(feasibility: Feasibility, edges: readonly Edge[]): BitSet | undefined {
  return edges.reduceRight<BitSet | undefined>(
    (asked, edge) => asked && feasibility.askedBefore(edge, asked),
    BitSet.empty,
  );
}

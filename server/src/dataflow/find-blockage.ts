import { mostWalksToKnownPath } from '../budgets';
import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { Solved } from './analysis';
import type { Feasibility } from './feasibility';
import { findPath, type Itinerary } from './find-path';
import { separable } from './separable';

/** The paths from one block to another that keep to some of the edges. */
export interface Route {
  readonly origin: Block;
  readonly target: Block;
  readonly edges: ReadonlySet<Edge>;
}

const mark = BitSet.of(0);

/**
 * A path from the entry that follows a route and is blocked at its last edge. No feasible path on
 * the route gets to where that edge leads, so it shows what stands in the way, and no accident.
 */
export function findBlockage(feasibility: Feasibility, route: Route): Edge[] | undefined {
  const { origin, edges } = route;
  const marking = separable({
    direction: 'forward',
    boundary: () => BitSet.empty,
    transfer: (facts) => facts,
    cross: (facts, edge) => {
      if (!edges.has(edge)) return BitSet.empty;
      return edge.from === origin ? mark : facts;
    },
  });
  const solved = feasibility.solve(marking, 'fpmfp');
  const itinerary: Itinerary<boolean> = (isPast, edge, asked) => {
    if (isPast) return [true];
    if (!edges.has(edge)) return [];
    if (edge.from === origin) return [true];
    return isMarked(solved.given(asked), edge.from) ? [false] : [];
  };
  const blocked = nearestBlockedEdge(route, solved);
  if (!blocked) return undefined;
  const { from } = blocked;
  const before = findPath(feasibility, from, from === origin, itinerary, mostWalksToKnownPath);
  return before && [...before, blocked];
}

/** Goes back from the target through the blocks that the mark does not get to. */
function nearestBlockedEdge(
  { origin, target, edges }: Route,
  solved: Solved<BitSet>,
): Edge | undefined {
  const unmarked = new Set([target]);
  for (const block of unmarked) {
    for (const edge of block.incoming.filter((edge) => edges.has(edge))) {
      if (edge.from === origin || isMarked(solved, edge.from)) return edge;
      unmarked.add(edge.from);
    }
  }
  return undefined;
}

function isMarked(solved: Solved<BitSet>, block: Block): boolean {
  return solved.at(block, 0)?.isEmpty === false;
}

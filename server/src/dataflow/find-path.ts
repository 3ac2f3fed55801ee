import { mostPathSteps, mostWalksPerBlock } from '../budgets';
import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import { orderOf } from '../cfg/order';
import type { Feasibility } from './feasibility';

/**
 * What a path must be like, as a walk from its end to the entry sees it. Given the stage that the
 * walk is at, an edge, and the queries that the path asks from that edge on, it gives the stages
 * that the walk may be at before the edge: none if the edge will not do. `===` compares stages.
 */
export type Itinerary<Stage> = (stage: Stage, edge: Edge, asked: BitSet) => readonly Stage[];

interface Walk<Stage> {
  readonly block: Block;
  readonly stage: Stage;
  readonly asked: BitSet;
  /** The edge out of `block`, and the walk from there on. */
  readonly rest: { readonly edge: Edge; readonly walk: Walk<Stage> } | undefined;
}

/**
 * A path from the entry to the block that contains no infeasible segment. The solver has already
 * worked out which steps back can be completed, so a depth-first walk seldom has to turn round.
 */
export function findPath<Stage>(
  feasibility: Feasibility,
  target: Block,
  stage: Stage,
  itinerary: Itinerary<Stage>,
  walksPerBlock = mostWalksPerBlock,
): Edge[] | undefined {
  const { graph } = feasibility;
  const order = orderOf(graph);
  const seen = new Map<Stage, Map<Block, BitSet[]>>();
  const stack: Walk<Stage>[] = [{ block: target, stage, asked: BitSet.empty, rest: undefined }];
  for (let steps = 0; steps < mostPathSteps; steps++) {
    const walk = stack.pop();
    if (!walk) break;
    if (walk.block === graph.entry) return edgesOf(walk);
    if (!isNew(walk, seen, walksPerBlock)) continue;
    // The edge that is pushed last, from the earliest block, is tried first.
    const edges = walk.block.incoming.toSorted(
      (a, b) => oddness(b) - oddness(a) || order.rank(b.from) - order.rank(a.from),
    );
    for (const edge of edges) {
      const asked = feasibility.askedBefore(edge, walk.asked);
      if (!asked) continue;
      for (const next of itinerary(walk.stage, edge, asked)) {
        stack.push({ block: edge.from, stage: next, asked, rest: { edge, walk } });
      }
    }
  }
  return undefined;
}

/** A reader doubts a path on which a `switch` matches no case, so it is the last resort. */
function oddness({ label }: Edge): number {
  return Number(label?.kind === 'default' && !label.span);
}

/** A walk that asks all that an earlier one did, at the same spot, can get no further. */
function isNew<Stage>(
  { stage, block, asked }: Walk<Stage>,
  seen: Map<Stage, Map<Block, BitSet[]>>,
  walksPerBlock: number,
): boolean {
  let atStage = seen.get(stage);
  if (!atStage) seen.set(stage, (atStage = new Map<Block, BitSet[]>()));
  const earlier = atStage.get(block) ?? [];
  if (earlier.length >= walksPerBlock) return false;
  if (earlier.some((other) => other.isSubsetOf(asked))) return false;
  atStage.set(block, [...earlier, asked]);
  return true;
}

function edgesOf<Stage>(first: Walk<Stage>): Edge[] {
  const edges: Edge[] = [];
  for (let { rest } = first; rest; rest = rest.walk.rest) edges.push(rest.edge);
  return edges;
}

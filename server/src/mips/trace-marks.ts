/** Reads segments off the marks, for display. */
import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { EdgeMarks, Marks } from './marks';

interface Step {
  readonly edge: Edge;
  /** The queries that the rest of the segment has in progress before the edge. */
  readonly asked: BitSet;
  readonly next: Step | undefined;
}

/**
 * Follows the queries that end at an edge back along the edges that may be taken. It yields each
 * edge that they come to, the nearest first, with the way from there on.
 */
export function* traceBack(
  marks: Marks,
  end: Edge,
  mayTake: (edge: Edge) => boolean,
): Generator<{ edge: Edge; isStart: boolean; path: () => Edge[] }> {
  const seen = new Map<Block, BitSet>();
  const steps: Step[] = [{ edge: end, asked: marks.edges[end.id].ends, next: undefined }];
  for (const next of steps) {
    const block = next.edge.from;
    const known = seen.get(block) ?? BitSet.empty;
    const asked = next.asked.without(known);
    if (asked.isEmpty) continue;
    seen.set(block, known.union(asked));
    for (const edge of block.incoming.filter(mayTake)) {
      const step = { edge, asked: askedBefore(asked, marks.edges[edge.id]), next };
      const isStart = asked.intersects(marks.edges[edge.id].starts);
      if (isStart || !step.asked.isEmpty) yield { edge, isStart, path: () => edgesFrom(step) };
      steps.push(step);
    }
  }
}

function askedBefore(asked: BitSet, { inner, rewritten }: EdgeMarks): BitSet {
  const renamed = rewritten.filter(([, after]) => asked.has(after)).map(([before]) => before);
  return asked.intersect(inner).union(BitSet.from(renamed));
}

function edgesFrom(first: Step): Edge[] {
  const edges: Edge[] = [];
  for (let step: Step | undefined = first; step; step = step.next) edges.push(step.edge);
  return edges;
}

/** Reads segments off the marks, for display. */
import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { EdgeMarks, Marks } from './marks';

/**
 * Says whether a walk back may take an edge. Given what the edges walked so far ask, it returns what
 * they ask together with this one, unless no feasible path has them all.
 */
export type Guide = (edge: Edge, askedAfter: BitSet) => BitSet | undefined;

interface Step {
  readonly edge: Edge;
  /** The queries that the segment has in progress before the edge. */
  readonly asked: BitSet;
  /** The guide's answer for the segment from this edge on, without its end. */
  readonly guided: BitSet;
  readonly next: Step | undefined;
}

/**
 * Follows the queries that end at an edge back to their starts. It yields each edge that they come
 * to, the nearest first, with the way from there on.
 */
export function* traceBack(
  marks: Marks,
  end: Edge,
  guide: Guide,
): Generator<{ edge: Edge; isStart: boolean; path: () => Edge[] }> {
  const seen = new Map<Block, BitSet>();
  const { ends } = marks.edges[end.id];
  const steps: Step[] = [{ edge: end, asked: ends, guided: BitSet.empty, next: undefined }];
  for (const next of steps) {
    const block = next.edge.from;
    const known = seen.get(block) ?? BitSet.empty;
    const asked = next.asked.without(known);
    if (asked.isEmpty) continue;
    seen.set(block, known.union(asked));
    for (const edge of block.incoming) {
      const guided = guide(edge, next.guided);
      if (!guided) continue;
      const step = { edge, asked: askedBefore(asked, marks.edges[edge.id]), guided, next };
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

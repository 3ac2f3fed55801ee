/**
 * The marks that detection leaves on edges. They stand for every infeasible segment at once.
 *
 * A segment in progress is named by its *query*: the question that its end edge asks, as it reads
 * at the current block, and to which the path so far has answered no. In
 *
 *     if (a) x = 0;  y = x;  if (y) ...
 *
 * the edge after `x = 0` starts "is x nonzero?", and the true edge of `if (y)` ends it. Queries
 * are numbered within their function, and sets of them are bit sets.
 */
import { BitSet } from '../cfg/bit-set';

export interface EdgeMarks {
  /** No path at all can take the edge. */
  readonly dead: boolean;
  readonly starts: BitSet;
  /** Queries that go on as they are. One that is neither here nor rewritten is given up. */
  readonly inner: BitSet;
  readonly rewritten: readonly (readonly [before: number, after: number])[];
  /** A path on which one of these is in progress cannot take the edge. */
  readonly ends: BitSet;
}

export interface Marks {
  /** By edge id. */
  readonly edges: readonly EdgeMarks[];
  /** For each query, all those that ask about the same value. */
  readonly siblings: readonly BitSet[];
}

export const unmarked: EdgeMarks = {
  dead: false,
  starts: BitSet.empty,
  inner: BitSet.empty,
  rewritten: [],
  ends: BitSet.empty,
};

/** The queries in progress after an edge, unless it is blocked: `ext` and `endof` of FPMFP. */
export function advance(progress: BitSet, marks: EdgeMarks): BitSet | undefined {
  if (marks.dead || progress.intersects(marks.ends)) return undefined;
  const next = progress.intersect(marks.inner).union(marks.starts);
  if (marks.rewritten.length === 0 || progress.isEmpty) return next;
  const renamed: number[] = [];
  for (const pair of marks.rewritten) if (progress.has(pair[0])) renamed.push(pair[1]);
  return next.union(BitSet.from(renamed));
}

/**
 * The marks as a backward walk meets them. What is in progress is then what the rest of the path
 * needs a yes to, and a start edge is what blocks it.
 */
export function reversed(marks: EdgeMarks): EdgeMarks {
  if (marks === unmarked) return marks;
  const rewritten = marks.rewritten.map(([before, after]) => [after, before] as const);
  return {
    dead: marks.dead,
    starts: marks.ends,
    inner: marks.inner,
    rewritten,
    ends: marks.starts,
  };
}

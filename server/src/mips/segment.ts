import type { Block, Edge } from '../cfg/graph';
import type { Assign, Require } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { Place, Term } from '../cfg/term';
import type { ValueSet } from '../semantics/value-set';

/**
 * All the minimal infeasible path segments that share an end edge. They can be too many to list,
 * and not every way from a start to the end is one of them: `Explanation.path` is.
 */
export interface Segment {
  readonly end: Edge;
  /** Empty when no path at all can take the end edge, and no earlier edge is to blame. */
  readonly starts: readonly Edge[];
  /** The blocks between the starts and the end, in reverse postorder. */
  readonly way: readonly Block[];
}

/** One infeasible path, and why no run takes it. */
export interface Explanation {
  /** Connected edges, from the first piece of evidence up to and including the blocked edge. */
  readonly path: readonly Edge[];
  /** In the order of execution. Together they contradict the path's last edge. */
  readonly evidence: readonly Evidence[];
  /** An implicit `convert` term that changes a value on the way, and so decides the matter. */
  readonly conversion: Term | undefined;
}

export type Evidence =
  /** The path takes this edge of a branch, a `switch` or a call. */
  | { readonly kind: 'test'; readonly edge: Edge }
  /** A value that is tested later is set here, perhaps in a temporary. */
  | { readonly kind: 'assignment'; readonly site: Site<Assign> }
  /** The pointer is dereferenced, or the divisor divided by, so it is not zero. */
  | { readonly kind: 'requirement'; readonly site: Site<Require> }
  /** On every path the place holds one of these values when the block starts, or by its type. */
  | {
      readonly kind: 'range';
      readonly place: Place;
      readonly values: ValueSet;
      readonly block: Block;
    };

/** What value ranges know on all paths, handed down to detection. */
export interface Bounds {
  /** Whether no value gets across the edge. */
  isDead(edge: Edge): boolean;
  /** What the place may hold when the block starts, if less than all of its type. */
  atStart(block: Block, place: Place): ValueSet | undefined;
  /** What a read of the place may give before instruction `index`. */
  before(block: Block, index: number, place: Place): ValueSet;
}

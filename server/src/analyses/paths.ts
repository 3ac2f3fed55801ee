import type { Block, Edge, Graph } from '../cfg/graph';
import type { Memory } from '../cfg/memory';
import type { Site } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { Analysis, Solution, Solved } from '../dataflow/analysis';
import type { Feasibility } from '../dataflow/feasibility';
import type { Evidence, Explanation, Segment } from '../mips/segment';
import type { ValueSet } from '../semantics/value-set';

/** A path from the entry that avoids every known infeasible segment. */
export interface Witness {
  readonly path: readonly Edge[];
  /** What on the path makes the finding certain, in the order of execution. */
  readonly evidence: readonly Evidence[];
}

/** Which paths of one function can run. A `solution` left out is the one chosen for the function. */
export interface Paths {
  readonly graph: Graph;
  readonly memory: Memory;
  readonly solution: Solution;
  solve<Value>(analysis: Analysis<Value>, solution?: Solution): Solved<Value>;
  /** For work that walks single paths. Under a weaker solution than `fpmfp`, any path will do. */
  feasibilityUnder(solution: Solution): Feasibility;
  /** Whether any path leads here, feasible or not. Code after a `return` is not connected. */
  isConnected(block: Block): boolean;
  isReachable(block: Block, solution?: Solution): boolean;
  isFeasible(edge: Edge, solution?: Solution): boolean;
  /** Whether some infeasible segment, or an edge that cannot run, is known at all. */
  hasInfeasiblePaths(): boolean;
  /** One for each end edge, by edge id. */
  segments(): readonly Segment[];
  /** The one of them that ends at the edge, without tracing the others. */
  segmentTo(end: Edge): Segment | undefined;
  /** One of the segment's paths, from `start` if given and if a minimal one is found from there. */
  explain(segment: Segment, start?: Edge): Explanation;
  /** For an edge or block that is connected and cannot run: an infeasible path that leads to it. */
  whyNot(target: Edge | Block): Explanation | undefined;
  /** A feasible path to the block, by its edges from the entry. */
  pathTo(block: Block): readonly Edge[] | undefined;
  /** A feasible path to the site on which the term certainly has none of the `allowed` values. */
  pathViolating(site: Site, term: Term, allowed: ValueSet): Witness | undefined;
}

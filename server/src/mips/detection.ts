import { mostDetectionSteps } from '../budgets';
import type { Block, Edge, Graph } from '../cfg/graph';
import type { Memory } from '../cfg/memory';
import { type Cluster, findClusters } from './clusters';
import { type ClusterResult, EarlierResults } from './earlier-results';
import { type Fingerprint, fingerprintOf } from './fingerprint';
import { gatherEvidence } from './gather-evidence';
import { markEdges, uniteMarks } from './mark-edges';
import type { Marks } from './marks';
import { refute } from './refute';
import { Rewriter } from './rewriter';
import { Search } from './search';
import type { Bounds, Explanation, Segment } from './segment';
import { type Guide, traceBack } from './trace-marks';
import { Trail } from './trail';
import { ValueFlow } from './value-flow';

export interface DetectionOptions {
  readonly earlier?: EarlierResults;
  readonly checkCancelled?: () => void;
}

interface Searched {
  readonly cluster: Cluster;
  readonly result: ClusterResult;
  readonly isReused: boolean;
  /** Taken only once there is something to compare it with. */
  readonly fingerprint: Fingerprint | undefined;
}

/** The minimal infeasible path segments of one function. */
export class Detection {
  readonly marks: Marks;
  /** False if the budget ran out. What was found is true all the same. */
  readonly isComplete: boolean;
  readonly rewriter: Rewriter;
  private readonly searched: readonly Searched[];

  constructor(graph: Graph, memory: Memory, bounds: Bounds, options: DetectionOptions = {}) {
    this.rewriter = new Rewriter(new ValueFlow(graph, memory, bounds));
    const { flow, assertions } = this.rewriter;
    let steps = mostDetectionSteps(graph.blocks.length);
    this.searched = findClusters(flow, assertions).map((cluster) => {
      const searched = this.reuseOrSearch(cluster, steps, options);
      steps -= searched.result.steps;
      return searched;
    });
    const results = this.searched.map(({ result }) => result);
    this.isComplete = results.every(({ isComplete }) => isComplete);
    const marks = results.map((result) => result.marks);
    this.marks = uniteMarks(graph.edges, marks, (edge) => assertions.isNeverTaken(edge));
  }

  /** For the function's next version. */
  results(): EarlierResults {
    const results = new EarlierResults();
    for (const { cluster, result, fingerprint } of this.searched) {
      results.add(fingerprint ?? fingerprintOf(cluster, this.rewriter), result);
    }
    return results;
  }

  /** The blocks whose tests were all answered from an earlier version. */
  reusedTests(): Set<Block> {
    const testsOf = ({ cluster }: Searched): Block[] => cluster.roots.map(({ edge }) => edge.from);
    const reused = new Set(this.searched.filter(({ isReused }) => isReused).flatMap(testsOf));
    const others = this.searched.filter(({ isReused }) => !isReused).flatMap(testsOf);
    for (const block of others) reused.delete(block);
    return reused;
  }

  endsSegment(edge: Edge): boolean {
    const { dead, ends } = this.marks.edges[edge.id];
    return edge.guards.length > 0 && (dead || !ends.isEmpty);
  }

  segmentTo(end: Edge, guide: Guide): Segment {
    if (this.marks.edges[end.id].dead) {
      const path = this.explainLast([end]).path.slice(0, -1);
      return { end, starts: path.slice(0, 1), way: this.inOrder(path) };
    }
    const traced = [...traceBack(this.marks, end, guide)];
    const starts = new Set(traced.filter(({ isStart }) => isStart).map(({ edge }) => edge));
    const way = this.inOrder(traced.map(({ edge }) => edge));
    return { end, starts: [...starts].sort((a, b) => a.id - b.id), way };
  }

  /** The shortest of the segments from `start`, or from anywhere, to `end`. */
  pathOf(end: Edge, guide: Guide, start?: Edge): Edge[] | undefined {
    for (const { edge, isStart, path } of traceBack(this.marks, end, guide)) {
      if (isStart && (!start || edge === start)) return path();
    }
    return undefined;
  }

  /** Why a path cannot take its last edge. It need not start at the entry. */
  explainLast(path: readonly Edge[]): Explanation {
    const end = path[path.length - 1];
    const trail = new Trail(this.rewriter, end.from, path.slice(0, -1));
    const refutation = refute(this.rewriter, this.rewriter.assertions.on(end), trail);
    const terms = end.guards.map((guard) => guard.term);
    const asked = { terms, index: end.from.instructions.length, guards: end.guards };
    const found = gatherEvidence(this.rewriter.flow, trail, asked, refutation);
    const { evidence, conversion } = found;
    // Only as much is cut from the path as is sure to leave it infeasible.
    const distance = Math.max(found.distance, refutation?.distance ?? path.length - 1);
    return { path: [...trail.from(distance), end], evidence, conversion };
  }

  private reuseOrSearch(cluster: Cluster, steps: number, options: DetectionOptions): Searched {
    const { earlier, checkCancelled } = options;
    const fingerprint = earlier && fingerprintOf(cluster, this.rewriter);
    const known = fingerprint && earlier.find(fingerprint);
    const isReused = known !== undefined && known.steps <= steps;
    const result = isReused ? known : this.search(cluster, steps, checkCancelled);
    return { cluster, result, isReused, fingerprint };
  }

  private search(cluster: Cluster, most: number, checkCancelled?: () => void): ClusterResult {
    const search = new Search(this.rewriter);
    const roots = cluster.roots
      .filter(({ edge }) => !this.rewriter.assertions.isNeverTaken(edge))
      .map(({ edge, query }) => [edge, search.raise([query], edge.from)] as const);
    const steps = search.run(most, checkCancelled);
    return { marks: markEdges(roots, search.unnarrowed), steps, isComplete: search.isFinished };
  }

  /** The blocks that the edges lead to. */
  private inOrder(edges: readonly Edge[]): Block[] {
    const { order } = this.rewriter.flow;
    return [...new Set(edges.map(({ to }) => to))].sort((a, b) => order.rank(a) - order.rank(b));
  }
}

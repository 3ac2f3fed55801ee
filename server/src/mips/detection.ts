import { mostDetectionSteps } from '../budgets';
import type { Block, Edge, Graph } from '../cfg/graph';
import type { Memory } from '../cfg/memory';
import { gatherEvidence } from './gather-evidence';
import { markEdges, undecided, undecidedBehind } from './mark-edges';
import type { Marks } from './marks';
import { refute } from './refute';
import { Rewriter } from './rewriter';
import { isClosed, Search, type Source, type Visit } from './search';
import type { Bounds, Explanation, Segment } from './segment';
import { Trail } from './trail';
import { ValueFlow } from './value-flow';

/** The minimal infeasible path segments of one function. */
export class Detection {
  readonly marks: Marks;
  /** False if the budget ran out. What was found is true all the same. */
  readonly isComplete: boolean;
  readonly rewriter: Rewriter;
  /** By edge id: where the question whether the edge can be taken led. */
  private readonly roots: Source[];

  constructor(graph: Graph, memory: Memory, bounds: Bounds, checkCancelled?: () => void) {
    const flow = new ValueFlow(graph, memory, bounds);
    this.rewriter = new Rewriter(flow);
    const { assertions } = this.rewriter;
    const search = new Search(this.rewriter);
    this.roots = graph.edges.map(() => 'refuted');
    for (const block of flow.order.blocks) {
      for (const edge of block.outgoing) {
        if (assertions.isNeverTaken(edge)) continue;
        this.roots[edge.id] = search.raise(assertions.on(edge), block);
      }
    }
    this.isComplete = search.run(mostDetectionSteps(graph.blocks.length), checkCancelled);
    this.marks = markEdges(graph.edges, this.roots, flow.order, search.unnarrowed);
  }

  endsSegment(edge: Edge): boolean {
    const { dead, ends } = this.marks.edges[edge.id];
    return edge.guards.length > 0 && (dead || !ends.isEmpty);
  }

  /** `mayTake` leaves out the edges that turned out to be blocked on every path. */
  segmentTo(end: Edge, mayTake: (edge: Edge) => boolean): Segment {
    if (this.marks.edges[end.id].dead) {
      const path = this.explainLast([end]).path.slice(0, -1);
      return { end, starts: path.slice(0, 1), way: this.inOrder(path.map((edge) => edge.to)) };
    }
    const visits = undecidedBehind([this.roots[end.id]]);
    const starts = [...new Set(visits.flatMap(startsInto))].filter(mayTake);
    const way = visits.map(({ block }) => block).filter(({ incoming }) => incoming.some(mayTake));
    return { end, starts: starts.sort((a, b) => a.id - b.id), way: this.inOrder(way) };
  }

  /** The shortest of the segments from `start`, or from anywhere, to `end`. */
  pathOf(end: Edge, mayTake: (edge: Edge) => boolean, start?: Edge): Edge[] {
    const onward = new Map<Visit, { edge: Edge; visit: Visit } | undefined>();
    for (const visit of undecided(this.roots[end.id])) onward.set(visit, undefined);
    for (const visit of onward.keys()) {
      const first = startsInto(visit).find((edge) => (start ? edge === start : mayTake(edge)));
      if (first) {
        const path = [first];
        for (let step = onward.get(visit); step; step = onward.get(step.visit))
          path.push(step.edge);
        return [...path, end];
      }
      visit.sources?.forEach((source, index) => {
        const edge = visit.block.incoming[index];
        for (const earlier of undecided(source)) {
          if (!onward.has(earlier)) onward.set(earlier, { edge, visit });
        }
      });
    }
    return [end];
  }

  /** Why a path cannot take its last edge. It need not start at the entry. */
  explainLast(path: readonly Edge[]): Explanation {
    const end = path[path.length - 1];
    const trail = new Trail(this.rewriter, end.from, path.slice(0, -1));
    const refutation = refute(this.rewriter, this.rewriter.assertions.on(end), trail);
    const terms = end.guards.map((guard) => guard.term);
    const asked = { terms, index: end.from.instructions.length };
    const found = gatherEvidence(this.rewriter.flow, trail, asked, refutation);
    const { evidence, conversion } = found;
    return { path: [...trail.from(found.distance), end], evidence, conversion };
  }

  private inOrder(blocks: readonly Block[]): Block[] {
    const { order } = this.rewriter.flow;
    return [...new Set(blocks)].sort((a, b) => order.rank(a) - order.rank(b));
  }
}

function startsInto({ block, sources = [] }: Visit): Edge[] {
  return block.incoming.filter((_, index) => sources[index] && isClosed(sources[index]));
}

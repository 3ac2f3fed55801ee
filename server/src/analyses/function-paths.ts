import { mostWalksToKnownPath } from '../budgets';
import type { Block, Edge, Graph } from '../cfg/graph';
import { Memory } from '../cfg/memory';
import { orderOf } from '../cfg/order';
import type { Site } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { Analysis, Solution, Solved } from '../dataflow/analysis';
import { Feasibility, type Refined } from '../dataflow/feasibility';
import { findBlockage, type Route } from '../dataflow/find-blockage';
import { findPath, type Itinerary } from '../dataflow/find-path';
import { solve } from '../dataflow/solver';
import { Detection, type DetectionOptions } from '../mips/detection';
import type { EarlierResults } from '../mips/earlier-results';
import { type Marks, unmarked } from '../mips/marks';
import { Probe, type ProbeStage } from '../mips/probe';
import type { Bounds, Explanation, Segment } from '../mips/segment';
import type { Guide } from '../mips/trace-marks';
import type { ValueSet } from '../semantics/value-set';
import type { Paths, Witness } from './paths';
import { Stopwatch } from './stopwatch';

export interface PathOptions extends DetectionOptions {
  readonly solution: Solution;
  readonly bounds: () => Bounds;
}

/** The analysis that knows nothing but whether it got somewhere. */
const reachability: Analysis<true> = {
  direction: 'forward',
  boundary: () => true,
  join: () => true,
  transfer: () => true,
};

/** Runs detection when it is first needed, and solves analyses with what it found. */
export class FunctionPaths implements Paths {
  readonly solution: Solution;
  readonly stopwatch = new Stopwatch();
  private knownMemory: Memory | undefined;
  private knownDetection: Detection | undefined;
  private refined: Feasibility | undefined;
  private unrefined: Feasibility | undefined;
  private byCluster: Solved<true> | undefined;
  private readonly knownSegments = new Map<Edge, Segment>();
  private isMarked: boolean | undefined;

  constructor(
    readonly graph: Graph,
    private readonly options: PathOptions,
  ) {
    this.solution = options.solution;
  }

  get memory(): Memory {
    return (this.knownMemory ??= new Memory(this.graph));
  }

  get detection(): Detection {
    const { graph, options } = this;
    return (this.knownDetection ??= this.stopwatch.time(
      'detection',
      () => new Detection(graph, this.memory, options.bounds(), options),
    ));
  }

  /** What detection found here, or else in the version before. */
  results(): EarlierResults | undefined {
    return this.knownDetection?.results() ?? this.options.earlier;
  }

  solve<Value>(analysis: Analysis<Value>, solution = this.solution): Refined<Value> {
    return this.timed(solution, () => {
      if (solution !== 'mfp' && this.hasInfeasiblePaths()) {
        return this.feasibility.solve(analysis, solution);
      }
      const solved = solve(this.graph, analysis, this.options.checkCancelled);
      return Object.assign(solved, { given: () => solved });
    });
  }

  timed<Result>(solution: Solution, work: () => Result): Result {
    return this.stopwatch.time(solution === 'mfp' ? 'plain' : 'refined', work);
  }

  isConnected(block: Block): boolean {
    return orderOf(this.graph).has(block);
  }

  isReachable(block: Block, solution = this.solution): boolean {
    if (solution === 'mfp' || !this.hasInfeasiblePaths()) return this.isConnected(block);
    if (solution === 'fpmfp') return this.feasibility.isReachable(block);
    return (this.byCluster ??= this.solve(reachability, solution)).at(block, 0) === true;
  }

  isFeasible(edge: Edge, solution = this.solution): boolean {
    if (solution === 'mfp' || !this.hasInfeasiblePaths()) return this.isConnected(edge.from);
    if (solution === 'fpmfp') return this.feasibility.isFeasible(edge);
    return (this.byCluster ??= this.solve(reachability, solution)).carries(edge);
  }

  hasInfeasiblePaths(): boolean {
    return (this.isMarked ??= this.graph.edges.some(
      (edge) => this.isTested(edge) && this.detection.endsSegment(edge),
    ));
  }

  /** The edges that `segments` has one for. */
  segmentEnds(): Edge[] {
    return this.graph.edges.filter((edge) => this.endsSegment(edge));
  }

  segments(): readonly Segment[] {
    return this.graph.edges.flatMap((edge) => this.segmentTo(edge) ?? []);
  }

  segmentTo(end: Edge): Segment | undefined {
    let segment = this.knownSegments.get(end);
    if (segment || !this.endsSegment(end)) return segment;
    segment = this.detection.segmentTo(end, this.minimal);
    if (segment.starts.length === 0) segment = this.detection.segmentTo(end, this.byEdge);
    this.knownSegments.set(end, segment);
    return segment;
  }

  explain({ end }: Segment, start?: Edge): Explanation {
    const { detection, minimal } = this;
    const path =
      detection.pathOf(end, minimal, start) ??
      detection.pathOf(end, minimal) ??
      detection.pathOf(end, this.byEdge, start);
    return detection.explainLast(path ?? [end]);
  }

  whyNot(target: Edge | Block): Explanation | undefined {
    const edges = new Set('from' in target ? [target] : target.incoming);
    for (const edge of edges) {
      if (this.isFeasible(edge, 'fpmfp')) return undefined;
      if (this.isReachable(edge.from, 'fpmfp')) {
        return this.detection.explainLast([...(this.pathTo(edge.from) ?? []), edge]);
      }
      for (const earlier of edge.from.incoming) edges.add(earlier);
    }
    return undefined;
  }

  /** Why no run follows the route. */
  whyNotAlong(route: Route): Explanation | undefined {
    const blockage = findBlockage(this.feasibility, route);
    if (blockage) return this.detection.explainLast(blockage);
    const dead = [...route.edges].find((edge) => !this.isFeasible(edge, 'fpmfp'));
    return dead && this.whyNot(dead);
  }

  pathTo(block: Block): readonly Edge[] | undefined {
    return this.findPath(block, true, () => [true], 'fpmfp');
  }

  /** One that `solution` says there is. Under a weaker one than `fpmfp`, any path will do. */
  findPath<Stage>(
    block: Block,
    stage: Stage,
    itinerary: Itinerary<Stage>,
    solution: Solution,
  ): Edge[] | undefined {
    const feasibility = this.feasibilityUnder(solution);
    return (
      findPath(feasibility, block, stage, itinerary) ??
      findPath(feasibility, block, stage, itinerary, mostWalksToKnownPath)
    );
  }

  feasibilityUnder(solution: Solution): Feasibility {
    if (solution === 'fpmfp' && this.hasInfeasiblePaths()) return this.feasibility;
    return (this.unrefined ??= new Feasibility(this.graph, noMarks(this.graph)));
  }

  pathViolating(site: Site, term: Term, allowed: ValueSet): Witness | undefined {
    if (!this.isReachable(site.block, 'fpmfp')) return undefined;
    const probe = new Probe(this.detection.rewriter, site, term, allowed);
    const itinerary: Itinerary<ProbeStage> = (stage, edge) => probe.before(stage, edge);
    for (const stage of probe.stages) {
      const path = findPath(this.feasibilityUnder('fpmfp'), site.block, stage, itinerary);
      if (path) return { path, evidence: probe.evidenceOn(path) };
    }
    return undefined;
  }

  /** A path with another segment inside it would be explained by a contradiction of its own. */
  private readonly minimal: Guide = (edge, asked) => this.feasibility.askedBefore(edge, asked);

  /** Leaves out just the edges that turned out to be blocked on every path. */
  private readonly byEdge: Guide = (edge, asked) =>
    this.isFeasible(edge, 'fpmfp') ? asked : undefined;

  private endsSegment(edge: Edge): boolean {
    return (
      this.isTested(edge) &&
      this.detection.endsSegment(edge) &&
      this.isReachable(edge.from, 'fpmfp') &&
      this.hasFeasibleStart(edge)
    );
  }

  private hasFeasibleStart(end: Edge): boolean {
    const { detection } = this;
    return detection.marks.edges[end.id].dead || detection.pathOf(end, this.byEdge) !== undefined;
  }

  private isTested(edge: Edge): boolean {
    return edge.guards.length > 0 && this.isConnected(edge.from);
  }

  private get feasibility(): Feasibility {
    return (this.refined ??= this.timed(
      'fpmfp',
      () => new Feasibility(this.graph, this.detection.marks, this.options.checkCancelled),
    ));
  }
}

function noMarks(graph: Graph): Marks {
  return { edges: graph.edges.map(() => unmarked), siblings: [] };
}

import type { BitSet } from '../cfg/bit-set';
import type { Block, Edge, Graph } from '../cfg/graph';
import { advance, type EdgeMarks, type Marks } from '../mips/marks';
import type { Analysis, Solution, Solved } from './analysis';
import { allows } from './condition';
import { BackwardCourse, ForwardCourse } from './courses';
import { FpmfpLifter } from './lift-fpmfp';
import { PpmfpLifter } from './lift-ppmfp';
import { SeparableLifter } from './lift-separable';
import type { Course, Lifted } from './lifter';
import { Reader } from './reader';
import { isSeparable } from './separable';
import { FixedPoint } from './solver';

export interface Refined<Value> extends Solved<Value> {
  /** The solution over just those paths to a block that have refuted none of the queries. */
  given(queries: BitSet): Solved<Value>;
}

/** Solves any analysis over the paths of a function that its marks leave open. */
export class Feasibility {
  private readonly forward: ForwardCourse;
  private backwardCourse: BackwardCourse | undefined;
  private backwardByCluster: BackwardCourse | undefined;

  constructor(
    readonly graph: Graph,
    private readonly marks: Marks,
    private readonly checkCancelled?: () => void,
  ) {
    this.forward = new ForwardCourse(graph, marks);
  }

  /** Whether some feasible path to the block has refuted none of the queries. */
  isReachable(block: Block, queries?: BitSet): boolean {
    const condition = this.forward.reached(block);
    return condition !== undefined && (!queries || allows(condition, queries));
  }

  isFeasible(edge: Edge): boolean {
    return !this.forward.marks(edge).dead;
  }

  /** What the edge and the path after it ask, unless no feasible path can go on with them. */
  askedBefore(edge: Edge, askedAfter: BitSet): BitSet | undefined {
    const asked = advance(askedAfter, this.backward().marks(edge));
    return asked && this.isReachable(edge.from, asked) ? asked : undefined;
  }

  course(direction: Analysis<unknown>['direction']): Course {
    return direction === 'backward' ? this.backward() : this.forward;
  }

  solve<Value>(analysis: Analysis<Value>, solution: Exclude<Solution, 'mfp'>): Refined<Value> {
    if (solution === 'ppmfp') {
      return this.read(analysis, new PpmfpLifter(analysis, this.byCluster(analysis)), false);
    }
    const isBackward = analysis.direction === 'backward';
    const course = this.course(analysis.direction);
    const lifted: Lifted<unknown, unknown> = isSeparable(analysis)
      ? new SeparableLifter(analysis, course)
      : new FpmfpLifter(analysis, course);
    return this.read(analysis, lifted as Lifted<Value, unknown>, isBackward);
  }

  /** With `meetsPast`, a future counts only if some path to the block can go on with it. */
  private read<Value, State>(
    analysis: Analysis<Value>,
    lifted: Lifted<Value, State>,
    meetsPast: boolean,
  ): Refined<Value> {
    const point = new FixedPoint(this.graph, lifted, this.checkCancelled);
    const readerFor = (queries?: BitSet): Solved<Value> =>
      new Reader(analysis, point, (block) => {
        const state = point.arriving(block);
        if (state === undefined || (meetsPast && !this.isReachable(block))) return [];
        if (meetsPast) return lifted.values(state, (asked) => this.isReachable(block, asked));
        return lifted.values(state, (refuted) => !queries?.intersects(refuted));
      });
    return Object.assign(readerFor(), { given: readerFor });
  }

  private backward(): BackwardCourse {
    return (this.backwardCourse ??= new BackwardCourse(this.graph, (edge) =>
      this.forward.marks(edge),
    ));
  }

  /** PPMFP gets the marks as detection left them, with nothing that FPMFP found out since. */
  private byCluster(analysis: Analysis<unknown>): Pick<Course, 'marks'> {
    const marks = (edge: Edge): EdgeMarks => this.marks.edges[edge.id];
    if (analysis.direction === 'forward') return { marks };
    return (this.backwardByCluster ??= new BackwardCourse(this.graph, marks));
  }
}

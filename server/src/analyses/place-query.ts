/**
 * Demand-driven def-use analysis: Fig. 4 of Bodík, Gupta and Soffa, "Refining Data Flow Information
 * using Infeasible Paths". A query about one place is raised at a point and carried along the edges,
 * with the segments in progress, until the place is overwritten or a segment is completed. Only the
 * blocks that it gets to are visited.
 *
 * The paper intersects the segments in progress where two queries meet. Here they stay apart as one
 * condition, so that the answer is that of the exhaustive `fpmfp` solution. A query may be raised
 * at many points, and never does the same work twice.
 */
import type { Block, Graph } from '../cfg/graph';
import type { Instruction } from '../cfg/instruction';
import type { Memory } from '../cfg/memory';
import { type Order, orderOf } from '../cfg/order';
import { type Site, sitesIn } from '../cfg/site';
import type { Place } from '../cfg/term';
import type { Condition } from '../dataflow/condition';
import type { Feasibility } from '../dataflow/feasibility';
import type { Course } from '../dataflow/lifter';
import { everWrittenBy, isWrite } from './writes';

export type Direction = 'backward' | 'forward';

export interface Terrain {
  readonly graph: Graph;
  readonly memory: Memory;
  readonly feasibility: Feasibility;
}

/** Each may be told the same thing more than once. */
export interface Visitor {
  /** Backwards, a write that may give the place its value. Forwards, any instruction on the way. */
  meet(site: Site): void;
  /** The query has come through a block to its far end. Returning false stops it there. */
  leave(block: Block): boolean;
}

/** `hasMoved`: the place was other storage where the query was raised, so no write ends it. */
interface Arrival {
  readonly block: Block;
  readonly hasMoved: boolean;
  condition: Condition;
  isWaiting: boolean;
}

export class PlaceQuery {
  private readonly course: Course;
  private readonly order: Order;
  private readonly arrivals = new Map<number, Arrival>();
  /** The one to go on with is last. */
  private readonly waiting: Arrival[] = [];
  private readonly raised = new Set<number>();

  constructor(
    private readonly terrain: Terrain,
    private readonly place: Place,
    private readonly direction: Direction,
    private readonly visitor: Visitor,
  ) {
    this.course = terrain.feasibility.course(direction);
    this.order = orderOf(terrain.graph);
  }

  /** Raises the query just before instruction `index`. Returns the number of blocks visited. */
  raise(block: Block, index: number, hasMoved = false): number {
    const point = this.pointAt(block, index, hasMoved);
    if (this.raised.has(point) || !this.terrain.feasibility.isReachable(block)) return 0;
    this.raised.add(point);
    this.walk(block, index, hasMoved, this.course.arising(block));
    let visited = 1;
    for (let next = this.waiting.pop(); next; next = this.waiting.pop(), visited++) {
      next.isWaiting = false;
      this.enter(next);
    }
    return visited;
  }

  private enter({ block, hasMoved, condition }: Arrival): void {
    const isForward = this.direction === 'forward';
    const settled = this.course.settled(condition, block);
    const { feasibility } = this.terrain;
    if (!isForward && !settled.sets.some((asked) => feasibility.isReachable(block, asked))) return;
    const start = isForward ? 0 : block.instructions.length;
    if (!this.raised.has(this.pointAt(block, start, hasMoved))) {
      this.walk(block, start, hasMoved, settled);
    }
  }

  private walk(block: Block, start: number, wasMoved: boolean, condition: Condition): void {
    const sites = sitesIn(this.terrain.graph, block);
    const isForward = this.direction === 'forward';
    let hasMoved: boolean | undefined = wasMoved;
    for (let index = start; isForward ? index < sites.length : index > 0;) {
      hasMoved = this.pass(isForward ? sites[index++] : sites[--index], hasMoved);
      // A query that was raised here has gone everywhere that this one can.
      if (hasMoved === undefined || this.raised.has(this.pointAt(block, index, hasMoved))) return;
    }
    if (!this.visitor.leave(block)) return;
    for (const edge of isForward ? block.outgoing : block.incoming) {
      const next = this.course.conditions.across(condition, this.course.marks(edge));
      if (next) this.arrive(isForward ? edge.to : edge.from, hasMoved, next);
    }
  }

  /** Gives whether the place has moved beyond the site, or `undefined` if the query ends there. */
  private pass(site: Site, wasMoved: boolean): boolean | undefined {
    const { memory } = this.terrain;
    const { instruction } = site;
    const { id } = this.place;
    const isForward = this.direction === 'forward';
    if (isForward) this.visitor.meet(site);
    if (!isWrite(instruction)) return wasMoved;

    const hasMoved = wasMoved || this.moves(instruction);
    if (instruction.kind === 'declare') {
      if (instruction.variable !== memory.variableOf(this.place)) return hasMoved;
      if (!isForward) this.visitor.meet(site);
      return undefined;
    }
    if (!isForward) {
      const written = hasMoved ? everWrittenBy(memory, instruction) : memory.writtenBy(instruction);
      if (written.has(id)) this.visitor.meet(site);
    }
    return !hasMoved && memory.overwrittenBy(instruction).has(id) ? undefined : hasMoved;
  }

  /** What a parameter points at is the same from the call on. */
  private moves(instruction: Instruction): boolean {
    if (instruction.kind === 'assign' && instruction.role === 'parameter') return false;
    return this.terrain.memory.movedBy(instruction).has(this.place.id);
  }

  private arrive(block: Block, hasMoved: boolean, condition: Condition): void {
    const key = 2 * block.id + Number(hasMoved);
    let arrival = this.arrivals.get(key);
    if (arrival) {
      const joined = this.course.conditions.or(arrival.condition, condition);
      if (joined === arrival.condition) return;
      arrival.condition = joined;
    } else {
      this.arrivals.set(key, (arrival = { block, hasMoved, condition, isWaiting: false }));
    }
    if (!arrival.isWaiting) this.enqueue(arrival);
  }

  /** In the order of flow, so that the ways round a test meet before the query goes on. */
  private enqueue(arrival: Arrival): void {
    const sign = this.direction === 'forward' ? -1 : 1;
    const urgency = ({ block }: Arrival): number => sign * this.order.rank(block);
    const before = this.waiting.findLastIndex((other) => urgency(other) <= urgency(arrival));
    this.waiting.splice(before + 1, 0, arrival);
    arrival.isWaiting = true;
  }

  private pointAt(block: Block, index: number, hasMoved: boolean): number {
    return 2 * (index * this.terrain.graph.blocks.length + block.id) + Number(hasMoved);
  }
}

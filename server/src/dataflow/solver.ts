import { narrowingRounds } from '../budgets';
import type { Block, Edge, Graph } from '../cfg/graph';
import type { Analysis, Solved } from './analysis';
import { Reader } from './reader';
import { type Schedule, scheduleOf } from './schedule';

/** The `mfp` solution: that of all paths, feasible or not. */
export function solve<Value>(
  graph: Graph,
  analysis: Analysis<Value>,
  checkCancelled?: () => void,
): Solved<Value> {
  const point = new FixedPoint(graph, analysis, checkCancelled);
  return new Reader(analysis, point, (block) => {
    const value = point.arriving(block);
    return value === undefined ? [] : [value];
  });
}

/** The one solver. It keeps a value for each block, on the side that the flow enters by. */
export class FixedPoint<Value> {
  private readonly schedule: Schedule;
  private readonly values: (Value | undefined)[];
  /** What last crossed each edge. Only narrowing needs more than whether anything did. */
  private crossed: (Value | undefined)[] | undefined;
  private readonly carried: Uint8Array;
  private readonly waiting: Uint8Array;
  private readonly widened = new Set<number>();

  constructor(
    private readonly graph: Graph,
    private readonly analysis: Analysis<Value>,
    private readonly checkCancelled?: () => void,
  ) {
    this.schedule = scheduleOf(graph, analysis.direction);
    this.values = this.schedule.blocks.map((block) => this.seed(block));
    this.waiting = Uint8Array.from(this.values, (value) => Number(value !== undefined));
    this.carried = new Uint8Array(graph.edges.length);
    this.crossed = analysis.narrow ? graph.edges.map(() => undefined) : undefined;
    this.ascend();
    if (this.crossed) this.descend(this.crossed);
    this.crossed = undefined;
  }

  arriving(block: Block): Value | undefined {
    const position = this.schedule.position(block);
    return position < 0 ? undefined : this.values[position];
  }

  carries(edge: Edge): boolean {
    return this.carried[edge.id] === 1;
  }

  private seed(block: Block): Value | undefined {
    const isBoundary = !this.schedule.forward || block === this.graph.entry;
    return isBoundary ? this.analysis.boundary(block) : undefined;
  }

  private ascend(): void {
    const { schedule, waiting } = this;
    for (let at = 0; at < waiting.length; at = schedule.next(at, waiting)) {
      if (!waiting[at]) continue;
      waiting[at] = 0;
      const leaving = this.leave(at);
      for (const edge of schedule.outOf(schedule.blocks[at])) {
        const target = schedule.position(schedule.target(edge));
        const value = target < 0 ? undefined : this.cross(leaving, edge);
        if (value !== undefined) this.add(target, value, target <= at);
      }
    }
  }

  private add(position: number, added: Value, closesLoop: boolean): void {
    const { analysis } = this;
    const known = this.values[position];
    let value = added;
    if (known !== undefined && closesLoop && analysis.widen) {
      value = analysis.widen(known, added, this.schedule.blocks[position]);
      if (value !== known) this.widened.add(position);
    } else if (known !== undefined) {
      value = analysis.join(known, added);
    }
    if (value === known) return;
    this.values[position] = value;
    this.waiting[position] = 1;
  }

  /** Recomputes what widening touched. Every round is sound, so it may stop after any. */
  private descend(crossed: readonly (Value | undefined)[]): void {
    const { schedule, waiting } = this;
    for (const position of this.widened) waiting[position] = 1;
    for (let round = 0; round < narrowingRounds; round++) {
      for (let at = 0; at < waiting.length; at++) {
        if (!waiting[at]) continue;
        waiting[at] = 0;
        if (!this.lower(at, crossed)) continue;
        const leaving = this.leave(at);
        for (const edge of schedule.outOf(schedule.blocks[at])) {
          const target = schedule.position(schedule.target(edge));
          if (target < 0) continue;
          this.cross(leaving, edge);
          waiting[target] = 1;
        }
      }
    }
  }

  /** Returns whether the block's value shrank. */
  private lower(position: number, crossed: readonly (Value | undefined)[]): boolean {
    const { analysis } = this;
    const known = this.values[position];
    if (known === undefined) return false;
    const block = this.schedule.blocks[position];
    let value = this.seed(block);
    for (const edge of this.schedule.into(block)) {
      const added = crossed[edge.id];
      if (added !== undefined) value = value === undefined ? added : analysis.join(value, added);
    }
    if (value !== undefined && analysis.narrow && this.widened.has(position)) {
      value = analysis.narrow(known, value);
    }
    if (value !== undefined && analysis.join(value, known) === value) return false;
    this.values[position] = value;
    return true;
  }

  private leave(position: number): Value | undefined {
    this.checkCancelled?.();
    const value = this.values[position];
    const block = this.schedule.blocks[position];
    if (value === undefined) return undefined;
    return this.analysis.transfer(value, block, 0, block.instructions.length);
  }

  private cross(leaving: Value | undefined, edge: Edge): Value | undefined {
    const { analysis } = this;
    const value = leaving !== undefined && analysis.cross ? analysis.cross(leaving, edge) : leaving;
    this.carried[edge.id] = Number(value !== undefined);
    if (this.crossed) this.crossed[edge.id] = value;
    return value;
  }
}

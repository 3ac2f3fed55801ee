/**
 * Steps 1 and 2 of Bodík, Gupta and Soffa, "Refining Data Flow Information Using Infeasible Paths":
 * carry queries back until every path has answered them, then bring the answers forward.
 */
import {
  mostIntervalsNarrowed,
  mostNarrowings,
  mostQueriesPerSubject,
  mostRewrites,
  mostRewrittenPerBlock,
} from '../budgets';
import type { Block, Edge } from '../cfg/graph';
import type { Answer, Query, Subject } from './query';
import type { Crossing, Policy, Rewriter } from './rewriter';

/** A query that has been raised in a block. */
export interface Visit {
  readonly block: Block;
  readonly rank: number;
  readonly query: Query;
  readonly cost: number;
  /** For each incoming edge, undefined for one that is never taken. Absent until it is carried. */
  sources: readonly (Source | undefined)[] | undefined;
  /** Whether some path to the block leaves it unrefuted, and whether some path refutes it. */
  open: boolean;
  refutable: boolean;
}

/** A query is refuted outright, or wherever one of these visits is. With none, it never is. */
export type Source = 'refuted' | readonly Visit[];

/** Whether every path refutes it. */
export function isClosed(source: Source): boolean {
  return source === 'refuted' || source.some((visit) => !visit.open);
}

/** How a query is carried across an edge that concerns it. */
export type Crosser = (query: Query, cost: number, edge: Edge) => Crossing;

export class Search implements Policy {
  readonly dropsImplied = true;
  /** Subjects whose queries were not always narrowed where they could have been. */
  readonly unnarrowed = new Set<Subject>();
  /** False if the budget ran out. What was left unfinished counts as open. */
  isFinished = true;
  /** By query and block. Each is kept in a list of its own, which serves as a `Source`. */
  private readonly visits = new Map<number, readonly [Visit]>();
  private readonly blockCount: number;
  /** By cost. The cheapest go first, so that a spent budget loses the least likely ones. */
  private readonly waiting = Array.from({ length: mostRewrites + 1 }, (): Visit[] => []);
  private readonly crowds = new Map<number, number>();
  private readonly narrowings = new Map<number, number>();
  /** By rank: how many of its visits have a cost. */
  private readonly costly = new Map<number, number>();

  constructor(
    private readonly rewriter: Rewriter,
    private readonly cross: Crosser = (query, cost, edge) =>
      rewriter.cross(query, cost, edge, this),
  ) {
    this.blockCount = rewriter.flow.order.blocks.length;
  }

  /** Raises a question at the end of a block. Those raised last are followed first. */
  raise(answer: Answer, block: Block): Source {
    if (answer === 'refuted') return answer;
    return combined(answer.map((query) => this.visit(query, 0, block, true)));
  }

  /** Returns the steps that it took. */
  run(most: number, checkCancelled?: () => void): number {
    let [steps, carried] = [0, 0];
    for (const visit of this.inTurn()) {
      this.isFinished = steps + visit.block.incoming.length <= most;
      if (!this.isFinished) break;
      visit.sources = visit.block.incoming.map((edge) => this.carry(visit, edge));
      steps += visit.sources.length;
      if (++carried % 1024 === 0) checkCancelled?.();
    }
    this.settle();
    return steps;
  }

  mayNarrow({ subject, values }: Query, edge: Edge): boolean {
    const key = subject.id * this.rewriter.flow.graph.edges.length + edge.id;
    const isSimple = values.intervals.length < mostIntervalsNarrowed;
    const isAllowed = isSimple && count(this.narrowings, key) <= mostNarrowings;
    if (!isAllowed) this.unnarrowed.add(subject);
    return isAllowed;
  }

  /**
   * A test's own query is followed to its end before the next. Those with a cost compete for room
   * in each block, and are mostly answered near where they arose, so they advance side by side.
   */
  private *inTurn(): Generator<Visit> {
    const [free, ...costly] = this.waiting;
    for (let visit = free.pop(); visit; visit = free.pop()) yield visit;
    for (const queue of costly) yield* queue;
  }

  private carry({ query, cost }: Visit, edge: Edge): Source | undefined {
    const { rewriter } = this;
    if (rewriter.assertions.isNeverTaken(edge)) return undefined;
    if (!rewriter.concerns(query, edge)) return this.visit(query, cost, edge.from, false);
    const crossing = this.cross(query, cost, edge);
    if (typeof crossing === 'string') return 'refuted';
    return combined(crossing.map((next) => this.visit(next.query, next.cost, edge.from, false)));
  }

  private visit(query: Query, cost: number, block: Block, isRoot: boolean): Source {
    const { flow, assertions } = this.rewriter;
    const rank = flow.order.rank(block);
    const key = query.id * this.blockCount + rank;
    const known = this.visits.get(key);
    if (known) return known;
    if (assertions.refutingUse(query, block)) return 'refuted';
    if (this.rewriter.stopsIn(query, block) || !assertions.mayInform(query, block)) return none;
    if (!isRoot && this.isCrowded(query.subject, rank)) return none;
    if (cost > 0 && count(this.costly, rank) > mostRewrittenPerBlock) return none;
    const visit = { block, rank, query, cost, sources: undefined, open: false, refutable: false };
    const alone = [visit] as const;
    this.visits.set(key, alone);
    this.waiting[cost].push(visit);
    return alone;
  }

  private isCrowded(subject: Subject, rank: number): boolean {
    const most = mostQueriesPerSubject(this.rewriter.assertions.testsOf(subject));
    if (subject.queries.size <= most / 2) return false;
    return count(this.crowds, subject.id * this.blockCount + rank) > most;
  }

  /** Both flags are least fixed points. A loop that never changes the answer adds no path. */
  private settle(): void {
    let unsettled = [...this.visits.values()].map(([visit]) => visit);
    unsettled.sort((a, b) => a.rank - b.rank);
    for (let changed = true; changed;) {
      changed = false;
      for (const visit of unsettled) changed = update(visit) || changed;
      unsettled = unsettled.filter((visit) => !visit.open || !visit.refutable);
    }
  }
}

const none: readonly Visit[] = [];

function update(visit: Visit): boolean {
  const { open, refutable } = visit;
  visit.open ||= !visit.sources;
  for (const source of visit.sources ?? []) {
    if (source === 'refuted') {
      visit.refutable = true;
    } else if (source) {
      visit.open ||= source.every((earlier) => earlier.open);
      visit.refutable ||= source.some((earlier) => earlier.refutable);
    }
  }
  return visit.open !== open || visit.refutable !== refutable;
}

function combined(sources: readonly Source[]): Source {
  if (sources.length === 1) return sources[0];
  return sources.every((source) => source !== 'refuted') ? sources.flat() : 'refuted';
}

function count(counts: Map<number, number>, key: number): number {
  const total = (counts.get(key) ?? 0) + 1;
  counts.set(key, total);
  return total;
}

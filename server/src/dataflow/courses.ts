import { mostSetsIn } from '../budgets';
import type { BitSet } from '../cfg/bit-set';
import type { Block, Edge, Graph } from '../cfg/graph';
import { type EdgeMarks, type Marks, reversed, unmarked } from '../mips/marks';
import { type Condition, Conditions } from './condition';
import type { Course } from './lifter';
import { FixedPoint } from './solver';

const deadMarks: EdgeMarks = { ...unmarked, dead: true };

/** Going forwards, the first thing to know is under which condition each block is reached at all. */
export class ForwardCourse implements Course {
  readonly conditions: Conditions;
  readonly siblings: readonly BitSet[];
  private readonly reach: FixedPoint<Condition>;

  constructor(
    graph: Graph,
    private readonly found: Marks,
  ) {
    const conditions = new Conditions(found.siblings, mostSetsIn(graph.blocks.length));
    this.conditions = conditions;
    this.siblings = found.siblings;
    this.reach = new FixedPoint<Condition>(graph, {
      direction: 'forward',
      boundary: () => conditions.always,
      join: (known, added) => conditions.or(known, added),
      transfer: (condition) => condition,
      cross: (condition, edge) => conditions.across(condition, found.edges[edge.id]),
    });
  }

  /** Undefined if only infeasible paths lead to the block. */
  reached(block: Block): Condition | undefined {
    return this.reach.arriving(block);
  }

  marks(edge: Edge): EdgeMarks {
    return this.reach.carries(edge) ? this.found.edges[edge.id] : deadMarks;
  }

  arising(block: Block): Condition {
    return this.reached(block) ?? this.conditions.always;
  }

  settled(condition: Condition): Condition {
    return condition;
  }
}

/** A block with several open edges. */
interface Fork {
  /** What each of them asks, and all of that together. */
  readonly asked: readonly BitSet[];
  readonly all: BitSet;
  readonly settled: Map<Condition, Condition>;
}

/**
 * Going backwards, a set holds what the rest of the path asks for. Two sets that ask different
 * things about one value cannot be merged as such, unless they come from all the edges of a test.
 */
export class BackwardCourse implements Course {
  readonly conditions: Conditions;
  readonly siblings: readonly BitSet[] = [];
  private readonly edges: readonly EdgeMarks[];
  /** By block id. */
  private readonly forks: readonly (Fork | undefined)[];

  constructor(graph: Graph, marksOf: (edge: Edge) => EdgeMarks) {
    this.conditions = new Conditions(this.siblings, mostSetsIn(graph.blocks.length));
    this.edges = graph.edges.map((edge) => reversed(marksOf(edge)));
    this.forks = graph.blocks.map((block) => this.forkAt(block));
  }

  marks(edge: Edge): EdgeMarks {
    return this.edges[edge.id];
  }

  arising(): Condition {
    return this.conditions.always;
  }

  settled(condition: Condition, block: Block): Condition {
    const fork = this.forks[block.id];
    if (!fork?.all.intersects(condition.mentioned)) return condition;
    let settled = fork.settled.get(condition);
    if (!settled) fork.settled.set(condition, (settled = this.resolve(condition, fork)));
    return settled;
  }

  private forkAt({ outgoing }: Block): Fork | undefined {
    const open = outgoing.map((edge) => this.marks(edge)).filter((marks) => !marks.dead);
    // What the only open edge asks may be all that keeps an infeasible path from the block.
    if (open.length < 2) return undefined;
    const asked = open.map((marks) => marks.starts);
    const all = asked.reduce((all, queries) => all.union(queries));
    return all.isEmpty ? undefined : { asked, all, settled: new Map() };
  }

  /** A run takes one of the block's edges, so what gets across each of them needs none. */
  private resolve(condition: Condition, { asked, all }: Fork): Condition {
    const { sets } = condition;
    const isProven = (rest: BitSet): boolean =>
      asked.every((queries) => sets.some((set) => set.isWithin(rest, queries)));
    const candidates = sets.filter((set) => set.intersects(all)).map((set) => set.without(all));
    return this.conditions.with(condition, candidates.filter(isProven));
  }
}

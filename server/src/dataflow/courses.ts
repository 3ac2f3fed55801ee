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

/**
 * Going backwards, a set holds what the rest of the path asks for. Two sets that ask different
 * things about one value cannot be merged as such, unless they come from all the edges of a test.
 */
export class BackwardCourse implements Course {
  readonly conditions: Conditions;
  readonly siblings: readonly BitSet[] = [];
  private readonly edges: readonly EdgeMarks[];
  private readonly settledIn = new Map<Block, Map<Condition, Condition>>();

  constructor(graph: Graph, marksOf: (edge: Edge) => EdgeMarks) {
    this.conditions = new Conditions(this.siblings, mostSetsIn(graph.blocks.length));
    this.edges = graph.edges.map((edge) => reversed(marksOf(edge)));
  }

  marks(edge: Edge): EdgeMarks {
    return this.edges[edge.id];
  }

  arising(): Condition {
    return this.conditions.always;
  }

  settled(condition: Condition, block: Block): Condition {
    if (condition === this.conditions.always || block.outgoing.length < 2) return condition;
    let known = this.settledIn.get(block);
    if (!known) this.settledIn.set(block, (known = new Map<Condition, Condition>()));
    let settled = known.get(condition);
    if (!settled) known.set(condition, (settled = this.resolve(condition, block)));
    return settled;
  }

  /** A run takes one of the block's edges, so what gets across each of them needs none. */
  private resolve(condition: Condition, block: Block): Condition {
    const open = block.outgoing.map((edge) => this.marks(edge)).filter((marks) => !marks.dead);
    // What the only open edge asks may be all that keeps an infeasible path from the block.
    if (open.length < 2) return condition;
    const asked = open.map((marks) => marks.starts);
    if (!asked.some((queries) => queries.intersects(condition.mentioned))) return condition;
    const candidates = condition.sets.map((set) =>
      asked.reduce((rest, queries) => rest.without(queries), set),
    );
    const proven = candidates.filter((rest) =>
      asked.every((queries) => condition.sets.some((set) => set.without(queries).isSubsetOf(rest))),
    );
    return this.conditions.with(condition, proven);
  }
}

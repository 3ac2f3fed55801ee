import { mostValuesToSplit } from '../budgets';
import type { Block, Edge } from '../cfg/graph';
import type { Require } from '../cfg/instruction';
import { append } from '../cfg/lists';
import { isSiteOf, type Site, sitesIn } from '../cfg/site';
import { hasAtMostOneBit } from '../semantics/known-bits';
import { ValueSet } from '../semantics/value-set';
import type { Asker } from './ask';
import { Links } from './links';
import { type Answer, both, type Query, type Subject, yes } from './query';
import { operatorOf, splitConstant, type Value } from './value';
import type { ValueFlow } from './value-flow';

/** A dereference or a division, which is undefined if the value is zero. */
interface NonZeroUse {
  readonly block: Block;
  readonly value: Value;
  readonly site: Site<Require>;
}

/** What the tests and dereferences of a function assert, and where. */
export class Assertions {
  readonly links: Links;
  /** By edge id. */
  private readonly asserted: Answer[];
  private readonly mayBeTaken: Uint8Array;
  private readonly testCounts = new Map<Subject, number>();
  /** For each leaf, the lowest rank that a path can have after a test or a use of it. */
  private readonly firstInformed = new Map<Value, number>();
  private readonly jointlyTested = new Set<Value>();
  /** By a leaf of the value, and by block. */
  private readonly usesByLeaf = new Map<Value, NonZeroUse[]>();
  private readonly usesByBlock = new Map<Block, NonZeroUse[]>();

  constructor(
    private readonly flow: ValueFlow,
    private readonly asker: Asker,
  ) {
    this.asserted = flow.graph.edges.map(() => yes);
    this.mayBeTaken = new Uint8Array(flow.graph.edges.length);
    const lowest = lowestRanks(flow);
    for (const block of flow.order.blocks) {
      for (const use of this.findUses(block)) this.noteUse(use, lowest[flow.order.rank(block)]);
      for (const edge of block.outgoing) {
        const answer = this.askGuards(edge);
        this.asserted[edge.id] = answer;
        if (answer === 'refuted') continue;
        for (const query of answer) this.note(query, lowest[flow.order.rank(edge.to)]);
      }
    }
    this.findTakenEdges();
    this.links = new Links(flow, asker, (edge) => this.isNeverTaken(edge));
    for (const edge of flow.graph.edges) {
      for (const { subject } of this.queriesOn(edge)) {
        this.links.noteComparison(subject);
        const leaves = this.links.originalsOf(subject).flatMap(({ value }) => value.leaves);
        this.inform(leaves, lowest[flow.order.rank(edge.to)]);
      }
    }
  }

  /** What must hold for the edge to be taken. */
  on(edge: Edge): Answer {
    return this.asserted[edge.id];
  }

  /** The same, with none for an edge that is refuted outright. */
  queriesOn(edge: Edge): readonly Query[] {
    const answer = this.asserted[edge.id];
    return answer === 'refuted' ? yes : answer;
  }

  /** Whether it is plain, without a look at any one path, that no run takes the edge. */
  isNeverTaken(edge: Edge): boolean {
    return this.mayBeTaken[edge.id] === 0;
  }

  testsOf(subject: Subject): number {
    return this.testCounts.get(subject) ?? 1;
  }

  isTestedJointly(value: Value): boolean {
    return this.jointlyTested.has(value);
  }

  /** Whether anything before the block could have a bearing on the query. */
  mayInform(query: Query, block: Block): boolean {
    const rank = this.flow.order.rank(block);
    return query.subject.leaves.some((leaf) => this.informedFrom(leaf) <= rank);
  }

  /** The lowest rank at which a path may know more of the leaf than its range. */
  informedFrom(leaf: Value): number {
    return leaf.kind === 'merge' ? 0 : (this.firstInformed.get(leaf) ?? Infinity);
  }

  /** The uses of values that have this as their first leaf. */
  usesOf(leaf: Value): readonly NonZeroUse[] {
    return this.usesByLeaf.get(leaf) ?? [];
  }

  /** A use in the block that would be undefined if the query held. */
  refutingUse({ subject, values }: Query, block: Block): Site<Require> | undefined {
    if (subject.right || values.single !== 0n) return undefined;
    return this.usesByBlock.get(block)?.findLast(({ value }) => value === subject.left)?.site;
  }

  private findTakenEdges(): void {
    const reached = new Set([this.flow.graph.entry]);
    for (const block of reached) {
      for (const edge of block.outgoing) {
        if (this.on(edge) === 'refuted' || this.flow.bounds.isDead(edge)) continue;
        this.mayBeTaken[edge.id] = 1;
        reached.add(edge.to);
      }
    }
  }

  private askGuards(edge: Edge): Answer {
    let answer: Answer = yes;
    for (const { term, values } of edge.guards) {
      answer = both(
        answer,
        this.asker.ask(this.flow.valueOf(term, edge.from), ValueSet.from(values)),
      );
    }
    return answer;
  }

  private note({ subject, values }: Query, informedFrom: number): void {
    this.testCounts.set(subject, (this.testCounts.get(subject) ?? 0) + 1);
    this.inform(subject.leaves, informedFrom);
    if (subject.right) return;
    const mask = operatorOf(subject.left) === '&' ? splitConstant(subject.left) : undefined;
    if (mask && !hasAtMostOneBit(mask.constant)) this.jointlyTested.add(mask.operand);
    if (values.size > 1n && values.size <= mostValuesToSplit) this.jointlyTested.add(subject.left);
  }

  private noteUse(use: NonZeroUse, informedFrom: number): void {
    const { leaves } = use.value;
    this.inform(leaves, informedFrom);
    append(this.usesByLeaf, leaves[0], use);
    append(this.usesByBlock, use.block, use);
  }

  private inform(leaves: readonly Value[], rank: number): void {
    for (const leaf of leaves) {
      if (rank < this.informedFrom(leaf)) this.firstInformed.set(leaf, rank);
    }
  }

  /** The last use of each value that may be zero. That of `p[i]` is one of `p`. */
  private findUses(block: Block): Iterable<NonZeroUse> {
    const uses = new Map<Value, NonZeroUse>();
    for (const site of sitesIn(this.flow.graph, block)) {
      if (!isSiteOf(site, 'require') || site.instruction.need === 'index') continue;
      let { term } = site.instruction;
      while (term.kind === 'offset') term = term.pointer;
      const value = this.flow.valueOf(term, block, site.index);
      if (value.leaves.length > 0 && value.range.has(0n)) uses.set(value, { block, value, site });
    }
    return uses.values();
  }
}

/** For each block by rank, the lowest rank among the blocks that it leads to, itself included. */
function lowestRanks({ order }: ValueFlow): Int32Array {
  const lowest = Int32Array.from(order.blocks, (_, rank) => rank);
  for (let changed = true; changed;) {
    changed = false;
    for (let rank = lowest.length - 1; rank >= 0; rank--) {
      for (const edge of order.blocks[rank].outgoing) {
        const beyond = lowest[order.rank(edge.to)];
        changed ||= beyond < lowest[rank];
        lowest[rank] = Math.min(lowest[rank], beyond);
      }
    }
  }
  return lowest;
}

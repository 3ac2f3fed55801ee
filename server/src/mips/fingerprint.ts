/**
 * All that the search of one cluster can look at, written down without the ids of blocks, edges or
 * values. Two clusters with the same fingerprint get the same marks, whatever else an edit changed.
 * Whoever lets the search look at something new must add it here.
 */
import type { Block, Edge } from '../cfg/graph';
import { ValueSet } from '../semantics/value-set';
import type { Cluster } from './clusters';
import { variableAround } from './differences';
import type { Rewriter } from './rewriter';
import { isPointerArgument, type Operation, type Value } from './value';
import { nameOf } from './value-table';

type Item = number | string | ValueSet;

export interface Fingerprint {
  readonly items: readonly Item[];
  /** The same for equal items. */
  readonly hash: number;
  /** The edges that marks can be on. Equal fingerprints list the edges that correspond. */
  readonly edgeIds: readonly number[];
}

export function fingerprintOf(cluster: Cluster, rewriter: Rewriter): Fingerprint {
  const writer = new Writer(cluster, rewriter);
  const { items, edgeIds } = writer;
  const hash = items.reduce<number>(
    (hash, item) => (Math.imul(hash, 31) + (typeof item === 'number' ? item : 0)) | 0,
    0,
  );
  return { items, hash, edgeIds };
}

export function areAlike(first: Fingerprint, second: Fingerprint): boolean {
  if (first.items.length !== second.items.length) return false;
  return first.items.every((item, index) => {
    const other = second.items[index];
    const areSets = item instanceof ValueSet && other instanceof ValueSet;
    return areSets ? item.equals(other) : item === other;
  });
}

const absent = -1;
const neverTaken = -2;

class Writer {
  readonly items: Item[] = [];
  readonly edgeIds: number[] = [];
  /** The ranks of the blocks that queries can visit, rising. */
  private readonly ranks: readonly number[];
  private readonly positions: ReadonlyMap<Block, number>;
  private readonly numbers = new Map<object, number>();

  constructor(
    cluster: Cluster,
    private readonly rewriter: Rewriter,
  ) {
    const { order } = rewriter.flow;
    const blocks = regionOf(cluster, rewriter).sort((a, b) => order.rank(a) - order.rank(b));
    this.ranks = blocks.map((block) => order.rank(block));
    this.positions = new Map(blocks.map((block, position) => [block, position]));

    this.items.push(blocks.length, cluster.leaves.length, cluster.roots.length);
    for (const block of blocks) this.writeBlock(block);
    for (const leaf of cluster.leaves) this.numberOf(leaf);
    for (const leaf of cluster.leaves) this.writeLeaf(leaf);
    for (const { edge, query } of cluster.roots) {
      this.writeEdge(edge);
      const isInside = this.positions.has(edge.to);
      this.items.push(this.position(edge.to), isInside ? edge.to.incoming.indexOf(edge) : absent);
      this.items.push(this.numberOf(edge), query.values);
      this.writeValue(query.subject.left);
      this.writeValue(query.subject.right);
    }
  }

  private writeBlock(block: Block): void {
    this.items.push(block.incoming.length);
    for (const edge of block.incoming) this.writeEdge(edge);
  }

  private writeEdge(edge: Edge): void {
    this.edgeIds.push(edge.id);
    const isNeverTaken = this.rewriter.assertions.isNeverTaken(edge);
    this.items.push(isNeverTaken ? neverTaken : this.position(edge.from));
  }

  private writeLeaf(leaf: Value): void {
    const { flow, assertions } = this.rewriter;
    const uses = assertions.usesOf(leaf).filter(({ block }) => this.positions.has(block));
    const informedFrom = countBelow(this.ranks, assertions.informedFrom(leaf));
    const born = this.position(flow.order.blocks[leaf.born]);
    const kind = isPointerArgument(leaf) ? 'pointer argument' : leaf.kind;
    this.items.push(kind, leaf.range, born, informedFrom, uses.length);
    for (const { block, value } of uses) {
      this.items.push(this.position(block));
      this.writeValue(value);
    }
    if (leaf.kind !== 'merge') return;
    for (const edge of leaf.block.incoming) {
      this.writeValue(assertions.isNeverTaken(edge) ? undefined : flow.before(leaf, edge));
    }
  }

  private writeValue(value: Value | undefined): void {
    if (!value) this.items.push(absent);
    else if (value.kind === 'constant') this.items.push(value.range);
    else if (value.kind !== 'operation') this.items.push(this.numberOf(value));
    else this.writeOperation(value);
  }

  private writeOperation(value: Operation): void {
    const { form, operands } = value;
    if (form.kind === 'address') {
      const variable = variableAround(value);
      this.items.push('&', this.numberOf(form.place), variable ? this.numberOf(variable) : absent);
      this.items.push(variable?.storage ?? absent);
    } else {
      this.items.push(nameOf(form));
    }
    const operand = 'operand' in form ? form.operand : 'left' in form ? form.left : undefined;
    this.items.push(form.type.id, operand?.type.id ?? absent, value.range, operands.length);
    for (const each of operands) this.writeValue(each);
  }

  private position(block: Block): number {
    return this.positions.get(block) ?? absent;
  }

  private numberOf(thing: object): number {
    if (!this.numbers.has(thing)) this.numbers.set(thing, this.numbers.size);
    return this.numbers.get(thing) as number;
  }
}

/** The blocks that lead to the tests, as far back as anything could answer one of their queries. */
function regionOf({ roots, leaves }: Cluster, { flow, assertions }: Rewriter): Block[] {
  const lowest = leaves.reduce(
    (rank, leaf) => Math.min(rank, Math.max(leaf.born, assertions.informedFrom(leaf))),
    Infinity,
  );
  const region = new Set<Block>();
  const enter = ({ from }: Edge): void => {
    if (flow.order.rank(from) >= lowest) region.add(from);
  };
  for (const { edge } of roots) enter(edge);
  for (const block of region) block.incoming.forEach(enter);
  return [...region];
}

function countBelow(rising: readonly number[], limit: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

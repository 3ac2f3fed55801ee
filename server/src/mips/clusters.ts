import type { Edge } from '../cfg/graph';
import type { Assertions } from './assertions';
import type { Query } from './query';
import type { Value } from './value';
import type { ValueFlow } from './value-flow';

/** One thing that must hold for an edge to be taken. */
export interface Root {
  readonly edge: Edge;
  readonly query: Query;
}

/**
 * Tests whose queries may meet: they have a value in common, at once or further back. What is found
 * for one cluster depends on no other, so each is searched, and kept through edits, by itself.
 */
export interface Cluster {
  /** In reverse postorder. */
  readonly roots: readonly Root[];
  /** All that its queries can come to be about, in the order in which they were made. */
  readonly leaves: readonly Value[];
}

export function findClusters(flow: ValueFlow, assertions: Assertions): Cluster[] {
  const roots = flow.order.blocks.flatMap(({ outgoing }) =>
    outgoing.flatMap((edge) => assertions.queriesOn(edge).map((query) => ({ edge, query }))),
  );
  const webs = new Webs();
  for (const { query } of roots) webs.join(query.subject.leaves);
  for (const leaf of webs.leaves()) {
    if (leaf.kind !== 'merge') continue;
    for (const edge of leaf.block.incoming) {
      if (!assertions.isNeverTaken(edge)) webs.join([leaf, ...flow.before(leaf, edge).leaves]);
    }
  }

  const clusters = new Map<Value, { roots: Root[]; leaves: Value[] }>();
  for (const root of roots) {
    const [leaf] = root.query.subject.leaves;
    if (!leaf) continue;
    const cluster = clusters.get(webs.find(leaf));
    if (cluster) cluster.roots.push(root);
    else clusters.set(webs.find(leaf), { roots: [root], leaves: [] });
  }
  for (const leaf of [...webs.leaves()].sort((a, b) => a.id - b.id)) {
    clusters.get(webs.find(leaf))?.leaves.push(leaf);
  }
  return [...clusters.values()];
}

/** Disjoint sets of leaves. */
class Webs {
  private readonly parents = new Map<Value, Value>();

  /** It also yields those that are added meanwhile. */
  leaves(): Iterable<Value> {
    return this.parents.keys();
  }

  join(leaves: readonly Value[]): void {
    for (const leaf of leaves) {
      if (!this.parents.has(leaf)) this.parents.set(leaf, leaf);
      this.parents.set(this.find(leaf), this.find(leaves[0]));
    }
  }

  find(leaf: Value): Value {
    for (let parent = this.parentOf(leaf); parent !== leaf; parent = this.parentOf(leaf)) {
      const grandparent = this.parentOf(parent);
      this.parents.set(leaf, grandparent);
      leaf = grandparent;
    }
    return leaf;
  }

  private parentOf(leaf: Value): Value {
    return this.parents.get(leaf) as Value;
  }
}

import { attached } from './attached';
import type { Block, Edge, Graph } from './graph';

export const orderOf = attached((graph: Graph) => new Order(graph));

/** The blocks that the entry leads to, in reverse postorder, with their dominators. */
export class Order {
  readonly blocks: readonly Block[];
  private readonly ranks: Int32Array;
  private dominatorRanks: Int32Array | undefined;

  constructor(graph: Graph) {
    this.blocks = postorder(graph).reverse();
    this.ranks = new Int32Array(graph.blocks.length).fill(-1);
    this.blocks.forEach((block, rank) => (this.ranks[block.id] = rank));
  }

  /** The block's index in `blocks`, or -1 if no path leads to it. */
  rank(block: Block): number {
    return this.ranks[block.id];
  }

  has(block: Block): boolean {
    return this.ranks[block.id] >= 0;
  }

  /** Every cycle has such an edge, also one that a `goto` enters in the middle. */
  goesBack(edge: Edge): boolean {
    return this.has(edge.from) && this.rank(edge.from) >= this.rank(edge.to);
  }

  isLoopHead(block: Block): boolean {
    return block.incoming.some((edge) => this.goesBack(edge));
  }

  /** The last block that every path to this one passes. The entry has none. */
  dominator(block: Block): Block | undefined {
    this.dominatorRanks ??= this.findDominators();
    const rank = this.rank(block);
    return rank > 0 ? this.blocks[this.dominatorRanks[rank]] : undefined;
  }

  /** Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm". */
  private findDominators(): Int32Array {
    const dominators = new Int32Array(this.blocks.length).fill(-1);
    dominators[0] = 0;
    for (let changed = true; changed;) {
      changed = false;
      for (let rank = 1; rank < this.blocks.length; rank++) {
        const found = this.commonDominator(this.blocks[rank], dominators);
        changed ||= found !== dominators[rank];
        dominators[rank] = found;
      }
    }
    return dominators;
  }

  private commonDominator(block: Block, dominators: Int32Array): number {
    if (block.incoming.length === 1) return this.rank(block.incoming[0].from);
    // Latest first, so that the join of a long `else if` chain climbs the chain only once.
    const ranks = block.incoming.map((edge) => this.rank(edge.from)).sort((a, b) => b - a);
    let common = -1;
    for (let rank of ranks) {
      if (rank < 0 || dominators[rank] < 0) continue;
      if (common < 0) common = rank;
      while (rank !== common) {
        if (rank > common) rank = dominators[rank];
        else common = dominators[common];
      }
    }
    return common;
  }
}

/**
 * Later edges are followed first. A loop's test lists its body before its exit, so the body comes
 * before the code after the loop in reverse postorder, and a solver settles it before going on.
 */
function postorder(graph: Graph): Block[] {
  const finished: Block[] = [];
  const edgesLeft = new Int32Array(graph.blocks.length).fill(-1);
  const stack = [graph.entry];
  edgesLeft[graph.entry.id] = graph.entry.outgoing.length;
  while (stack.length > 0) {
    const block = stack[stack.length - 1];
    if (edgesLeft[block.id] === 0) {
      finished.push(block);
      stack.pop();
      continue;
    }
    const next = block.outgoing[--edgesLeft[block.id]].to;
    if (edgesLeft[next.id] < 0) {
      edgesLeft[next.id] = next.outgoing.length;
      stack.push(next);
    }
  }
  return finished;
}

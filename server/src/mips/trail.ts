import type { Block, Edge } from '../cfg/graph';
import type { Rewriter } from './rewriter';

/**
 * A path read backwards from a block. Past its given edges it goes on towards the entry by the
 * earliest edge that may be taken, but only as far as someone looks.
 */
export class Trail {
  private readonly edges: Edge[];

  constructor(
    private readonly rewriter: Rewriter,
    private readonly last: Block,
    path: readonly Edge[],
  ) {
    this.edges = path.toReversed();
  }

  /** The block that lies so many edges before the last. Those edges must have been asked for. */
  block(distance: number): Block {
    return distance === 0 ? this.last : this.edges[distance - 1].from;
  }

  /** The edge into that block, unless it is the entry. */
  edge(distance: number): Edge | undefined {
    if (distance === this.edges.length) {
      const earlier = this.earliestInto(this.block(distance));
      if (earlier) this.edges.push(earlier);
    }
    return this.edges[distance];
  }

  /** The path from that block on. */
  from(distance: number): Edge[] {
    return this.edges.slice(0, distance).reverse();
  }

  private earliestInto(block: Block): Edge | undefined {
    const { flow, assertions } = this.rewriter;
    let earliest: Edge | undefined;
    for (const edge of block.incoming) {
      if (flow.order.goesBack(edge) || assertions.isNeverTaken(edge)) continue;
      if (!earliest || flow.order.rank(edge.from) < flow.order.rank(earliest.from)) earliest = edge;
    }
    return earliest;
  }
}

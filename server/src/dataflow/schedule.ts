import { attached } from '../cfg/attached';
import type { Block, Edge, Graph } from '../cfg/graph';
import { type Order, orderOf } from '../cfg/order';
import type { Analysis } from './analysis';

type Direction = Analysis<unknown>['direction'];

const schedules = {
  forward: attached((graph: Graph) => new Schedule(orderOf(graph), true)),
  backward: attached((graph: Graph) => new Schedule(orderOf(graph), false)),
};

export function scheduleOf(graph: Graph, direction: Direction): Schedule {
  return schedules[direction](graph);
}

/** The graph as one direction of flow sees it, and the order in which to visit its blocks. */
export class Schedule {
  readonly blocks: readonly Block[];
  /** For each position, the heads of the loops that end there, innermost first. */
  private readonly loopsEndingAt: (number[] | undefined)[];

  constructor(
    private readonly order: Order,
    readonly forward: boolean,
  ) {
    this.blocks = forward ? order.blocks : order.blocks.toReversed();
    this.loopsEndingAt = this.blocks.map(() => undefined);
    for (let head = this.blocks.length - 1; head >= 0; head--) {
      let end = -1;
      for (const edge of this.into(this.blocks[head])) {
        end = Math.max(end, this.position(this.source(edge)));
      }
      if (end >= head) (this.loopsEndingAt[end] ??= []).push(head);
    }
  }

  /** The block's index in `blocks`, or -1 if no path leads to it. */
  position(block: Block): number {
    const rank = this.order.rank(block);
    return this.forward || rank < 0 ? rank : this.blocks.length - 1 - rank;
  }

  into(block: Block): readonly Edge[] {
    return this.forward ? block.incoming : block.outgoing;
  }

  outOf(block: Block): readonly Edge[] {
    return this.forward ? block.outgoing : block.incoming;
  }

  source(edge: Edge): Block {
    return this.forward ? edge.from : edge.to;
  }

  target(edge: Edge): Block {
    return this.forward ? edge.to : edge.from;
  }

  /**
   * Where to go on from a position. A loop is settled before the code after it, and is gone round
   * again only at its end, so that two hundred `continue`s do not cost two hundred rounds.
   */
  next(position: number, waiting: Uint8Array): number {
    return this.loopsEndingAt[position]?.find((head) => waiting[head]) ?? position + 1;
  }
}

/** The control flow graph as it is drawn: straight runs are one node, and empty blocks are none. */
import type { Block, Edge } from '../../cfg/graph';
import { orderOf } from '../../cfg/order';
import type { Span } from '../../preprocess/token';
import type { Analyzed } from '../analyzed';
import { codeOf, shownCodeOf } from '../reachability';

export interface Node {
  readonly blocks: readonly Block[];
  readonly code: readonly Span[];
}

export interface Arrow {
  readonly from: Node;
  readonly to: Node;
  /** The edge that leaves `from`, then those through the empty blocks after it. */
  readonly edges: readonly Edge[];
}

export function outlineOf({ source, graph }: Analyzed): { nodes: Node[]; arrows: Arrow[] } {
  const order = orderOf(graph);
  const isDrawn = (block: Block): boolean =>
    block === graph.entry ||
    block.outgoing.length !== 1 ||
    codeOf(block).length > 0 ||
    // Every cycle keeps a node, so that following empty blocks comes to an end.
    order.isLoopHead(block);
  const continuesRun = (block: Block): boolean => {
    const incoming = block.incoming.filter((edge) => order.has(edge.from));
    const previous = incoming.length === 1 ? incoming[0].from : graph.entry;
    return previous !== graph.entry && previous.outgoing.length === 1 && block !== graph.exit;
  };

  const nodeOf = new Map<Block, Node>();
  for (const first of order.blocks.filter((block) => !continuesRun(block))) {
    const blocks = [first];
    for (const { outgoing } of blocks) {
      if (outgoing.length === 1 && continuesRun(outgoing[0].to)) blocks.push(outgoing[0].to);
    }
    const code = blocks.flatMap((block) => shownCodeOf(source, block));
    if (blocks.some(isDrawn)) nodeOf.set(first, { blocks, code });
  }

  const nodes = [...nodeOf.values()];
  const arrows = nodes.flatMap((from) =>
    from.blocks[from.blocks.length - 1].outgoing.map((edge) => follow(from, edge, nodeOf)),
  );
  return { nodes, arrows };
}

function follow(from: Node, first: Edge, nodeOf: ReadonlyMap<Block, Node>): Arrow {
  const edges = [first];
  for (;;) {
    const { to } = edges[edges.length - 1];
    const node = nodeOf.get(to);
    if (node) return { from, to: node, edges };
    edges.push(to.outgoing[0]);
  }
}

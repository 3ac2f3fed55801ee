import type { Block, Edge, Graph } from '../../cfg/graph';
import { append } from '../../cfg/lists';
import { Order, orderOf } from '../../cfg/order';

/**
 * A block depends on an edge if taking it makes the block run, while another edge from the same
 * test need not (Ferrante, Ottenstein and Warren). An edge that cannot be taken decides nothing.
 */
export class ControlDependence {
  private readonly controllers = new Map<Block, Edge[]>();
  private readonly dependents = new Map<Edge, Block[]>();

  constructor(graph: Graph, isFeasible: (edge: Edge) => boolean) {
    const mirror = mirrorOf(graph, isFeasible);
    const order = new Order(mirror);
    const postdominator = (id: number): number | undefined =>
      order.dominator(mirror.blocks[id])?.id;

    for (const edge of graph.edges.filter(isFeasible)) {
      const join = postdominator(edge.from.id);
      let id: number | undefined = edge.to.id;
      for (; id !== undefined && id !== join && id !== mirror.entry.id; id = postdominator(id)) {
        append(this.controllers, graph.blocks[id], edge);
        append(this.dependents, edge, graph.blocks[id]);
      }
    }
  }

  controllersOf(block: Block): readonly Edge[] {
    return this.controllers.get(block) ?? [];
  }

  dependentsOf(edge: Edge): readonly Block[] {
    return this.dependents.get(edge) ?? [];
  }
}

type OpenBlock = Block & { incoming: Edge[]; outgoing: Edge[] };

/** The graph backwards, from one new block at which every run ends. An endless loop ends there too. */
function mirrorOf(graph: Graph, isFeasible: (edge: Edge) => boolean): Graph {
  const blocks = Array.from({ length: graph.blocks.length + 1 }, (_, id): OpenBlock => ({
    id,
    instructions: [],
    test: undefined,
    incoming: [],
    outgoing: [],
  }));
  const end = blocks[graph.blocks.length];
  const edges: Edge[] = [];
  const connect = (from: OpenBlock, to: OpenBlock): void => {
    const edge = { id: edges.length, from, to, guards: [], label: undefined };
    for (const list of [edges, from.outgoing, to.incoming]) list.push(edge);
  };
  for (const { from, to } of graph.edges.filter(isFeasible))
    connect(blocks[to.id], blocks[from.id]);

  const ending = new Set<Block>();
  const connected = orderOf(graph).blocks.map(({ id }) => blocks[id]);
  const last = connected.filter((block) => block.incoming.length === 0);
  for (const block of [...last, ...connected.toReversed()]) {
    if (ending.has(block)) continue;
    connect(end, block);
    const stack: Block[] = [block];
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (ending.has(next)) continue;
      ending.add(next);
      for (const edge of next.outgoing) stack.push(edge.to);
    }
  }
  return { ...graph, blocks, edges, entry: end };
}

import type { Block, Graph } from './graph';
import type { Instruction } from './instruction';

/** An instruction and where it stands. There is one site for each, so `===` compares them. */
export interface Site<Kind extends Instruction = Instruction> {
  /** Dense within the function. */
  readonly id: number;
  readonly block: Block;
  readonly index: number;
  readonly instruction: Kind;
}

type InstructionOf<Kind extends Instruction['kind']> = Extract<Instruction, { kind: Kind }>;

const sitesByGraph = new WeakMap<Graph, readonly (readonly Site[])[]>();

export function sitesIn(graph: Graph, block: Block): readonly Site[] {
  let sites = sitesByGraph.get(graph);
  if (!sites) {
    let count = 0;
    sites = graph.blocks.map((block) =>
      block.instructions.map((instruction, index) => ({ id: count++, block, index, instruction })),
    );
    sitesByGraph.set(graph, sites);
  }
  return sites[block.id];
}

/** Every instruction of one kind, by block id. */
export function sitesOf<Kind extends Instruction['kind']>(
  graph: Graph,
  kind: Kind,
): Site<InstructionOf<Kind>>[] {
  const found: Site<InstructionOf<Kind>>[] = [];
  for (const block of graph.blocks) {
    for (const site of sitesIn(graph, block)) {
      if (isSiteOf(site, kind)) found.push(site);
    }
  }
  return found;
}

export function isSiteOf<Kind extends Instruction['kind']>(
  site: Site,
  kind: Kind,
): site is Site<InstructionOf<Kind>> {
  return site.instruction.kind === kind;
}

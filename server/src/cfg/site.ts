import { attached } from './attached';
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

const sitesByBlock = attached((graph: Graph): (readonly Site[])[] => {
  let count = 0;
  return graph.blocks.map((block) =>
    block.instructions.map((instruction, index) => ({ id: count++, block, index, instruction })),
  );
});

export function sitesIn(graph: Graph, block: Block): readonly Site[] {
  return sitesByBlock(graph)[block.id];
}

/** Every instruction of one kind, by block id. */
export function sitesOf<Kind extends Instruction['kind']>(
  graph: Graph,
  kind: Kind,
): Site<InstructionOf<Kind>>[] {
  const found: Site<InstructionOf<Kind>>[] = [];
  for (const sites of sitesByBlock(graph)) {
    for (const site of sites) {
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

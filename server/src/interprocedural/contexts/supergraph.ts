/**
 * Several functions as one graph with one set of terms, so that a global is the same place in all
 * of them, and an analysis that is made for this graph has values that can pass between them.
 *
 * Each function keeps its own shape, block for block. Its infeasible paths therefore still apply,
 * and its calls stay instructions: `Link`s say where they lead.
 */
import type { FunctionFacts } from '../../analyses/facts';
import type { Block, Edge, Graph } from '../../cfg/graph';
import type { Call } from '../../cfg/instruction';
import { Memory } from '../../cfg/memory';
import { type Site, sitesOf } from '../../cfg/site';
import type { Place, Variable } from '../../cfg/term';
import { Terms } from '../../cfg/terms';
import { CallParts } from '../call-parts';
import { calledName, type Neighbours } from '../neighbours';
import { Copier } from './copier';

export interface Procedure {
  readonly facts: FunctionFacts;
  /** The copies of its blocks and edges, by the ids of the originals. */
  readonly blocks: readonly Block[];
  readonly edges: readonly Edge[];
  readonly copier: Copier;
  readonly links: Link[];
}

/** A call of one procedure by another. Sites are those of the caller's own graph. */
export interface Link {
  readonly id: number;
  readonly caller: Procedure;
  readonly callee: Procedure;
  readonly site: Site<Call>;
  readonly echoes: readonly Site[];
  /** The assignment that gives the result again, as a term of what it depends on. */
  readonly restatement: Site | undefined;
  /** The call in the shared terms. */
  readonly call: Call;
}

type OpenBlock = Block & { incoming: Edge[]; outgoing: Edge[] };

export class Supergraph {
  /** Its entry leads to each procedure's. Nothing leads to its exit. */
  readonly graph: Graph;
  readonly memory: Memory;
  readonly centre: Procedure;
  readonly procedures: readonly Procedure[];
  /** Those that lead to the centre, and may be called from where the links do not show. */
  readonly roots: readonly Procedure[];
  private readonly terms = new Terms();
  private readonly globals = new Map<string, Variable>();
  private readonly blocks: OpenBlock[] = [];
  private readonly edges: Edge[] = [];
  private readonly owners: Procedure[] = [];

  /** The centre and all that lead to it, and all that any of those call. */
  constructor(centre: FunctionFacts, neighbours: Neighbours) {
    const calleeOf = (caller: FunctionFacts, call: Call): FunctionFacts | undefined => {
      const name = calledName(call);
      return name === undefined ? undefined : neighbours.callee(caller, name);
    };
    const calleesOf = (caller: FunctionFacts): FunctionFacts[] =>
      sitesOf(caller.paths.graph, 'call').flatMap(
        (site) => calleeOf(caller, site.instruction) ?? [],
      );
    const below = closure([centre], calleesOf);
    const above = closure([centre], (callee) => neighbours.callers(callee));
    const all = closure([...above, ...below], calleesOf);

    this.procedures = all.map((facts) => this.copy(facts));
    this.centre = this.procedures[0];
    this.link(calleeOf);
    this.roots = this.procedures
      .slice(0, above.length)
      .filter(({ facts }) => !neighbours.isClosed(facts) || neighbours.callers(facts).length === 0);
    this.graph = this.join();
    this.memory = new Memory(this.graph);
  }

  ownerOf(block: Block): Procedure {
    return this.owners[block.id];
  }

  private copy(facts: FunctionFacts): Procedure {
    const { graph } = facts.paths;
    const copier = new Copier(this.terms, this.globals, graph.result);
    const blocks = graph.blocks.map(({ instructions, test }) =>
      this.addBlock({ instructions: instructions.map((each) => copier.instruction(each)), test }),
    );
    const edges = graph.edges.map(({ from, to, guards, label }) => {
      const copies = guards.map((guard) => ({ ...guard, term: copier.term(guard.term) }));
      return this.addEdge(blocks[from.id], blocks[to.id], { guards: copies, label });
    });
    if (graph.result) this.terms.whole(copier.variable(graph.result));
    const procedure = { facts, blocks, edges, copier, links: [] };
    for (const block of blocks) this.owners[block.id] = procedure;
    return procedure;
  }

  private link(calleeOf: (caller: FunctionFacts, call: Call) => FunctionFacts | undefined): void {
    const byFacts = new Map(this.procedures.map((each) => [each.facts as unknown, each]));
    const names = new Set(this.procedures.map(({ facts }) => facts.paths.graph.name));
    let id = 0;
    for (const caller of this.procedures) {
      const { graph } = caller.facts.paths;
      const parts = new CallParts(graph);
      for (const site of sitesOf(graph, 'call')) {
        // Asking for a function that is not here would analyze it for nothing.
        if (!names.has(calledName(site.instruction) ?? '')) continue;
        const callee = byFacts.get(calleeOf(caller.facts, site.instruction));
        if (!callee) continue;
        const call = caller.blocks[site.block.id].instructions[site.index] as Call;
        const [echoes, restatement] = [parts.echoesOf(site), parts.restatementOf(site)];
        caller.links.push({ id: id++, caller, callee, site, echoes, restatement, call });
      }
    }
  }

  private join(): Graph {
    const [entry, exit] = [this.addBlock(empty), this.addBlock(empty)];
    for (const { facts, blocks } of this.procedures) {
      const first = this.blocks[blocks[facts.paths.graph.entry.id].id];
      this.addEdge(entry, first, { guards: [], label: undefined });
    }
    const graphs = this.procedures.map(({ facts }) => facts.paths.graph);
    const { name, nameSpan } = graphs[0];
    const { blocks, edges, terms } = this;
    const parameters = this.procedures.flatMap(({ facts, copier }) =>
      facts.paths.graph.parameters.map((each) => copier.variable(each)),
    );
    const strictAliasing = graphs.every((each) => each.strictAliasing);
    const result = undefined;
    return {
      name,
      nameSpan,
      parameters,
      blocks,
      edges,
      entry,
      exit,
      result,
      terms,
      strictAliasing,
    };
  }

  private addBlock(content: Pick<Block, 'instructions' | 'test'>): OpenBlock {
    const block = { id: this.blocks.length, ...content, incoming: [], outgoing: [] };
    this.blocks.push(block);
    return block;
  }

  private addEdge(from: OpenBlock, to: OpenBlock, content: Pick<Edge, 'guards' | 'label'>): Edge {
    const edge = { id: this.edges.length, from, to, ...content };
    for (const list of [this.edges, from.outgoing, to.incoming]) list.push(edge);
    return edge;
  }
}

const empty = { instructions: [], test: undefined };

/** Whether the place is the same storage in every function: a global, or a fixed part of one. */
export function isShared(place: Place): boolean {
  const { base } = place;
  const isGlobal = base.kind === 'variable' && base.key !== undefined;
  return isGlobal && place.locators.every(({ kind }) => kind === 'constant');
}

function closure<Item>(starts: readonly Item[], next: (item: Item) => readonly Item[]): Item[] {
  const found = new Set(starts);
  for (const item of found) next(item).forEach((each) => found.add(each));
  return [...found];
}

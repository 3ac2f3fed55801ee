import type { Block, Graph } from '../cfg/graph';
import type { Call, Instruction } from '../cfg/instruction';
import { isSiteOf, type Site, sitesIn } from '../cfg/site';

/** Whether the instruction spells out, in the caller, something that a callee does. */
export function isEcho(instruction: Instruction): boolean {
  return 'through' in instruction && instruction.through !== undefined;
}

/** Ties each call to its *echoes*: the reads and writes that its callee's summary put around it. */
export class CallParts {
  private readonly callOfEcho = new Map<Site, Site<Call>>();
  private readonly echoesOfCall = new Map<Site, Site[]>();

  constructor(private readonly graph: Graph) {
    for (const block of graph.blocks) this.scan(block);
  }

  /** The call that the site is, or is an echo of. */
  callOf(site: Site): Site<Call> | undefined {
    return isSiteOf(site, 'call') ? site : this.callOfEcho.get(site);
  }

  /** The call whose result the site gives again, as a term of what that depends on. */
  callRestatedBy({ instruction, block, index }: Site): Site<Call> | undefined {
    if (instruction.kind !== 'assign' || instruction.role !== 'internal' || index === 0)
      return undefined;
    const before = sitesIn(this.graph, block)[index - 1];
    const isCall = isSiteOf(before, 'call');
    return isCall && before.instruction.result === instruction.place ? before : undefined;
  }

  restatementOf({ block, index }: Site<Call>): Site | undefined {
    const next = sitesIn(this.graph, block).at(index + 1);
    return next && this.callRestatedBy(next) && next;
  }

  echoesOf(call: Site<Call>): readonly Site[] {
    return this.echoesOfCall.get(call) ?? [];
  }

  /** An echo stands after its call, perhaps beyond an outcome's edge, or is a read just before. */
  private scan(block: Block): void {
    let call = this.callBefore(block);
    let reads: Site[] = [];
    for (const site of sitesIn(this.graph, block)) {
      const { instruction } = site;
      if (isSiteOf(site, 'call')) {
        const own = reads.filter((read) => isWithin(read.instruction, site.instruction));
        for (const read of own) this.callOfEcho.set(read, site);
        [call, reads] = [site, []];
      } else if (isEcho(instruction)) {
        if (call) this.callOfEcho.set(site, call);
        if (instruction.kind === 'use') reads.push(site);
      }
    }
    for (const site of sitesIn(this.graph, block)) {
      const owner = this.callOfEcho.get(site);
      if (owner && !this.echoesOfCall.get(owner)?.push(site)) this.echoesOfCall.set(owner, [site]);
    }
  }

  private callBefore(block: Block): Site<Call> | undefined {
    const from = block.incoming.find((edge) => edge.label?.kind === 'outcome')?.from;
    return from && sitesIn(this.graph, from).findLast((site) => isSiteOf(site, 'call'));
  }
}

function isWithin(read: Instruction, { span, argumentSpans }: Call): boolean {
  return read.span === span || argumentSpans.includes(read.span);
}

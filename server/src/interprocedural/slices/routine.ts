import type { FunctionFacts } from '../../analyses/facts';
import type { Block, Graph } from '../../cfg/graph';
import type { Call } from '../../cfg/instruction';
import { Memory } from '../../cfg/memory';
import { orderOf } from '../../cfg/order';
import { isErratic, placesReadBy, termsOf } from '../../cfg/reads';
import { type Site, sitesIn, sitesOf } from '../../cfg/site';
import type { Place, Term } from '../../cfg/term';
import type { Span } from '../../preprocess/token';
import { CallParts, isEcho } from '../call-parts';
import { StandIns } from './stand-ins';

/** A function as slicing sees it: what each instruction and test takes its value from. */
export class Routine {
  readonly graph: Graph;
  /** It also knows the stand-ins, which the function's own memory model must not see. */
  readonly memory: Memory;
  readonly standIns: StandIns;
  readonly calls: CallParts;
  private readonly known = new Map<Site | Block, readonly Place[]>();
  /** The places that the function or its summaries name. */
  private readonly named: ReadonlyMap<number, Place>;
  private lastReaders: ReadonlyMap<Place['base'], number> | undefined;

  constructor(readonly facts: FunctionFacts) {
    this.graph = facts.paths.graph;
    const forked = { ...this.graph, terms: this.graph.terms.fork() };
    this.memory = new Memory(forked);
    this.standIns = new StandIns(forked, this.memory);
    this.calls = new CallParts(this.graph);
    const accesses = [...sitesOf(this.graph, 'use'), ...sitesOf(this.graph, 'assign')];
    this.named = new Map(accesses.map(({ instruction: { place } }) => [place.id, place]));
  }

  /** The places that an instruction's own terms read. */
  operandsOf(site: Site): readonly Place[] {
    const { instruction, block, index } = site;
    return this.remembered(site, () => {
      const terms = termsOf(instruction);
      const isVague = instruction.kind === 'clobber' || terms.some(isErratic);
      return placesIn(terms, isVague ? spelledIn(instruction.span, block, index) : []);
    });
  }

  testedBy(block: Block): readonly Place[] {
    const { test, outgoing, instructions } = block;
    if (!test || test.kind === 'call') return [];
    return this.remembered(block, () => {
      const terms = [...new Set(outgoing.flatMap(({ guards }) => guards.map(({ term }) => term)))];
      const isVague = terms.length === 0 || terms.some(isErratic);
      return placesIn(terms, isVague ? spelledIn(test.span, block, instructions.length) : []);
    });
  }

  argumentOf({ instruction, block, index }: Site<Call>, position: number): readonly Place[] {
    const term: Term | undefined = instruction.arguments[position];
    if (!term) return [];
    const span = instruction.argumentSpans[position];
    return placesIn([term], isErratic(term) ? spelledIn(span, block, index) : []);
  }

  /** For a call through a pointer, the places that say which function it reaches. */
  choosing({ instruction }: Site<Call>): readonly Place[] {
    return placesReadBy(instruction.callee);
  }

  /** The memory that a call or an unknown construct may read. */
  memoryReadBy(site: Site): Place[] {
    const call = this.calls.callOf(site);
    const echoes = call ? this.calls.echoesOf(call) : [];
    const listed = echoes.flatMap(({ instruction }) =>
      instruction.kind === 'use' ? [instruction.place] : [],
    );
    const named = this.namedAmong(this.memory.readBy(site.instruction).members());
    return [...listed, ...named, ...(call ? this.pointedAt(call.instruction, 'readsThrough') : [])];
  }

  /** The places that stand for all that an instruction may write. */
  targetsOf({ instruction }: Site): Place[] {
    if (instruction.kind === 'assign') return [instruction.place];
    if (instruction.kind === 'declare') return [this.graph.terms.whole(instruction.variable)];
    const written = this.namedAmong(this.memory.writtenBy(instruction).members());
    if (instruction.kind === 'call') {
      const result = instruction.result ? [instruction.result] : [];
      return [...result, ...written, ...this.pointedAt(instruction, 'writesThrough')];
    }
    const isListed = instruction.kind === 'clobber' && instruction.places !== 'all';
    return isListed ? [...instruction.places, ...written] : written;
  }

  /** False for a temporary once its readers are behind, which spares a walk to the exit. */
  mayBeReadAfter({ base }: Place, block: Block): boolean {
    if (base.kind !== 'variable' || base.storage !== 'temporary' || base === this.graph.result) {
      return true;
    }
    this.lastReaders ??= this.findLastReaders();
    return orderOf(this.graph).rank(block) < (this.lastReaders.get(base) ?? -1);
  }

  /** For each variable, the rank of the last block that reads it. */
  private findLastReaders(): Map<Place['base'], number> {
    const ranks = new Map<Place['base'], number>();
    orderOf(this.graph).blocks.forEach((block, rank) => {
      const operands = sitesIn(this.graph, block).flatMap((site) => this.operandsOf(site));
      for (const { base } of [...operands, ...this.testedBy(block)]) ranks.set(base, rank);
    });
    return ranks;
  }

  /** The objects behind a call's arguments, which only another function may have a name for. */
  private pointedAt(call: Call, access: 'readsThrough' | 'writesThrough'): Place[] {
    return call.arguments
      .filter((_, position) => call.effects?.[access].includes(position) ?? true)
      .filter(
        ({ kind, type }) => type.kind === 'pointer' && kind !== 'literal' && kind !== 'constant',
      )
      .map((pointer) => this.standIns.objectAt(pointer));
  }

  private namedAmong(ids: readonly number[]): Place[] {
    return ids.flatMap((id) => this.named.get(id) ?? []);
  }

  private remembered(key: Site | Block, find: () => readonly Place[]): readonly Place[] {
    let places = this.known.get(key);
    if (!places) this.known.set(key, (places = find()));
    return places;
  }
}

function placesIn(terms: readonly Term[], others: readonly Place[]): Place[] {
  return [...new Set([...terms.flatMap(placesReadBy), ...others])];
}

/** What the source reads inside a span. An unknown term does not tell where its value is from. */
function spelledIn(span: Span, block: Block, end: number): Place[] {
  const places: Place[] = [];
  for (let index = end - 1; index >= 0; index--) {
    const instruction = block.instructions[index];
    if (instruction.kind === 'statement') break;
    const isInside = span.first <= instruction.span.first && instruction.span.last <= span.last;
    if (!isInside || isEcho(instruction)) continue;
    if (instruction.kind === 'use') places.push(instruction.place);
    if (instruction.kind === 'call' && instruction.result) places.push(instruction.result);
  }
  return places;
}

import type { Visitor } from '../../analyses/place-query';
import { hasValueOnEntry, isWrite } from '../../analyses/writes';
import type { Block } from '../../cfg/graph';
import type { Call } from '../../cfg/instruction';
import { isSiteOf, type Site, sitesIn } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import { isEcho } from '../call-parts';
import { type Ground, Part, type Port, type Whole } from './part';
import type { Routine } from './routine';

/** What a value bears on in one function. It reports the result and the memory that it changes. */
export class ForwardPart extends Part {
  private readonly affected = new Set<Site>();
  private readonly controlled = new Set<Block>();
  private readonly decided = new Set<Block>();

  constructor(whole: Whole, ground: Ground) {
    super(whole, ground, 'forward');
  }

  startAt(site: Site): void {
    this.include(site.instruction.span);
    if (isSiteOf(site, 'use')) this.raise(site.instruction.place, site.block, site.index);
    else this.spread(site);
  }

  startFrom(port: Port): void {
    const { graph } = this.routine;
    if (port === 'control') return this.control(graph.blocks);
    if (port === 'result') return;
    if ('base' in port) return this.raise(port, graph.entry, 0, true);
    // The callee has no name for the arguments that `va_arg` reads.
    if (port.argument >= graph.parameters.length) return this.control(graph.blocks);
    const parameter = graph.parameters[port.argument];
    const site = sitesIn(graph, graph.entry).find(
      ({ instruction }) => instruction.kind === 'assign' && instruction.place.base === parameter,
    );
    if (site) this.affect(site);
  }

  resume(call: Site<Call>, callee: Routine, port: Port): void {
    if (!this.ground.feasibility.isReachable(call.block)) return;
    const { instruction } = call;
    const { standIns, calls, memory } = this.routine;
    if (port === 'result' && instruction.result) {
      this.include(instruction.span);
      this.raise(instruction.result, call.block, call.index + 1);
    } else if (typeof port === 'object' && 'base' in port) {
      const place = standIns.fromCallee(port, instruction, callee.standIns);
      for (const write of [call, ...calls.echoesOf(call)]) {
        if (!memory.writtenBy(write.instruction).has(place.id)) continue;
        this.include(instruction.span);
        this.raise(place, write.block, write.index + 1);
      }
    }
  }

  protected visitorFor(place: Place, isAsked: boolean): Visitor {
    const { routine } = this;
    const { graph, memory } = routine;
    const overlapping = memory.overlapping(place);
    const isAmong = (places: readonly Place[]): boolean =>
      places.some(({ id }) => overlapping.has(id));
    return {
      meet: (site) => this.meet(site, place, isAmong),
      leave: (block) => {
        if (isAmong(routine.testedBy(block))) this.decide(block);
        if (block === graph.exit && !isAsked) {
          if (place.base === graph.result) this.report('result');
          else if (hasValueOnEntry(memory, place)) this.report(place);
        }
        return routine.mayBeReadAfter(place, block);
      },
    };
  }

  private meet(site: Site, place: Place, isAmong: (places: readonly Place[]) => boolean): void {
    const { routine } = this;
    const { instruction } = site;
    const isListedRead = instruction.kind === 'use' && isEcho(instruction);
    if (!isListedRead && (!isWrite(instruction) || isEcho(instruction))) return;
    const readsMemory = isListedRead
      ? isAmong([instruction.place])
      : instruction.kind !== 'assign' && routine.memory.readBy(instruction).has(place.id);
    if (!readsMemory && (isListedRead || !isAmong(routine.operandsOf(site)))) return;

    const call = routine.calls.callOf(site);
    if (!call) return this.affect(site);
    const callees = this.whole.calleesOf(routine, call.instruction);
    if (callees.length === 0 || isAmong(routine.choosing(call))) return this.controlCall(call);
    this.include(call.instruction.span);
    for (const callee of callees) {
      if (readsMemory) this.ask(call, callee, callee.standIns.fromCaller(place, call.instruction));
      for (const argument of isListedRead ? [] : call.instruction.arguments.keys()) {
        if (isAmong(routine.argumentOf(call, argument))) this.ask(call, callee, { argument });
      }
    }
  }

  /** Whether the call runs, or which function it reaches, may differ. */
  private controlCall(call: Site<Call>): void {
    const callees = this.whole.calleesOf(this.routine, call.instruction);
    if (callees.length === 0) this.affect(call);
    for (const callee of callees) this.ask(call, callee, 'control');
  }

  /** What the instruction writes may differ. For a call, that is all that it may write. */
  private affect(site: Site): void {
    if (this.affected.has(site)) return;
    this.affected.add(site);
    this.include(site.instruction.span);
    const echoes = isSiteOf(site, 'call') ? this.routine.calls.echoesOf(site) : [];
    for (const write of [site, ...echoes]) this.spread(write);
  }

  private spread(site: Site): void {
    if (!isWrite(site.instruction)) return;
    for (const place of this.routine.targetsOf(site)) this.raise(place, site.block, site.index + 1);
  }

  /** The block's test may go another way. */
  private decide(block: Block): void {
    if (this.decided.has(block)) return;
    this.decided.add(block);
    if (block.test) this.include(block.test.span);
    for (const edge of block.outgoing) {
      const dependents = this.ground.control.dependentsOf(edge);
      const { label } = edge;
      if (dependents.length > 0 && label && 'span' in label && label.span) this.include(label.span);
      this.whole.later(() => {
        this.control(dependents);
        return dependents.length;
      });
    }
  }

  /** Whether these blocks run may differ. */
  private control(blocks: readonly Block[]): void {
    const { routine } = this;
    for (const block of blocks) {
      if (this.controlled.has(block) || !this.ground.feasibility.isReachable(block)) continue;
      this.controlled.add(block);
      for (const site of sitesIn(routine.graph, block)) {
        if (isEcho(site.instruction) || site.instruction.kind === 'declare') continue;
        if (isSiteOf(site, 'call')) this.controlCall(site);
        else this.affect(site);
      }
      this.decide(block);
    }
  }
}

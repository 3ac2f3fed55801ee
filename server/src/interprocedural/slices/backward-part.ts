import type { Visitor } from '../../analyses/place-query';
import { hasValueOnEntry } from '../../analyses/writes';
import type { Block, Edge } from '../../cfg/graph';
import type { Call, Instruction } from '../../cfg/instruction';
import { isSiteOf, type Site } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import { type Ground, Part, type Port, type Whole } from './part';
import type { Routine } from './routine';

/** What a value depends on in one function. It reports the arguments and the memory that it needs. */
export class BackwardPart extends Part {
  private readonly needed = new Set<Site | Block | Edge>();
  private readonly run = new Set<Block>();

  constructor(whole: Whole, ground: Ground) {
    super(whole, ground, 'backward');
  }

  startAt(site: Site): void {
    if (isSiteOf(site, 'use')) this.raise(site.instruction.place, site.block, site.index);
    const call = this.routine.calls.callOf(site);
    if (call && isSiteOf(site, 'assign')) this.meetWrite(site, site.instruction.place);
    else this.need(site);
  }

  startFrom(port: Port): void {
    const { exit, result, terms } = this.routine.graph;
    if (port === 'result' && result) this.raise(terms.whole(result), exit, 0);
    if (typeof port === 'object' && 'base' in port) this.raise(port, exit, 0, true);
  }

  resume(call: Site<Call>, callee: Routine, port: Port): void {
    if (!this.ground.feasibility.isReachable(call.block)) return;
    this.reach(call);
    if (typeof port === 'string') return;
    const { routine } = this;
    const places =
      'argument' in port
        ? routine.argumentOf(call, port.argument)
        : [routine.standIns.fromCallee(port, call.instruction, callee.standIns)];
    for (const place of places) this.raise(place, call.block, call.index);
  }

  protected visitorFor(place: Place, isAsked: boolean): Visitor {
    const { graph, memory } = this.routine;
    return {
      meet: (site) => this.meetWrite(site, place),
      leave: (block) => {
        if (block === graph.entry && !isAsked && hasValueOnEntry(memory, place)) this.report(place);
        return true;
      },
    };
  }

  private meetWrite(site: Site, place: Place): void {
    const { calls } = this.routine;
    const call = calls.callOf(site) ?? calls.callRestatedBy(site);
    const callees = call ? this.whole.calleesOf(this.routine, call.instruction) : [];
    if (!call || callees.length === 0) return this.need(call ?? site);
    for (const callee of callees) this.enter(call, callee, place);
    for (const pointer of this.routine.choosing(call)) this.raise(pointer, call.block, call.index);
  }

  private enter(call: Site<Call>, callee: Routine, place: Place): void {
    const { instruction } = call;
    const isResult = place.base === instruction.result?.base;
    this.ask(call, callee, isResult ? 'result' : callee.standIns.fromCaller(place, instruction));
    this.reach(call);
    // The callee has no name for the arguments that `va_arg` reads.
    for (let at = callee.graph.parameters.length; at < instruction.arguments.length; at++) {
      this.resume(call, callee, { argument: at });
    }
  }

  /** The instruction matters, with all that it reads. */
  private need(site: Site): void {
    if (this.needed.has(site)) return;
    this.needed.add(site);
    this.reach(site);
    const { routine } = this;
    const { instruction, block, index } = site;
    if (instruction.kind === 'assign' && instruction.role === 'parameter') {
      const argument = routine.graph.parameters.findIndex(
        (each) => each === instruction.place.base,
      );
      return this.report({ argument });
    }
    const isOpaque = instruction.kind === 'call' || instruction.kind === 'clobber';
    const places = [...routine.operandsOf(site), ...(isOpaque ? routine.memoryReadBy(site) : [])];
    for (const place of places) this.raise(place, block, index);
  }

  /** Whether the instruction runs matters. */
  private reach({ instruction, block }: Site): void {
    this.include(instruction.span);
    this.report('control');
    const blocks = [block];
    for (let next = blocks.pop(); next; next = blocks.pop()) {
      if (this.run.has(next)) continue;
      this.run.add(next);
      for (const edge of this.ground.control.controllersOf(next)) {
        this.needEdge(edge);
        blocks.push(edge.from);
      }
    }
  }

  private needEdge(edge: Edge): void {
    const { from, label } = edge;
    if (this.needed.has(edge) || !from.test || from.test.kind === 'call') return;
    this.needed.add(edge);
    if (label && 'span' in label && label.span) this.include(label.span);
    if (label?.kind === 'branch' && !label.outcome) this.includeJumpsBeside(edge);
    if (this.needed.has(from)) return;
    this.needed.add(from);
    this.include(from.test.span);
    for (const place of this.routine.testedBy(from)) {
      this.raise(place, from, from.instructions.length);
    }
  }

  /** What follows `if (bad) return;` depends on `bad`, but only the `return` shows why. */
  private includeJumpsBeside(edge: Edge): void {
    for (const other of edge.from.outgoing.filter((each) => each !== edge)) {
      for (const block of this.ground.control.dependentsOf(other)) {
        const last = block.instructions.at(-1);
        if (last && !block.test && this.isJump(last, block)) this.include(last.span);
      }
    }
  }

  private isJump(last: Instruction, block: Block): boolean {
    if (last.kind === 'assign') return last.place.base === this.routine.graph.result;
    return last.kind === 'statement' || block.outgoing.length === 0;
  }
}

/** Who calls whom, as of one state of the program's text. */
import { largestSummarizedFunction, mostFunctionsIterated } from '../budgets';
import { noPointerFacts, type PointerFacts } from '../cfg/pointer-facts';
import type { FunctionModels } from '../semantics/models/function-model';
import { libraryModel } from '../semantics/models/library';
import { cyclesFrom, type DefinedFunction } from './call-graph';
import { orderOfCycle } from './recursion';

/** One function's code, and its place among the calls. */
export interface Caller {
  readonly fn: DefinedFunction;
  readonly hasSummary: boolean;
  /** Both are filled in by `Calls.callerOf`. The callees are those that the program defines. */
  pointers: PointerFacts;
  callees: ReadonlyMap<string, Caller>;
  /** The callees whose summaries it is analyzed with. The others count as unknown. */
  needs: ReadonlySet<Caller> | undefined;
}

export class Calls {
  private readonly callers = new WeakMap<DefinedFunction, Caller>();

  constructor(
    private readonly models: FunctionModels,
    private readonly usesSummaries: boolean,
  ) {}

  hasSummary(fn: DefinedFunction): boolean {
    return this.nodeOf(fn).hasSummary;
  }

  /** With all that it leads to. It takes parsing them, but no analysis. */
  callerOf(fn: DefinedFunction): Caller {
    const caller = this.nodeOf(fn);
    if (caller.needs) return caller;
    const unlinked = (each: Caller): Caller[] => this.link(each).filter(({ needs }) => !needs);
    for (const group of cyclesFrom(caller, unlinked)) settleNeeds(group);
    return caller;
  }

  /** The one place that lists a function's callees. */
  private link(caller: Caller): Caller[] {
    const { fn } = caller;
    const pointers = this.usesSummaries ? fn.pointers() : noPointerFacts;
    const callees = new Map<string, Caller>();
    for (const names of [fn.typed()?.callees ?? [], ...pointers.callees.values()]) {
      for (const name of names) {
        const callee = Object.hasOwn(this.models, name) ? undefined : fn.callee(name);
        if (callee) callees.set(name, this.nodeOf(callee));
      }
    }
    caller.pointers = pointers;
    caller.callees = callees;
    return summarizedCallees(caller);
  }

  private nodeOf(fn: DefinedFunction): Caller {
    let caller = this.callers.get(fn);
    if (!caller) {
      const hasSummary = this.canSummarize(fn);
      caller = { fn, hasSummary, pointers: noPointerFacts, callees: noCallees, needs: undefined };
      this.callers.set(fn, caller);
    }
    return caller;
  }

  /** A name that nothing declares may be a macro that returns, and a weak function may be replaced. */
  private canSummarize(fn: DefinedFunction): boolean {
    if (!this.usesSummaries || fn.size > largestSummarizedFunction) return false;
    const typed = fn.typed();
    const isFunction = ({ name }: { name: string }): boolean =>
      Boolean(Object.hasOwn(this.models, name) || libraryModel(name) || fn.callee(name));
    return typed !== undefined && !typed.symbol.traits.weak && typed.undeclared.every(isFunction);
  }
}

const noCallees: ReadonlyMap<string, Caller> = new Map();

function summarizedCallees({ callees }: Caller): Caller[] {
  const summarized: Caller[] = [];
  for (const callee of callees.values()) if (callee.hasSummary) summarized.push(callee);
  return summarized;
}

/**
 * A cycle that is too large to be iterated is cut open: each member needs only those that come
 * before it in a fixed order. So one member's results never wait for all the rest.
 */
function settleNeeds(group: readonly Caller[]): void {
  if (group.length <= mostFunctionsIterated) {
    for (const member of group) member.needs = new Set(summarizedCallees(member));
    return;
  }
  const toCome = new Set(group);
  for (const member of orderOfCycle(group, summarizedCallees)) {
    member.needs = new Set(summarizedCallees(member).filter((callee) => !toCome.has(callee)));
    toCome.delete(member);
  }
}

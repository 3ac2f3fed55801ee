import type { FunctionFacts } from '../analyses/facts';
import type { Neighbours } from '../interprocedural/neighbours';
import type { DefinedFunction } from '../workspace/unit';

/** Hands out the functions around one, first come first served, up to a number of tokens in all. */
export class Neighbourhood implements Neighbours {
  /** Whether a function was left out to stay within the budget. */
  isCut = false;
  private readonly admitted = new Map<DefinedFunction, FunctionFacts | undefined>();
  private readonly functions = new Map<FunctionFacts, DefinedFunction>();
  private readonly callerLists = new Map<FunctionFacts, (FunctionFacts | undefined)[]>();

  constructor(
    centre: DefinedFunction,
    facts: FunctionFacts,
    private tokensLeft: number,
    private readonly callersFrom: 'same file' | 'all files' = 'same file',
  ) {
    this.admitted.set(centre, facts);
    this.functions.set(facts, centre);
  }

  /** For any facts that were handed out. */
  functionOf(facts: FunctionFacts): DefinedFunction {
    return this.functions.get(facts) as DefinedFunction;
  }

  callee(caller: FunctionFacts, name: string): FunctionFacts | undefined {
    const callee = this.functionOf(caller).unit.callee(name);
    return callee && this.admit(callee);
  }

  callers(callee: FunctionFacts): FunctionFacts[] {
    return this.allCallers(callee).filter((caller) => caller !== undefined);
  }

  isClosed(callee: FunctionFacts): boolean {
    const { unit, name } = this.functionOf(callee);
    return unit.isOnlyCalled(name) && !this.allCallers(callee).includes(undefined);
  }

  private allCallers(callee: FunctionFacts): (FunctionFacts | undefined)[] {
    let callers = this.callerLists.get(callee);
    if (!callers) {
      const { unit, name } = this.functionOf(callee);
      callers = unit.callersOf(name).map((caller) => this.admit(caller));
      if (this.callersFrom === 'all files')
        this.admitWhileFitting(unit.callersElsewhere(name), callers);
      this.callerLists.set(callee, callers);
    }
    return callers;
  }

  private admitWhileFitting(
    functions: Iterable<DefinedFunction>,
    admitted: (FunctionFacts | undefined)[],
  ): void {
    if (this.isCut) return;
    for (const fn of functions) {
      admitted.push(this.admit(fn));
      if (this.isCut) return;
    }
  }

  private admit(fn: DefinedFunction): FunctionFacts | undefined {
    if (this.admitted.has(fn)) return this.admitted.get(fn);
    const fits = fn.tokens.length <= this.tokensLeft;
    const facts = fits ? fn.facts() : undefined;
    if (fits) this.tokensLeft -= fn.tokens.length;
    else this.isCut = true;
    if (facts) this.functions.set(facts, fn);
    this.admitted.set(fn, facts);
    return facts;
  }
}

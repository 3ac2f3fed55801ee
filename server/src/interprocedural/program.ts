import { analyzeFunction, type AnalysisOptions } from '../analyses/analyze-function';
import type { FunctionFacts } from '../analyses/facts';
import { lowerFunction } from '../cfg/lower-function';
import type { FunctionModels } from '../semantics/models/function-model';
import type { TypedFunction } from '../semantics/typed-statement';
import type { DefinedFunction } from './call-graph';

export type { DefinedFunction };

export interface ProgramOptions extends Omit<AnalysisOptions, 'previous'> {
  readonly models?: FunctionModels;
}

export class Program {
  private readonly known = new WeakMap<DefinedFunction, [TypedFunction, FunctionFacts]>();

  constructor(private readonly options: ProgramOptions) {}

  factsOf(fn: DefinedFunction): FunctionFacts {
    const typed = fn.typed() as TypedFunction;
    const known = this.known.get(fn);
    if (known?.[0] === typed) return known[1];
    const summaryOf = (name: string): 'unknown' | undefined => fn.callee(name) && 'unknown';
    const graph = lowerFunction(typed, { models: this.options.models ?? {}, summaryOf });
    const facts = analyzeFunction(graph, { ...this.options, previous: known?.[1] });
    this.known.set(fn, [typed, facts]);
    return facts;
  }

  summaryOf(fn: DefinedFunction): void {
    fn.typed();
  }

  changed(): void {}

  release(fn: DefinedFunction): void {
    this.known.delete(fn);
  }
}

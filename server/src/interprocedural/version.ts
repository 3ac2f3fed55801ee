import { isDeepStrictEqual } from 'node:util';
import { analyzeFunction, type AnalysisOptions } from '../analyses/analyze-function';
import type { FunctionFacts } from '../analyses/facts';
import { lowerFunction } from '../cfg/lower-function';
import type { PointerFacts } from '../cfg/pointer-facts';
import type { Summary } from '../cfg/summary';
import type { FunctionModels } from '../semantics/models/function-model';
import type { TypedFunction } from '../semantics/typed-statement';
import type { Known } from './recursion';
import { TracedSite } from './summaries/traced-site';

/** All that a function's facts and summary are made from. */
export interface Inputs {
  readonly typed: TypedFunction;
  readonly pointers: PointerFacts;
  /** By name, for the callees that the program defines. */
  readonly callees: ReadonlyMap<string, Known>;
}

/** One function under one set of inputs. */
export class Version {
  summary: Known | undefined;
  facts: FunctionFacts | undefined;
  /** The latest summaries that were found equal to those that it was made from. */
  private matched: Inputs['callees'];

  constructor(private readonly inputs: Inputs) {
    this.matched = inputs.callees;
  }

  /** The one place that decides whether what was worked out for a function still holds. */
  adopts({ typed, pointers, callees }: Inputs): boolean {
    const own = this.inputs;
    if (own.typed !== typed || own.callees.size !== callees.size) return false;
    if (!isDeepStrictEqual(own.pointers, pointers)) return false;
    const newer = [...callees].filter(([name, summary]) => this.matched.get(name) !== summary);
    if (!newer.every(([name, summary]) => isDeepStrictEqual(own.callees.get(name), summary))) {
      return false;
    }
    for (const [name, summary] of newer) {
      if (summary !== 'unknown') TracedSite.move(own.callees.get(name) as Summary, summary);
    }
    this.matched = callees;
    return true;
  }

  analyze(models: FunctionModels, options: AnalysisOptions): FunctionFacts {
    const { typed, pointers, callees } = this.inputs;
    const graph = lowerFunction(typed, {
      models,
      pointers,
      summaryOf: (name) => callees.get(name),
    });
    return analyzeFunction(graph, options);
  }
}

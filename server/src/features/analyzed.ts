import type { FunctionFacts } from '../analyses/facts';
import { attached } from '../cfg/attached';
import type { Graph } from '../cfg/graph';
import type { Token } from '../preprocess/token';
import type { DefinedFunction } from '../workspace/unit';
import { FunctionSource } from './source/function-source';

/**
 * A function's facts together with its source. It lasts until either changes, and moving the
 * function is no change: what is remembered with it holds spans, never lines or offsets.
 */
export interface Analyzed {
  readonly source: FunctionSource;
  readonly facts: FunctionFacts;
  readonly graph: Graph;
}

const latest = attached<FunctionFacts, { tokens?: readonly Token[]; analyzed?: Analyzed }>(
  () => ({}),
);

/** Gives `undefined` for a function that could not be analyzed, or if the work fails. */
export function withAnalysis<Result>(
  fn: DefinedFunction,
  work: (analyzed: Analyzed) => Result,
): Result | undefined {
  return fn.attempt((facts) => {
    const entry = latest(facts);
    // Replacing `10` by a macro for it keeps the facts, but changes what is said of them.
    if (!entry.analyzed || entry.tokens !== fn.tokens) {
      entry.tokens = fn.tokens;
      entry.analyzed = { source: new FunctionSource(fn), facts, graph: facts.paths.graph };
    }
    entry.analyzed.source.fn = fn;
    return work(entry.analyzed);
  });
}

/** Makes a function of `Analyzed` compute its result once. */
export function remembered<Result>(
  compute: (analyzed: Analyzed) => Result,
): (analyzed: Analyzed) => Result {
  return attached(compute);
}

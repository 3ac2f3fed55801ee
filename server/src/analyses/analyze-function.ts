import type { Graph } from '../cfg/graph';
import type { Solution } from '../dataflow/analysis';
import { Definitions } from './definition-facts';
import { Expressions } from './expression-facts';
import type { FunctionFacts } from './facts';
import { FunctionPaths } from './function-paths';
import { UninitializedReads } from './initialization-facts';
import { Stores } from './store-facts';
import { Values } from './value-facts';
import type { EntryValues } from './values/entry-values';

export interface AnalysisOptions {
  /** The one that answers are given under where none is asked for. */
  readonly solution?: Solution;
  /** The facts of the same function before an edit. */
  readonly previous?: FunctionFacts;
  /** The values of the parameters, where all callers are known. */
  readonly entered?: EntryValues;
  /** Called now and then during long work, which it stops by throwing. */
  readonly checkCancelled?: () => void;
}

/**
 * The passes on one function, each run when something first needs it:
 *
 * 1. plain value ranges, which bound what detection has to ask;
 * 2. detection, which marks the infeasible segments;
 * 3. reachability, which finds the segments in progress at each block;
 * 4. any analysis, lifted over them.
 */
export function analyzeFunction(graph: Graph, options: AnalysisOptions = {}): FunctionFacts {
  const { solution = 'fpmfp', checkCancelled } = options;
  const before = options.previous?.paths;
  const earlier = before instanceof FunctionPaths ? before.results() : undefined;
  const paths = new FunctionPaths(graph, {
    solution,
    checkCancelled,
    earlier,
    bounds: () => values.bounds(),
  });
  const values: Values = new Values(paths, options.entered);
  const tests = graph.blocks.filter(
    (block) => block.test && block.test.kind !== 'call' && paths.isConnected(block),
  );
  return {
    paths,
    values,
    definitions: new Definitions(paths),
    initialization: new UninitializedReads(paths),
    stores: new Stores(paths),
    expressions: new Expressions(paths),
    limit: () =>
      tests.length === 0 || paths.detection.isComplete
        ? undefined
        : 'it has too many related tests to find every infeasible path',
    branches: () => {
      const ending = new Set(paths.segmentEnds().map((edge) => edge.from));
      return { total: tests.length, correlated: tests.filter((test) => ending.has(test)).length };
    },
    detection: () => {
      const reusedTests = earlier && tests.length > 0 ? paths.detection.reusedTests() : undefined;
      const reused = tests.filter((test) => reusedTests?.has(test)).length;
      return { detected: tests.length - reused, reused };
    },
    milliseconds: paths.stopwatch.totals,
  };
}

/** The counts that `feasible stats` prints, taken function by function and added up. */
import type { Solution } from '../dataflow/analysis';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, withAnalysis } from './analyzed';
import { groupBy } from './collections';
import { groupReads, isSpelled, readsOf, valuesOf } from './reads';

interface Comparison {
  plain: number;
  refined: number;
}

export interface Stats {
  files: number;
  functions: number;
  /** Leaves out every function that is incomplete. */
  functionsAnalyzed: number;
  functionsWithSegments: number;
  branches: number;
  correlatedBranches: number;
  /** One for each end edge, those inside macros and at calls included. */
  segments: number;
  defUsePairs: Comparison;
  localDefUsePairs: Comparison;
  uninitializedAlarms: Comparison;
  /** The integer places that are read, and those whose range is narrower at some read. */
  narrowedVariables: { variables: number; narrowed: number };
  /** `plain` and `refined` solve definitions and initialization; `ranges` is for the count above. */
  milliseconds: Comparison & { frontEnd: number; detection: number; ranges: number };
}

export function emptyStats(): Stats {
  return {
    files: 0,
    functions: 0,
    functionsAnalyzed: 0,
    functionsWithSegments: 0,
    branches: 0,
    correlatedBranches: 0,
    segments: 0,
    defUsePairs: { plain: 0, refined: 0 },
    localDefUsePairs: { plain: 0, refined: 0 },
    uninitializedAlarms: { plain: 0, refined: 0 },
    narrowedVariables: { variables: 0, narrowed: 0 },
    milliseconds: { frontEnd: 0, detection: 0, plain: 0, refined: 0, ranges: 0 },
  };
}

/** The caller fills in `files` and `milliseconds.frontEnd`. */
export function statsOf(fn: DefinedFunction, solution?: Solution): Stats {
  const counts = withAnalysis(fn, (analyzed) =>
    count(analyzed, solution ?? analyzed.facts.paths.solution),
  );
  const functionsAnalyzed = counts && fn.incomplete() === undefined ? 1 : 0;
  return { ...emptyStats(), ...counts, functions: 1, functionsAnalyzed };
}

export function addStats(a: Stats, b: Stats): Stats {
  return addNumbers(a, b);
}

function count(analyzed: Analyzed, solution: Solution): Partial<Stats> {
  const { facts } = analyzed;
  const segments = facts.paths.segments().length;
  const branches = facts.branches();
  const plainPairs = facts.definitions.countPairs('mfp');
  const refinedPairs = facts.definitions.countPairs(solution);
  const alarms = { plain: countAlarms(analyzed, 'mfp'), refined: countAlarms(analyzed, solution) };
  const spent = { ...facts.milliseconds };

  const started = performance.now();
  const narrowedVariables = countNarrowed(analyzed, solution);
  return {
    functionsWithSegments: segments > 0 ? 1 : 0,
    branches: branches.total,
    correlatedBranches: branches.correlated,
    segments,
    defUsePairs: { plain: plainPairs.all, refined: refinedPairs.all },
    localDefUsePairs: { plain: plainPairs.local, refined: refinedPairs.local },
    uninitializedAlarms: alarms,
    narrowedVariables,
    milliseconds: { frontEnd: 0, ...spent, ranges: performance.now() - started },
  };
}

function countAlarms(analyzed: Analyzed, solution: Solution): number {
  const uses = analyzed.facts.initialization.reads(solution).map(({ use }) => use);
  return groupReads(analyzed, uses).length;
}

function countNarrowed(analyzed: Analyzed, solution: Solution): Stats['narrowedVariables'] {
  const integers = readsOf(analyzed).filter(
    (read) => isSpelled(read) && read.sites[0].instruction.place.shape.type.kind === 'integer',
  );
  const variables = groupBy(integers, (read) => read.sites[0].instruction.place);
  if (!analyzed.facts.paths.hasInfeasiblePaths())
    return { variables: variables.length, narrowed: 0 };

  const narrowed = variables.filter((reads) =>
    reads.some((read) => {
      const refined = valuesOf(analyzed, read, solution);
      return refined && !valuesOf(analyzed, read, 'mfp')?.isSubsetOf(refined);
    }),
  );
  return { variables: variables.length, narrowed: narrowed.length };
}

function addNumbers<Counts extends object>(a: Counts, b: Counts): Counts {
  const sums = Object.entries(a).map(([name, value]) => {
    const other = b[name as keyof Counts];
    return [name, typeof value === 'number' ? value + Number(other) : addNumbers(value, other)];
  });
  return Object.fromEntries(sums);
}

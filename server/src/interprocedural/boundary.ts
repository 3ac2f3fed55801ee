/**
 * Boundary values, top-down: what the callers of a static function pass it.
 *
 * They sharpen ranges and clear alarms. They call no code dead and no test constant, since a check
 * that today's callers always pass is there for tomorrow's. And they are worked out only when a
 * range is asked for or an alarm is due, so an edit in a caller seldom concerns the callee.
 */
import { analyzeFunction, type AnalysisOptions } from '../analyses/analyze-function';
import type { FunctionFacts, UninitializedRead, ValueFacts } from '../analyses/facts';
import type { EntryValues } from '../analyses/values/entry-values';
import { mostCallerLevels, mostCallersFollowed, mostIntervalsKept } from '../budgets';
import type { Call } from '../cfg/instruction';
import { placesReadBy } from '../cfg/reads';
import { type Site, sitesOf } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { Solution } from '../dataflow/analysis';
import { ValueSet } from '../semantics/value-set';
import { areAlike } from '../semantics/value-type';
import type { DefinedFunction } from './call-graph';

/** A function's facts for any arguments, if all the calls that it makes are known. */
export type OpenFacts = (fn: DefinedFunction) => FunctionFacts | undefined;

/** Undefined where nothing is known of any parameter. */
export function entryValuesOf(
  fn: DefinedFunction,
  openFacts: OpenFacts,
  levels = mostCallerLevels,
): EntryValues | undefined {
  const types = openFacts(fn)?.paths.graph.parameters.map(({ shape }) => shape.type) ?? [];
  let entered: EntryValues = types.map(({ kind }) =>
    kind === 'integer' ? ValueSet.empty : undefined,
  );
  const callers = entered.some(Boolean) ? fn.onlyCallers() : undefined;
  if (!callers || callers.length > mostCallersFollowed) return undefined;

  for (const caller of callers) {
    const facts = entered.some(Boolean) ? openFacts(caller) : undefined;
    if (!facts) return undefined;
    const calls = sitesOf(facts.paths.graph, 'call').filter((call) => isCallOf(call, fn));
    const forwards = calls.some(({ instruction }) =>
      instruction.arguments.some((term, at) => entered[at] && readsParameter(term)),
    );
    const above = forwards && levels > 1 ? entryValuesOf(caller, openFacts, levels - 1) : undefined;
    const { values } = above ? analyzeFunction(facts.paths.graph, { entered: above }) : facts;
    for (const { instruction, block, index } of calls) {
      entered = entered.map((known, at) => {
        const term: Term | undefined = instruction.arguments[at];
        if (!known || !areAlike(term?.type, types[at])) return undefined;
        const all = known.union(values.valuesOf(term, block, index, 'mfp'));
        return ValueSet.all(types[at]).isSubsetOf(all) ? undefined : all.coarsen(mostIntervalsKept);
      });
    }
  }
  return entered.some((values) => values && !values.isEmpty) ? entered : undefined;
}

/** One function's facts, with its boundary values applied where they are needed. */
export class BoundedFacts {
  readonly facts: FunctionFacts;
  private consulted: { entered?: EntryValues; facts?: FunctionFacts } | undefined;

  constructor(
    readonly open: FunctionFacts,
    private readonly findEntryValues: () => EntryValues | undefined,
    private readonly options: AnalysisOptions,
  ) {
    const { values, initialization } = open;
    this.facts = {
      ...open,
      values: this.values(values),
      initialization: {
        reads: (solution) => this.uncleared(initialization.reads(solution), solution),
        firstReads: () => this.uncleared(initialization.firstReads()),
      },
    };
  }

  /** Whether every answer given so far would be given again. */
  isCurrent(): boolean {
    if (!this.consulted) return true;
    const keyOf = (entered?: EntryValues): unknown => entered?.map((values) => values?.key).join();
    return keyOf(this.consulted.entered) === keyOf(this.findEntryValues());
  }

  private values(open: ValueFacts): ValueFacts {
    return {
      valuesOf: (...question) => open.valuesOf(...question),
      constantOf: (use, solution) =>
        open.constantOf(use, solution) ?? this.bounded(solution)?.values.constantOf(use, solution),
      rangeOf: (use, solution) => {
        const range = open.rangeOf(use, solution);
        if (use.instruction.place.shape.type.kind !== 'integer') return range;
        const bounded = this.bounded(solution)?.values.rangeOf(use, solution);
        const both = range && bounded ? range.intersect(bounded) : (bounded ?? range);
        return both?.isEmpty ? range : both;
      },
      violations: () =>
        open.violations().filter(({ site }) => {
          const violations = this.bounded(undefined)?.values.violations();
          return violations?.some((violation) => violation.site === site) ?? true;
        }),
    };
  }

  private uncleared(
    reads: readonly UninitializedRead[],
    solution?: Solution,
  ): readonly UninitializedRead[] {
    const left = reads.length > 0 && this.bounded(solution)?.initialization.reads(solution);
    if (!left) return reads;
    // Code that today's callers never reach is still wrong if no path at all writes the variable.
    return reads.filter(({ use, certain }) => certain || left.some((read) => read.use === use));
  }

  private bounded(solution = this.open.paths.solution): FunctionFacts | undefined {
    if (solution === 'mfp') return undefined;
    if (!this.consulted) {
      const entered = this.findEntryValues();
      const facts = entered && analyzeFunction(this.open.paths.graph, { ...this.options, entered });
      this.consulted = { entered, facts };
    }
    return this.consulted.facts;
  }
}

function isCallOf({ instruction: { callee } }: Site<Call>, fn: DefinedFunction): boolean {
  return callee.kind === 'function' && callee.name === fn.name;
}

function readsParameter(term: Term): boolean {
  return placesReadBy(term).some(
    ({ base }) => base.kind === 'variable' && base.storage === 'parameter',
  );
}

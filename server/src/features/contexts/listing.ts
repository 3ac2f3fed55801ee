/**
 * A listing whose values have passed through callers and callees. For ranges and constants that is
 * all of it. In a bit-vector analysis each fact flows by itself, so only those about globals need
 * cross calls, and the others are the function's own.
 */
import { availableExpressions } from '../../analyses/available-expressions';
import { constantPropagation } from '../../analyses/constant-propagation';
import type { Definition } from '../../analyses/facts';
import { liveVariables } from '../../analyses/live-variables';
import { reachingDefinitions } from '../../analyses/reaching-definitions';
import { type ValueAnalysis, valueRanges } from '../../analyses/value-ranges';
import { mostContextTokens } from '../../budgets';
import type { BitSet } from '../../cfg/bit-set';
import type { Block } from '../../cfg/graph';
import { placesReadBy } from '../../cfg/reads';
import { type Site, sitesOf } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import type { SeparableAnalysis, Solution } from '../../dataflow/analysis';
import { CallStrings } from '../../interprocedural/contexts/call-strings';
import { solveWithSummaries } from '../../interprocedural/contexts/functional';
import {
  type Problem,
  problemOfGlobals,
  problemOfValues,
} from '../../interprocedural/contexts/passing';
import { isShared, Supergraph } from '../../interprocedural/contexts/supergraph';
import type { Analyzed } from '../analyzed';
import { groupBy } from '../collections';
import { type Listing, type ListingEntry, listingOf } from '../listings';
import { Neighbourhood } from '../neighbourhood';
import { FunctionSource } from '../source/function-source';
import { placeName } from '../wording/names';
import { line, plain } from '../wording/text';
import { listValues } from '../wording/values';
import type { ContextMethod } from './method';
import { describeCalls, lineIn } from './wording';

export interface ContextListing {
  readonly listing: Listing | undefined;
  /** The call strings that the function was analyzed in, such as "main:4 > p:8". */
  readonly contexts: readonly string[];
  /** False if a budget left out functions or merged contexts. */
  readonly isExact: boolean;
}

export function listingInContexts(
  analyzed: Analyzed,
  name: string,
  solution: Solution,
  method: ContextMethod,
): ContextListing {
  if (method.kind === 'none' || !Object.hasOwn(listers, name)) {
    return { listing: listingOf(analyzed, name, solution), contexts: [], isExact: true };
  }
  return listers[name](new Lister(analyzed, name, solution, method));
}

const listers: Record<string, (lister: Lister) => ContextListing> = {
  'reaching-definitions': (lister) => lister.definitions(),
  liveness: (lister) => lister.liveness(),
  'available-expressions': (lister) => lister.expressions(),
  ranges: (lister) => lister.values(valueRanges),
  constants: (lister) => lister.values(constantPropagation),
};

class Lister {
  private readonly around: Neighbourhood;
  private readonly supergraph: Supergraph;
  /** The globals of all the functions, and the places of this one. */
  private readonly names = new Map<Place, string>();

  constructor(
    private readonly analyzed: Analyzed,
    private readonly name: string,
    private readonly solution: Solution,
    private readonly method: ContextMethod,
  ) {
    this.around = new Neighbourhood(analyzed.source.fn, analyzed.facts, mostContextTokens);
    this.supergraph = new Supergraph(analyzed.facts, this.around);
    const { graph, centre } = this.supergraph;
    for (const { block, instruction } of [...sitesOf(graph, 'use'), ...sitesOf(graph, 'assign')]) {
      const { place } = instruction;
      const isGlobal =
        isShared(place) && 'storage' in place.base && place.base.storage !== 'static';
      const name =
        isGlobal || this.supergraph.ownerOf(block) === centre ? placeName(place) : undefined;
      if (name !== undefined) this.names.set(place, name);
    }
  }

  definitions(): ContextListing {
    const analysis = reachingDefinitions(this.supergraph, [...this.names.keys()].filter(isShared));
    const position = ({ site }: Definition): number => (site ? this.position(site) : 0);
    const nameOf = ({ kind, site }: Definition): string =>
      site ? `${this.lineOf(site)}${kind === 'possible' ? '?' : ''}` : kind;
    return this.ofGlobals(analysis, (facts) =>
      groupBy(analysis.list(facts), ({ place }) => place).map((group) => {
        const sorted = group
          .map(({ definition }) => definition)
          .sort((a, b) => position(a) - position(b));
        return { name: this.names.get(group[0].place) ?? '', value: commas(sorted.map(nameOf)) };
      }),
    );
  }

  liveness(): ContextListing {
    const { graph, memory } = this.supergraph;
    const tracked = [...this.names.keys()].filter(isShared);
    return this.ofGlobals(liveVariables(graph, memory, tracked), (live) =>
      this.entries((place) => (live.has(place.id) ? 'live' : undefined)),
    );
  }

  expressions(): ContextListing {
    const { graph, memory } = this.supergraph;
    const computations = sitesOf(graph, 'compute').filter(({ instruction }) =>
      placesReadBy(instruction.term).every(isShared),
    );
    const analysis = availableExpressions(graph, memory, computations);
    return this.ofGlobals(analysis, (facts) =>
      [...analysis.available(facts).values()].map((sites) => ({
        name: this.sourceOf(sites[0]).code(sites[0].instruction.span),
        value: commas(
          sites
            .sort((a, b) => this.position(a) - this.position(b))
            .map((site) => this.lineOf(site)),
        ),
      })),
    );
  }

  values(create: (...within: Parameters<typeof valueRanges>) => ValueAnalysis): ContextListing {
    const { supergraph, method, solution } = this;
    const problem = problemOfValues(supergraph, create(supergraph.graph, supergraph.memory));
    // No finite function says what a call does to values, so summaries are the callee's outcomes.
    const solved = new CallStrings(
      problem,
      'form' in method
        ? { form: method.form, solution }
        : { form: 0, solution, returns: 'as summarized' },
    );
    return this.listed(problem, solved, (state) =>
      this.entries((place) => {
        const values = state.get(place.id);
        return values && listValues(values, place.shape.type);
      }),
    );
  }

  private ofGlobals(
    analysis: SeparableAnalysis,
    entriesOf: (facts: BitSet) => ListingEntry[],
  ): ContextListing {
    const { method, solution } = this;
    const problem = problemOfGlobals(this.supergraph, analysis);
    const solved =
      'form' in method
        ? new CallStrings(problem, { form: method.form, solution })
        : solveWithSummaries(problem, solution);
    const own = listingOf(this.analyzed, this.name, solution);
    return this.listed(problem, solved, (facts, block, index) => [
      ...entriesOf(facts),
      ...(own?.(block, index, (place) => !isShared(place)) ?? []),
    ]);
  }

  /** What holds at a point is the join of its values in all contexts. */
  private listed<Value>(
    { analysis }: Problem<Value>,
    solved: CallStrings<Value>,
    entriesOf: (value: Value, block: Block, index: number) => ListingEntry[],
  ): ContextListing {
    const contexts = solved.contextsOf(this.supergraph.centre);
    const listing: Listing = (block, index) => {
      if (!this.analyzed.facts.paths.isReachable(block, this.solution)) return undefined;
      const values = contexts.flatMap(
        (context) => solved.solutionIn(context).at(block, index) ?? [],
      );
      if (values.length === 0) return undefined;
      const joined = (values as Value[]).reduce((known, added) => analysis.join(known, added));
      return entriesOf(joined, block, index).sort((a, b) =>
        a.name < b.name ? -1 : Number(a.name > b.name),
      );
    };
    const strings =
      'form' in this.method ? contexts.map(({ calls }) => describeCalls(this.around, calls)) : [];
    return {
      listing,
      contexts: [...new Set(strings)],
      isExact: solved.isExact && !this.around.isCut,
    };
  }

  private entries(valueOf: (place: Place) => string | undefined): ListingEntry[] {
    return [...this.names].flatMap(([place, name]) => {
      const value = valueOf(place);
      return value ? [{ name, value }] : [];
    });
  }

  private sourceOf({ block }: Site): FunctionSource {
    return new FunctionSource(this.around.functionOf(this.supergraph.ownerOf(block).facts));
  }

  private position(site: Site): number {
    return this.sourceOf(site).line(site.instruction.span);
  }

  private lineOf(site: Site): string {
    return plain(line(lineIn(this.sourceOf(site).fn, site.instruction.span)), this.analyzed.source);
  }
}

function commas(names: readonly string[]): string {
  return [...new Set(names)].join(', ');
}

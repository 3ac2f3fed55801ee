import { BitSet } from '../cfg/bit-set';
import type { Block } from '../cfg/graph';
import type { Use } from '../cfg/instruction';
import { append } from '../cfg/lists';
import { type Site, sitesIn, sitesOf } from '../cfg/site';
import type { Place, Variable } from '../cfg/term';
import type { Solution } from '../dataflow/analysis';
import type { Explanation } from '../mips/segment';
import { clearEdges } from './clear-edges';
import type { Definition, DefinitionFacts, PairCounts, Reach } from './facts';
import type { FunctionPaths } from './function-paths';
import { type Reached, reachedUses, type ReachedUses } from './reached-uses';
import { reachingDefinitions } from './reaching-definitions';
import { definitionAt, entryDefinition, hasValueOnEntry, isWrite } from './writes';

/** The def-use pairs of one solution. A write that reaches no use is left out. */
interface Pairs {
  readonly byWrite: ReadonlyMap<Site, Reached>;
  readonly fromEntry: BitSet;
}

export class Definitions implements DefinitionFacts {
  private readonly pairs = new Map<Solution, Pairs>();
  private readonly reaching = new Map<string, (block: Block, index: number) => Definition[]>();
  private allUses: readonly Site<Use>[] | undefined;
  private numbers: ReadonlyMap<Site, number> | undefined;
  private reached: ReachedUses | undefined;
  private writers: ReadonlyMap<Variable | undefined, readonly Site[]> | undefined;

  constructor(private readonly paths: FunctionPaths) {}

  uses(): readonly Site<Use>[] {
    const { paths } = this;
    return (this.allUses ??= sitesOf(paths.graph, 'use').filter((use) =>
      paths.isConnected(use.block),
    ));
  }

  definitionsOf(use: Site<Use>, solution = this.paths.solution): Reach<Definition> {
    const { place } = use.instruction;
    const [plain, refined] = [this.pairsOf('mfp'), this.pairsOf(solution)];
    const number = this.numberOf(use);
    const reaching: Definition[] = [];
    const pruned: Definition[] = [];
    if (plain.fromEntry.has(number)) {
      (refined.fromEntry.has(number) ? reaching : pruned).push(entryDefinition);
    }
    for (const site of this.writersOf(place)) {
      const reached = plain.byWrite.get(site);
      if (!reached?.all.has(number)) continue;
      const definition = definitionAt(this.paths.memory, site, place, !reached.unmoved.has(number));
      (refined.byWrite.get(site)?.all.has(number) ? reaching : pruned).push(definition);
    }
    return { reaching, pruned };
  }

  usesOf(definition: Site, solution = this.paths.solution): Reach<Site<Use>> {
    const plain = this.pairsOf('mfp').byWrite.get(definition)?.all ?? BitSet.empty;
    const refined = this.pairsOf(solution).byWrite.get(definition)?.all ?? BitSet.empty;
    const list = (numbers: BitSet): Site<Use>[] =>
      numbers.members().map((number) => this.uses()[number]);
    return { reaching: list(refined), pruned: list(plain.without(refined)) };
  }

  reachingAt(
    place: Place,
    block: Block,
    index: number,
    solution = this.paths.solution,
  ): Definition[] {
    const key = `${place.id} ${solution}`;
    let lookUp = this.reaching.get(key);
    if (!lookUp) {
      const analysis = reachingDefinitions(this.paths, [place]);
      const solved = this.paths.solve(analysis, solution);
      lookUp = (block, index) =>
        analysis.list(solved.at(block, index) ?? BitSet.empty).map((fact) => fact.definition);
      this.reaching.set(key, lookUp);
    }
    return lookUp(block, index);
  }

  whyPruned({ site }: Definition, use: Site<Use>): Explanation | undefined {
    const { paths } = this;
    const from = site?.block ?? paths.graph.entry;
    if (!paths.isReachable(use.block, 'fpmfp')) return paths.whyNot(use.block);
    if (!paths.isReachable(from, 'fpmfp')) return paths.whyNot(from);
    const edges = clearEdges(paths, { block: from, index: site ? site.index + 1 : 0 }, use);
    return paths.whyNotAlong({ origin: from, target: use.block, edges });
  }

  countPairs(solution: Solution): PairCounts {
    const { byWrite, fromEntry } = this.pairsOf(solution);
    const local = this.usesWhere((place) => this.privateVariableOf(place) !== undefined);
    const counts = { all: fromEntry.size, local: 0 };
    for (const { all } of byWrite.values()) {
      counts.all += all.size;
      counts.local += all.intersect(local).size;
    }
    return counts;
  }

  countPrunedDefinitions(): number {
    if (!this.paths.hasInfeasiblePaths()) return 0;
    const refined = this.pairsOf(this.paths.solution).byWrite;
    const isPruned = ([site, { all }]: [Site, Reached]): boolean =>
      !all.isSubsetOf(refined.get(site)?.all ?? BitSet.empty);
    return [...this.pairsOf('mfp').byWrite].filter(isPruned).length;
  }

  private pairsOf(solution: Solution): Pairs {
    const needed = solution !== 'mfp' && this.paths.hasInfeasiblePaths() ? solution : 'mfp';
    let pairs = this.pairs.get(needed);
    if (!pairs) {
      pairs = this.paths.timed(needed, () => this.findPairs(needed));
      this.pairs.set(needed, pairs);
    }
    return pairs;
  }

  private findPairs(solution: Solution): Pairs {
    const { graph, memory } = this.paths;
    const analysis = (this.reached ??= reachedUses(this.paths, this.uses()));
    const solved = this.paths.solve(analysis, solution);
    const byWrite = new Map<Site, Reached>();
    for (const block of graph.blocks) {
      const writes = sitesIn(graph, block).filter((site) => isWrite(site.instruction));
      const ahead = writes.length > 0 ? solved.through(block) : [];
      for (const site of writes) {
        const reached = analysis.by(site, ahead[site.index + 1] ?? BitSet.empty);
        if (!reached.all.isEmpty) byWrite.set(site, reached);
      }
    }
    const atEntry = analysis.uses(solved.at(graph.entry, 0) ?? BitSet.empty);
    const fromEntry = atEntry.intersect(this.usesWhere((place) => hasValueOnEntry(memory, place)));
    return { byWrite, fromEntry };
  }

  private usesWhere(test: (place: Place) => boolean): BitSet {
    const numbers = [...this.uses().keys()];
    return BitSet.from(numbers.filter((number) => test(this.uses()[number].instruction.place)));
  }

  private numberOf(use: Site<Use>): number {
    this.numbers ??= new Map(this.uses().map((each, number) => [each, number]));
    return this.numbers.get(use) ?? this.uses().length;
  }

  /** The writes to look among. A long function has many, but few for each private variable. */
  private writersOf(place: Place): readonly Site[] {
    this.writers ??= this.sortWriters();
    return this.writers.get(this.privateVariableOf(place)) ?? [];
  }

  private sortWriters(): Map<Variable | undefined, Site[]> {
    const variables = this.uses().map((use) => this.privateVariableOf(use.instruction.place));
    const shared = this.usesWhere((place) => !this.privateVariableOf(place));
    const writers = new Map<Variable | undefined, Site[]>();
    for (const [site, { all }] of this.pairsOf('mfp').byWrite) {
      if (all.intersects(shared)) append(writers, undefined, site);
      const written = all
        .without(shared)
        .members()
        .map((number) => variables[number]);
      for (const variable of new Set(written)) append(writers, variable, site);
    }
    return writers;
  }

  private privateVariableOf({ base }: Place): Variable | undefined {
    return base.kind === 'variable' && this.paths.memory.isPrivate(base) ? base : undefined;
  }
}

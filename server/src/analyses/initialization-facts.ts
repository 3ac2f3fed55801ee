import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { Declare, Use } from '../cfg/instruction';
import { isSiteOf, type Site, sitesIn, sitesOf } from '../cfg/site';
import type { Solution, Solved } from '../dataflow/analysis';
import type { Refined } from '../dataflow/feasibility';
import type { InitializationFacts, UninitializedRead } from './facts';
import type { FunctionPaths } from './function-paths';
import { type Initialization, initialization, readsOfLocals } from './initialization';

export class UninitializedReads implements InitializationFacts {
  private readonly found = new Map<Solution, readonly UninitializedRead[]>();
  private doubtful: readonly Site<Use>[] | undefined;

  constructor(private readonly paths: FunctionPaths) {}

  reads(solution = this.paths.solution): readonly UninitializedRead[] {
    let reads = this.found.get(solution);
    if (!reads) this.found.set(solution, (reads = this.find(solution)));
    return reads;
  }

  firstReads(): readonly UninitializedRead[] {
    const { paths } = this;
    const reads = this.reads();
    if (reads.length < 2) return reads;
    const uses = reads.map(({ use }) => use);
    const analysis = initialization(paths, uses, true);
    const solved = paths.solve(analysis);
    const factsAt = reader(solved);
    return reads.flatMap((read) => {
      const { use } = read;
      if (!factsAt(use).has(analysis.unwritten(use.instruction.place))) return [];
      const path = this.findPath(use, analysis, solved, paths.solution) ?? read.path;
      return { ...read, path, declaration: this.declarationOn(path, use) ?? read.declaration };
    });
  }

  /** Infeasible paths can only clear a read, so only those that `mfp` doubts are looked at again. */
  private find(solution: Solution): UninitializedRead[] {
    const { paths } = this;
    this.doubtful ??= paths.timed('mfp', () => this.findDoubtful());
    if (this.doubtful.length === 0) return [];
    const analysis = initialization(paths, this.doubtful);
    const solved = paths.solve(analysis, solution);
    const factsAt = reader(solved);
    return this.doubtful.flatMap((use) => {
      const { place } = use.instruction;
      const facts = factsAt(use);
      if (!facts.has(analysis.unwritten(place))) return [];
      const path = this.findPath(use, analysis, solved, solution);
      const declaration = path && this.declarationOn(path, use);
      if (!path || !declaration) return [];
      return [{ use, certain: !facts.has(analysis.written(place)), declaration, path }];
    });
  }

  private findDoubtful(): Site<Use>[] {
    const reads = readsOfLocals(this.paths);
    if (reads.length === 0) return [];
    const analysis = initialization(this.paths, reads);
    const declaring = new Set(sitesOf(this.paths.graph, 'declare').map(({ block }) => block));
    const solved = this.paths.solve(analysis, 'mfp');
    const factsAt = reader(solved);
    return reads.filter((read) => {
      const { block, instruction } = read;
      const fact = analysis.unwritten(instruction.place);
      const mayLack = solved.at(block, 0)?.has(fact) || declaring.has(block);
      return mayLack && factsAt(read).has(fact);
    });
  }

  /** The walk's stage is whether it has come past the declaration. */
  private findPath(
    use: Site<Use>,
    analysis: Initialization,
    solved: Refined<BitSet>,
    solution: Solution,
  ): Edge[] | undefined {
    const fact = analysis.unwritten(use.instruction.place);
    const declares = (block: Block, end: number): boolean =>
      analysis.transfer(BitSet.empty, block, 0, end)?.has(fact) === true;
    const itinerary = (isPast: boolean, { from }: Edge, asked: BitSet): boolean[] => {
      if (isPast) return [true];
      const end = from.instructions.length;
      return solved.given(asked).at(from, end)?.has(fact) ? [declares(from, end)] : [];
    };
    return this.paths.findPath(use.block, declares(use.block, use.index), itinerary, solution);
  }

  private declarationOn(path: readonly Edge[], use: Site<Use>): Site<Declare> | undefined {
    const { graph, memory } = this.paths;
    const variable = memory.variableOf(use.instruction.place);
    const isIt = (site: Site): site is Site<Declare> =>
      isSiteOf(site, 'declare') && site.instruction.variable === variable;
    let found = sitesIn(graph, use.block).slice(0, use.index).findLast(isIt);
    for (let step = path.length - 1; step >= 0 && !found; step--) {
      found = sitesIn(graph, path[step].from).findLast(isIt);
    }
    return found;
  }
}

/** For sites that come block by block, so that each block is gone through once. */
function reader(solved: Solved<BitSet>): (site: Site) => BitSet {
  let last: { block: Block; facts: readonly (BitSet | undefined)[] } | undefined;
  return ({ block, index }) => {
    if (last?.block !== block) last = { block, facts: solved.through(block) };
    return last.facts[index] ?? BitSet.empty;
  };
}

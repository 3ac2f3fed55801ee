import type { Block } from '../cfg/graph';
import type { Use } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { Solution } from '../dataflow/analysis';
import type { Bounds } from '../mips/segment';
import { ValueSet } from '../semantics/value-set';
import { constantPropagation } from './constant-propagation';
import type { ValueFacts, Violation } from './facts';
import type { Paths } from './paths';
import { Solutions } from './solutions';
import { type ValueAnalysis, valueRanges } from './value-ranges';
import { type EntryValues, withEntryValues } from './values/entry-values';
import { findViolations } from './values/violations';

export class Values implements ValueFacts {
  private readonly ranges: Solutions<ValueAnalysis>;
  private readonly constants: Solutions<ValueAnalysis>;
  private found: readonly Violation[] | undefined;

  constructor(
    private readonly paths: Paths,
    entered?: EntryValues,
  ) {
    this.ranges = new Solutions(paths, () =>
      withEntryValues(valueRanges(paths.graph, paths.memory), paths.graph, entered),
    );
    this.constants = new Solutions(paths, () => constantPropagation(paths.graph, paths.memory));
  }

  /** What the ranges of all paths know. Detection builds on it, so nothing here is lifted. */
  bounds(): Bounds {
    const solved = this.ranges.solved('mfp');
    const { flow } = this.ranges.analysis;
    return {
      isDead: (edge) => !solved.carries(edge),
      atStart: (block, place) => {
        const state = solved.at(block, 0);
        return state && flow.valuesOf(place, state);
      },
      before: (block, index, place) =>
        valuesIn(this.ranges, this.paths.graph.terms.read(place), block, index, 'mfp'),
    };
  }

  valuesOf(term: Term, block: Block, index: number, solution = this.paths.solution): ValueSet {
    const plain = valuesIn(this.ranges, term, block, index, 'mfp');
    if (solution === 'mfp') return plain;
    if (plain.isEmpty || !this.paths.isReachable(block, solution)) return ValueSet.empty;
    if (plain.single !== undefined) return plain;
    // Widening is not monotonic, so keeping paths apart can lose a bound that joining them finds.
    return plain.intersect(valuesIn(this.ranges, term, block, index, solution));
  }

  rangeOf(use: Site<Use>, solution?: Solution): ValueSet | undefined {
    const { place } = use.instruction;
    const { type } = place.shape;
    if (type.kind !== 'integer') return undefined;
    const values = this.valuesOf(
      this.paths.graph.terms.read(place),
      use.block,
      use.index,
      solution,
    );
    return values.isEmpty || ValueSet.all(type).isSubsetOf(values) ? undefined : values;
  }

  constantOf(use: Site<Use>, solution?: Solution): bigint | undefined {
    const { place } = use.instruction;
    if (place.shape.type.kind !== 'integer') return undefined;
    const read = this.paths.graph.terms.read(place);
    // Each finds some that the other misses: ranges follow tests further, but have to widen.
    return (
      this.valuesOf(read, use.block, use.index, solution).single ??
      valuesIn(this.constants, read, use.block, use.index, solution).single
    );
  }

  violations(): readonly Violation[] {
    return (this.found ??= findViolations(this.paths, this.ranges));
  }
}

function valuesIn(
  solutions: Solutions<ValueAnalysis>,
  term: Term,
  block: Block,
  index: number,
  solution: Solution | undefined,
): ValueSet {
  const state = solutions.before(block, index, solution);
  return state ? solutions.analysis.flow.evaluate(term, state) : ValueSet.empty;
}

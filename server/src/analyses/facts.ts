/**
 * Everything known of one function. Each answer is worked out when it is first asked for, and
 * kept. A `solution` left out is the one chosen for the function.
 */
import type { Block, Edge } from '../cfg/graph';
import type { Assign, Compute, Declare, Require, Use } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { Place, Term } from '../cfg/term';
import type { Solution } from '../dataflow/analysis';
import type { Explanation } from '../mips/segment';
import type { ValueSet } from '../semantics/value-set';
import type { Paths, Witness } from './paths';

export interface FunctionFacts {
  readonly paths: Paths;
  readonly definitions: DefinitionFacts;
  readonly initialization: InitializationFacts;
  readonly values: ValueFacts;
  readonly stores: StoreFacts;
  readonly expressions: ExpressionFacts;
  /** The budget that detection spent, if any. The facts are then true, but fewer. */
  limit(): string | undefined;
  /** The tests in connected code, and those that end a segment. */
  branches(): { readonly total: number; readonly correlated: number };
  /** The branches whose queries were answered afresh, and those taken from an earlier version. */
  detection(): { readonly detected: number; readonly reused: number };
  /** Time spent so far: on finding segments, on `mfp` solutions, and on lifted ones. */
  readonly milliseconds: { detection: number; plain: number; refined: number };
}

/** There is one object for each kind and site, so `===` compares them. */
export interface Definition {
  readonly kind: 'assignment' | 'parameter' | 'uninitialized' | 'possible' | 'entry';
  /** Absent for `entry`, the value that memory has when the function is called. */
  readonly site: Site | undefined;
}

/** `reaching` and `pruned` together are the `mfp` answer. */
export interface Reach<Item> {
  readonly reaching: readonly Item[];
  readonly pruned: readonly Item[];
}

export interface PairCounts {
  readonly all: number;
  /** Of locals and parameters whose address is never taken. */
  readonly local: number;
}

export interface DefinitionFacts {
  /** The reads in connected code. */
  uses(): readonly Site<Use>[];
  definitionsOf(use: Site<Use>, solution?: Solution): Reach<Definition>;
  /** The uses that an instruction defines, or may. */
  usesOf(definition: Site, solution?: Solution): Reach<Site<Use>>;
  /** The writes that reach instruction `index` of a block, for a place that need not be read there. */
  reachingAt(place: Place, block: Block, index: number, solution?: Solution): readonly Definition[];
  /** An infeasible path that stands between a pruned definition and the use. */
  whyPruned(definition: Definition, use: Site<Use>): Explanation | undefined;
  /** Counts def-use pairs without listing them. */
  countPairs(solution: Solution): PairCounts;
  /** How many definitions are ruled out for some use. */
  countPrunedDefinitions(): number;
}

export interface UninitializedRead {
  readonly use: Site<Use>;
  /** Whether no feasible path writes it, as against some path not doing so. */
  readonly certain: boolean;
  readonly declaration: Site<Declare>;
  /** Feasible, and free of writes from the declaration's block to the use's. */
  readonly path: readonly Edge[];
}

export interface InitializationFacts {
  reads(solution?: Solution): readonly UninitializedRead[];
  /** Those that some path gets to with no earlier one of the same place. */
  firstReads(): readonly UninitializedRead[];
}

export interface Violation extends Witness {
  readonly site: Site<Require>;
  /** The divisor's or the index's values on that path, where known. */
  readonly values: ValueSet | undefined;
}

export interface ValueFacts {
  /** What an integer or pointer term may be before instruction `index`. Empty where nothing runs. */
  valuesOf(term: Term, block: Block, index: number, solution?: Solution): ValueSet;
  /** The values of an integer that is read, unless they are all of its type or none. */
  rangeOf(use: Site<Use>, solution?: Solution): ValueSet | undefined;
  constantOf(use: Site<Use>, solution?: Solution): bigint | undefined;
  /** Divisions by zero and indexes out of bounds that are certain on some feasible path. */
  violations(): readonly Violation[];
}

export interface StoreFacts {
  /** Whether some path may read what the assignment stores. */
  isNeeded(assignment: Site<Assign>, solution?: Solution): boolean;
  /** The reachable assignments to named variables, initializers too, that no path reads. */
  deadStores(solution?: Solution): readonly Site<Assign>[];
}

export interface ExpressionFacts {
  /** Where it was last computed, if every path did so and changed no operand since. Else empty. */
  alreadyComputed(expression: Site<Compute>, solution?: Solution): readonly Site<Compute>[];
}

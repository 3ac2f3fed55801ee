import type { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';

/**
 * A data flow problem. It says nothing of feasibility: a lifter turns it into another analysis
 * that drops what flows along infeasible paths. Values are immutable, and `undefined` stands for
 * "no path gets here", so no analysis needs a bottom of its own.
 */
export interface Analysis<Value> {
  readonly direction: 'forward' | 'backward';
  /**
   * Forwards, this is asked of the entry alone. Backwards it is asked of every block, since a run
   * may stop anywhere or never: it is what holds if nothing runs after the block.
   */
  boundary(block: Block): Value;
  /** The least value that covers both. It is `known` itself when `added` adds nothing. */
  join(known: Value, added: Value): Value;
  /**
   * The value after the block's instructions from `start` up to `end`, or, going backwards, before
   * them. The solver asks for whole blocks; a reader of results, for parts.
   */
  transfer(value: Value, block: Block, start: number, end: number): Value | undefined;
  /** The value at the edge's other end. Without this it is unchanged. */
  cross?(value: Value, edge: Edge): Value | undefined;
  /** Takes the place of `join` on an edge that closes a loop, and must stop growing. */
  widen?(known: Value, added: Value, block: Block): Value;
  /** Wins back what `widen` gave away, given the value that one more round computes. */
  narrow?(widened: Value, recomputed: Value): Value;
}

/**
 * An analysis whose values are sets of facts that flow one by one: `join` is union, and `transfer`
 * and `cross` distribute over it. It stays exact under any number of independent flags.
 */
export interface SeparableAnalysis extends Analysis<BitSet> {
  readonly separable: true;
  /** `transfer` without the facts that it makes out of nothing, where that is cheaper. */
  surviving?(facts: BitSet, block: Block, start: number, end: number): BitSet;
}

/** `mfp` follows every path. The others leave out infeasible ones, `fpmfp` the most. */
export type Solution = 'mfp' | 'ppmfp' | 'fpmfp';

export const solutions: readonly Solution[] = ['mfp', 'ppmfp', 'fpmfp'];

/** The answer to an analysis. Positions are in the order of execution, whatever its direction. */
export interface Solved<Value> {
  /** The value before instruction `index`, or at the block's end when that is their count. */
  at(block: Block, index: number): Value | undefined;
  /** All of `at` for one block, in one pass. */
  through(block: Block): readonly (Value | undefined)[];
  /** The values that `at` joins: one for each class of paths that the solution keeps apart. */
  apart(block: Block, index: number): readonly Value[];
  /** Whether any value gets across the edge. */
  carries(edge: Edge): boolean;
}

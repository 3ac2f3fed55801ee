import type { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { EdgeMarks } from '../mips/marks';
import type { Analysis } from './analysis';
import type { Condition, Conditions } from './condition';

/** An analysis whose states hold the values of another, sorted by the segments in progress. */
export interface Lifted<Value, State> extends Analysis<State> {
  /** The values in a state, but for those whose set of queries `accepts` turns down. */
  values(state: State, accepts: (progress: BitSet) => boolean): readonly Value[];
}

/** The infeasible segments of a function, as one direction of flow meets them. */
export interface Course {
  readonly conditions: Conditions;
  /** For each query, those with which it may be merged by consensus. */
  readonly siblings: readonly BitSet[];
  /** Edges that turned out to be blocked on every path are dead here. */
  marks(edge: Edge): EdgeMarks;
  /** The condition of a fact that arises in the block. */
  arising(block: Block): Condition;
  /** The condition, made simpler by what is known once all flow into the block is joined. */
  settled(condition: Condition, block: Block): Condition;
}

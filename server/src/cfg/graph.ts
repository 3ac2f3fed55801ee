import type { Span } from '../preprocess/token';
import type { Interval } from '../semantics/value-type';
import type { CalleeSite, Instruction } from './instruction';
import type { Term, Variable } from './term';
import type { Terms } from './terms';

/** The control flow graph of one function. */
export interface Graph {
  readonly name: string;
  readonly nameSpan: Span;
  readonly parameters: readonly Variable[];
  /** By id. Code that no path leads to, as after a `return`, has blocks too. */
  readonly blocks: readonly Block[];
  readonly edges: readonly Edge[];
  /** It has no incoming edge, and assigns each parameter an unknown value. */
  readonly entry: Block;
  /** Every return leads here. A block that ends in a call that never returns leads nowhere. */
  readonly exit: Block;
  /** The temporary that each `return` assigns, unless the function returns nothing. */
  readonly result: Variable | undefined;
  readonly terms: Terms;
  /** Whether accesses of incompatible types may be taken not to overlap. */
  readonly strictAliasing: boolean;
}

export interface Block {
  readonly id: number;
  readonly instructions: readonly Instruction[];
  /** What picks among the outgoing edges. Without it there is one, or any may be taken. */
  readonly test: Test | undefined;
  readonly incoming: readonly Edge[];
  readonly outgoing: readonly Edge[];
}

export interface Test {
  /** `call` picks among the outcomes of the call that ends the block. */
  readonly kind: 'branch' | 'switch' | 'call';
  /**
   * The tested expression, without the parentheses around it: each operand of `&&` and `||` is a
   * test of its own. A `!` in front of one belongs to it, so outcomes read as the user wrote them.
   */
  readonly span: Span;
}

export interface Edge {
  readonly id: number;
  readonly from: Block;
  readonly to: Block;
  /** All hold at the end of `from` whenever this edge is taken. */
  readonly guards: readonly Guard[];
  readonly label: EdgeLabel | undefined;
}

/** An integer or pointer term lies in one of the intervals, which are sorted and disjoint. */
export interface Guard {
  readonly term: Term;
  readonly values: readonly Interval[];
}

export type EdgeLabel =
  | { readonly kind: 'branch'; readonly outcome: boolean }
  /** The span is the label without its colon. A `switch` with no `default:` has none for that. */
  | { readonly kind: 'case' | 'default'; readonly span: Span | undefined }
  /** `description` completes "`f()` ...", as in "returns 0"; `site` is where the callee does so. */
  | { readonly kind: 'outcome'; readonly description: string; readonly site: CalleeSite };

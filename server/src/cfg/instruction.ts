import type { Span } from '../preprocess/token';
import type { Footprint } from './memory/footprint';
import type { Place, Term, Variable } from './term';

/** A spot in another function, which a call's effect is traced to. */
export interface CalleeSite {
  /** The called function, then each function that it calls on the way to the spot. */
  readonly functions: readonly string[];
  /** The file that defines the last of them, and the spot in it. Absent for a library model. */
  readonly file?: string;
  readonly span?: Span;
}

/** A local begins a new life with no value: at its declaration, or at a jump over that. */
export interface Declare {
  readonly kind: 'declare';
  readonly variable: Variable;
  /** The name in the declaration. */
  readonly span: Span;
}

export interface Assign {
  readonly kind: 'assign';
  readonly place: Place;
  /** Already converted to the place's type. */
  readonly value: Term;
  /** `internal` is a write that the user did not spell: a temporary, a compound literal. */
  readonly role: 'assignment' | 'initializer' | 'parameter' | 'internal' | 'callee';
  /** From the written name to the end of the value: `len = f()`, `i++`; for `callee`, the call. */
  readonly span: Span;
  /** The written place alone: `len`, `p->mode`. */
  readonly target: Span;
  readonly through?: CalleeSite;
}

/** What a call may do besides the instructions that follow it. */
export interface CallEffects {
  /** Whether it may write, or read, globals and whatever else has escaped. */
  readonly writesEscaped: boolean;
  readonly readsEscaped: boolean;
  /** The arguments, by position, through which it may write or read, and those it may keep. */
  readonly writesThrough: readonly number[];
  readonly readsThrough: readonly number[];
  readonly captures: readonly number[];
  /** Whether it writes nothing, and its result depends on its arguments and what it reads alone. */
  readonly isDeterministic?: boolean;
  /** All that it writes in escaped memory, and through its arguments, where that is known. */
  readonly escapedFootprint?: Footprint;
  readonly throughFootprint?: Footprint;
}

export interface Call {
  readonly kind: 'call';
  readonly callee: Term;
  /** For a call through a pointer, all the functions that it may reach, where that is known. */
  readonly targets?: readonly string[];
  /** Converted as for the call. */
  readonly arguments: readonly Term[];
  readonly argumentSpans: readonly Span[];
  /** The temporary that takes the result. */
  readonly result: Place | undefined;
  /** Whether C leaves its order open against another call or write of the same expression. */
  readonly unsequenced: boolean;
  /** Absent when nothing is known of the callee, which may then do all of it. */
  readonly effects?: CallEffects;
  readonly span: Span;
}

/** A write that may or may not happen, of unknown values: assembly, an unknown macro, a callee. */
export interface Clobber {
  readonly kind: 'clobber';
  /** These may be written; `all` is every variable, as on the second return of `setjmp`. */
  readonly places: readonly Place[] | 'all';
  /** Whether globals and whatever else has escaped may be written too. */
  readonly escaped: boolean;
  readonly span: Span;
  readonly through?: CalleeSite;
}

/** The source reads a place. It does nothing itself: the value is in a later instruction's term. */
export interface Use {
  readonly kind: 'use';
  readonly place: Place;
  /**
   * `value`: the value matters, so it must have been written. `discard`: `(void)x`, which keeps a
   * store alive and needs no value. `possible`: it may not be read at all, as by an unknown macro.
   */
  readonly purpose: 'value' | 'discard' | 'possible';
  readonly span: Span;
  readonly through?: CalleeSite;
}

/** The source does something that is undefined unless the term's value allows it. */
export interface Require {
  readonly kind: 'require';
  /** A pointer that is dereferenced, an integer divisor, or an index of an accessed element. */
  readonly need: 'pointer' | 'divisor' | 'index';
  readonly term: Term;
  /** For an index, the array's length, which no idiom such as a trailing `[1]` stretches. */
  readonly length?: number;
  /** The whole operation, and the operand in it. */
  readonly span: Span;
  readonly operand: Span;
}

/** The source computes an arithmetic or bitwise operation on variables, without side effects. */
export interface Compute {
  readonly kind: 'compute';
  readonly term: Term;
  readonly span: Span;
}

/** A statement with no statements inside starts to run: an expression, a jump, an initializer. */
export interface Statement {
  readonly kind: 'statement';
  readonly span: Span;
}

export type Instruction = Declare | Assign | Call | Clobber | Use | Require | Compute | Statement;

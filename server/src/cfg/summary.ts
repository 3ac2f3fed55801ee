/**
 * What a call does, as its caller needs to know it. A summary is plain data that mentions nothing
 * of any one graph, so two can be compared and one can serve callers in other files.
 */
import type { FunctionModels } from '../semantics/models/function-model';
import type { Interval, ValueType } from '../semantics/value-type';
import type { CalleeSite, CallEffects } from './instruction';
import type { Footprint } from './memory/footprint';
import type { PointerFacts } from './pointer-facts';
import type { BinaryOperator, Comparison, Shape, Step, Variable } from './term';

/** What lowering is told of the functions that are called. */
export interface Callees {
  /** The users' own models, which win over definitions, and those over the library's models. */
  readonly models: FunctionModels;
  readonly pointers: PointerFacts;
  /** `unknown` for a function that the program defines but that we cannot summarize. */
  summaryOf(name: string): Summary | 'unknown' | undefined;
}

export interface Summary {
  /** The types that the values below belong to. A call that disagrees gets no claims of values. */
  readonly parameters: readonly ValueType[];
  readonly result: ValueType;
  /** The integer argument that it always gives back, as `return fail(context, -5)` relies on. */
  readonly returnsArgument?: number;
  /** What any call may do, besides all that is listed here. */
  readonly effects: CallEffects | undefined;
  /** The arguments, from 0, that must not be null. */
  readonly nonnull: readonly number[];
  readonly reads: readonly Read[];
  readonly fills?: readonly Fill[];
  /** Every call that returns matches one of these. */
  readonly outcomes: readonly Outcome[];
}

/** One of the general effects' writes through an argument, which a failing call does not make. */
export interface Fill {
  readonly argument: number;
  /** The results with which it has written nothing there, but for the outcome's own writes. */
  readonly failures: readonly Interval[];
  readonly site: CalleeSite;
}

export interface Outcome {
  readonly description: string;
  readonly site: CalleeSite;
  readonly requires: readonly Requirement[];
  readonly returns: readonly Interval[] | undefined;
  /** The certain reads that are not common to all outcomes. */
  readonly reads: readonly Read[];
  readonly writes: readonly Write[];
}

/** It holds once the call's general effects have happened, and before the outcome's writes. */
export interface Requirement {
  readonly subject: Subject | Relation;
  /** If given, `values` are those of the subject's bits under it. */
  readonly mask: bigint | undefined;
  readonly values: readonly Interval[];
}

/** An argument by its position, or what a location holds. */
export type Subject = number | Location;

/** A test that no set of values can state, such as `at + 4 > list->length`. It is 1 or 0. */
export interface Relation {
  readonly formula: Formula;
  /** All that it mentions. */
  readonly subjects: readonly Subject[];
}

/** A term that belongs to no graph. */
export type Formula = { readonly type: ValueType } & (
  | { readonly kind: 'subject'; readonly subject: Subject }
  | { readonly kind: 'constant'; readonly value: bigint }
  | { readonly kind: 'real'; readonly value: number }
  | { readonly kind: 'convert'; readonly operand: Formula }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly sides: readonly Formula[];
    }
  | { readonly kind: 'compare'; readonly operator: Comparison; readonly sides: readonly Formula[] }
);

export function isRelation(subject: Requirement['subject']): subject is Relation {
  return typeof subject === 'object' && 'formula' in subject;
}

/** A read of what the location held before the call. A `certain` one needs a value there. */
export interface Read {
  readonly location: Location;
  readonly certain: boolean;
  readonly site: CalleeSite;
}

export interface Write {
  readonly location: Location;
  readonly certain: boolean;
  /** For a certain write, the values that it leaves. Zero in an aggregate is all zeros. */
  readonly values: readonly Interval[] | undefined;
  /** The same, where nothing but this argument leads to the object. */
  readonly valuesIfLent?: readonly Interval[];
  /** For a member behind an argument, what it adds to the general effects if it is left to them. */
  readonly footprint?: Footprint;
  readonly site: CalleeSite;
}

/** A global, or what an argument points at, or a member of either at any depth. */
export interface Location {
  readonly root:
    | { readonly kind: 'global'; readonly variable: Global }
    /** Without a shape it is the whole object that the argument points into. */
    | { readonly kind: 'argument'; readonly argument: number; readonly shape: Shape | undefined };
  readonly path: readonly { readonly step: Step & { kind: 'member' }; readonly shape: Shape }[];
}

export type Global = Pick<
  Variable,
  'name' | 'storage' | 'shape' | 'constant' | 'unplaced' | 'unaddressed'
> & {
  readonly key: string;
};

export function mayWrite({ effects, outcomes }: Summary): boolean {
  if (!effects || effects.writesEscaped || effects.writesThrough.length > 0) return true;
  return outcomes.some(({ writes }) => writes.length > 0);
}

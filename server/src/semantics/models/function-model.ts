/**
 * What a function does, as data. The library's models and those that users write in their
 * settings have this one form. Arguments are numbered from 1, as in GCC's attributes.
 */
export interface FunctionModel extends ModelEffects {
  readonly noreturn?: boolean;
  /** Pointer arguments whose target it reads, so that it must have been written. */
  readonly reads?: readonly number[];
  readonly mayRead?: readonly number[];
  /** Pointer arguments that it may store for later. */
  readonly keeps?: readonly number[];
  readonly nonnull?: readonly number[];
  /** The argument that holds the number of bytes that `reads` and `writes` cover. */
  readonly size?: number;
  /** The argument that holds the byte with which it fills what it `writes`. */
  readonly fill?: number;
  /** The argument that is a `FILE *`. It writes that stream, and no other object through it. */
  readonly stream?: number;
  /** The argument that is a format, for the arguments after it. */
  readonly printfFormat?: number;
  readonly scanfFormat?: number;
  /** Whether it may change `errno` in the outcomes that do not set it. */
  readonly mayChangeErrno?: boolean;
  /** What it may do to globals and through the arguments that the model does not name. */
  readonly otherEffects?: 'any' | 'reads' | 'none';
  /** The ways in which it can return. Each adds to what is said of the function as a whole. */
  readonly outcomes?: readonly OutcomeModel[];
}

/** What only the library's own models can say. */
export interface LibraryModel extends FunctionModel {
  /** It writes nothing, and gives the same result while its arguments and their targets stay. */
  readonly onlyComputes?: boolean;
}

export interface ModelEffects {
  readonly returns?: ModelValues;
  /** Pointer arguments whose whole target it writes. */
  readonly writes?: readonly number[];
  readonly mayWrite?: readonly number[];
}

export interface OutcomeModel extends ModelEffects {
  /** The values that arguments have whenever it returns this way, by argument number. */
  readonly when?: Readonly<Record<string, ModelValues>>;
  /** Whether it leaves `errno` positive. */
  readonly setsErrno?: boolean;
}

/** One value, any but zero or null, or a range. A bound left out is the type's own. */
export type ModelValues = number | 'nonzero' | { readonly min?: number; readonly max?: number };

export type FunctionModels = Readonly<Record<string, FunctionModel>>;

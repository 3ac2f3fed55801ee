/**
 * What the points-to analysis of a translation unit tells one of its functions. It is plain data
 * that an edit elsewhere seldom changes, so a function keeps its graph while these are equal.
 */
export interface PointerFacts {
  /** By a call's position in `TypedFunction.calls`: the functions that its pointer may lead to. */
  readonly callees: ReadonlyMap<number, readonly string[]>;
  /** The keys of the `static` variables that no pointer leads to. */
  readonly unaddressed: ReadonlySet<string>;
  /** Those that nothing writes, and the value of each that is an integer, if it is known. */
  readonly unwritten: ReadonlyMap<string, bigint | undefined>;
  /** By position: the objects that a parameter may point into. A global goes by its key. */
  readonly parameters: readonly (readonly string[] | undefined)[];
}

export const noPointerFacts: PointerFacts = {
  callees: new Map(),
  unaddressed: new Set(),
  unwritten: new Map(),
  parameters: [],
};

import type { ValueSet } from '../semantics/value-set';
import type { Value } from './value';

/** What a query asks about: one value, or the difference of two in the whole numbers. */
export interface Subject {
  readonly id: number;
  readonly left: Value;
  readonly right: Value | undefined;
  readonly range: ValueSet;
  /** These sum up both values, as in `Value`. */
  readonly leaves: readonly Value[];
  readonly signature: number;
  readonly size: number;
  readonly born: number;
  readonly opaqueBorn: number;
  /** Its queries so far, by a hash of their values. */
  readonly queries: Map<number, Query[]>;
}

/**
 * "Can the subject have one of these values?" They are some of its range, and never none or all.
 * Queries are interned, so branches that ask the same thing share the work.
 */
export interface Query {
  readonly id: number;
  readonly subject: Subject;
  readonly values: ValueSet;
}

/** `refuted` is no. A list is "only if each of these can be", so an empty one is yes. */
export type Answer = 'refuted' | readonly Query[];

export const yes: readonly Query[] = [];

export function both(first: Answer, second: Answer): Answer {
  if (first === 'refuted' || second === 'refuted') return 'refuted';
  return first.length === 0 ? second : [...first, ...second];
}

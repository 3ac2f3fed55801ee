/** One way through a function so far, and what happens to it. `ways.ts` has the whole picture. */
import type { PlaceValues } from '../../analyses/values/place-values';
import type { Assign } from '../../cfg/instruction';
import type { Place } from '../../cfg/term';
import type { ValueSet } from '../../semantics/value-set';
import type { Write } from './steps';

/** The numbers are sets of shared places. */
export interface Way {
  readonly values: PlaceValues;
  /** For each tested parameter that it may have changed, what that can have been at first. */
  readonly frozen: ReadonlyMap<Place, ValueSet>;
  /** By their bits, what it last stored in outputs, whatever another name may have done since. */
  readonly stored: ReadonlyMap<number, ValueSet>;
  /** What it certainly wrote, and what it may have. */
  readonly written: number;
  readonly changed: number;
  /** What it may have written a part of, listed or not, and whether it wrote `elsewhere`. */
  readonly touched: number;
  /** The set of the arguments whose buffers it may have written. */
  readonly filled: number;
  /** What it certainly read before anything could have written that. */
  readonly read: number;
  /** The sets of relations that it has found true and false, and that have not changed since. */
  readonly holds: number;
  readonly fails: number;
  /** Tells what it returns, or so far is set to return. */
  readonly choice: string;
  /** Where to show that it returned and, by their bits, that it wrote the places. */
  readonly returnedAt: Assign | undefined;
  readonly writtenAt: ReadonlyMap<number, Write>;
}

export type MergeValues = (known: PlaceValues, added: PlaceValues) => PlaceValues;

const none: ReadonlyMap<never, never> = new Map<never, never>();

export function firstWay(values: PlaceValues): Way {
  return {
    values,
    frozen: none,
    stored: none,
    written: 0,
    changed: 0,
    touched: 0,
    filled: 0,
    read: 0,
    holds: 0,
    fails: 0,
    choice: '',
    returnedAt: undefined,
    writtenAt: none,
  };
}

/** A copy to change before anything else sees it. A spread takes several times as long. */
export function copyOf(way: Way): { -readonly [Key in keyof Way]: Way[Key] } {
  return {
    values: way.values,
    frozen: way.frozen,
    stored: way.stored,
    written: way.written,
    changed: way.changed,
    touched: way.touched,
    filled: way.filled,
    read: way.read,
    holds: way.holds,
    fails: way.fails,
    choice: way.choice,
    returnedAt: way.returnedAt,
    writtenAt: way.writtenAt,
  };
}

export function withValues(way: Way, values: PlaceValues): Way {
  if (values === way.values) return way;
  const next = copyOf(way);
  next.values = values;
  return next;
}

export function withRelations(way: Way, holds: number, fails: number): Way {
  if (holds === way.holds && fails === way.fails) return way;
  const next = copyOf(way);
  next.holds = holds;
  next.fails = fails;
  return next;
}

export function filling(way: Way, buffers: number): Way {
  if ((buffers & ~way.filled) === 0) return way;
  const next = copyOf(way);
  next.filled |= buffers;
  return next;
}

export function touching(way: Way, places: number): Way {
  const stored = withoutBits(way.stored, places);
  if (stored === way.stored && (places & ~way.touched) === 0) return way;
  const next = copyOf(way);
  next.stored = stored;
  next.touched |= places;
  return next;
}

/** `covered` are the places that it certainly writes, all of each. */
export function writing(way: Way, write: Write, places: number, covered: number): Way {
  const writtenAt = new Map(way.writtenAt);
  for (let rest = places | covered; rest !== 0; rest &= rest - 1) {
    writtenAt.set(rest & -rest, write);
  }
  const next = copyOf(way);
  next.written |= covered;
  next.changed |= places | covered;
  next.writtenAt = writtenAt;
  return next;
}

/** It is `known` itself when `added` adds nothing. */
export function mergeWays(known: Way, added: Way, values: PlaceValues, frozen: Way['frozen']): Way {
  const stored = mergeStored(known.stored, added.stored);
  const lost =
    (known.written & ~added.written) |
    (known.read & ~added.read) |
    (known.holds & ~added.holds) |
    (known.fails & ~added.fails);
  const gained =
    (added.changed & ~known.changed) |
    (added.touched & ~known.touched) |
    (added.filled & ~known.filled);
  if (values === known.values && frozen === known.frozen && stored === known.stored) {
    if (lost === 0 && gained === 0) return known;
  }
  const both = copyOf(known);
  both.values = values;
  both.frozen = frozen;
  both.stored = stored;
  both.written &= added.written;
  both.changed |= added.changed;
  both.touched |= added.touched;
  both.filled |= added.filled;
  both.read &= added.read;
  both.holds &= added.holds;
  both.fails &= added.fails;
  if (both.changed !== known.changed) both.writtenAt = mergeSites(known.writtenAt, added.writtenAt);
  return both;
}

/** The first one's sites win. */
export function mergeSites(first: Way['writtenAt'], second: Way['writtenAt']): Way['writtenAt'] {
  if (first === second) return first;
  const both = new Map(second);
  first.forEach((write, bit) => both.set(bit, write));
  return both;
}

function mergeStored(known: Way['stored'], added: Way['stored']): Way['stored'] {
  if (known === added || known.size === 0) return known;
  const both = new Map<number, ValueSet>();
  for (const [bit, values] of known) {
    const other = added.get(bit);
    if (other) both.set(bit, values.union(other));
  }
  return [...known].every(([bit, values]) => both.get(bit) === values) ? known : both;
}

function withoutBits(stored: Way['stored'], places: number): Way['stored'] {
  if (stored.size === 0) return stored;
  const kept = [...stored].filter(([bit]) => !(bit & places));
  return kept.length < stored.size ? new Map(kept) : stored;
}

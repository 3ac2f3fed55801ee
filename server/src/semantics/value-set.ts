import {
  encloses,
  enclosesAll,
  intersectIntervals,
  intervalsOf,
  type Intervals,
  lesser,
  subtractIntervals,
  tidyIntervals,
  uniteIntervals,
} from './intervals';
import {
  addBits,
  bitsOf,
  fillBelow,
  hasAtMostOneBit,
  type KnownBits,
  nextWithBits,
  previousWithBits,
} from './known-bits';
import type { Interval, ValueType } from './value-type';

/**
 * An immutable set of whole numbers: those that lie in one of the intervals and have the known
 * bits. After `if (n > 0 && !(n & 1))`, `n` is in 2..2147483646 with a zero in its lowest bit.
 *
 * The ends of each interval are members, so `isEmpty`, `min` and `max` are exact. Most sets are
 * *dense*: they hold every number of their intervals, and their bits are worked out on demand.
 */
export class ValueSet implements KnownBits {
  static readonly empty = new ValueSet([], undefined);
  private static readonly byType: ValueSet[] = [];

  readonly intervals: Intervals;
  /** Whether every number in the intervals is a member. */
  readonly isDense: boolean;
  private knownBits: KnownBits | undefined;
  private cachedKey: string | undefined = undefined;

  private constructor(intervals: Intervals, sparseBits: KnownBits | undefined) {
    this.intervals = intervals;
    this.isDense = sparseBits === undefined;
    this.knownBits = sparseBits;
  }

  static of(value: bigint): ValueSet {
    return new ValueSet([[value, value]], undefined);
  }

  static range(low: bigint, high: bigint): ValueSet {
    return low <= high ? new ValueSet([[low, high]], undefined) : ValueSet.empty;
  }

  /** The intervals may come in any order, and overlap. */
  static from(intervals: Intervals): ValueSet {
    if (intervals.length === 1) return ValueSet.range(intervals[0][0], intervals[0][1]);
    return ValueSet.dense(tidyIntervals(intervals));
  }

  static all(type: ValueType): ValueSet {
    return (ValueSet.byType[type.id] ??= ValueSet.range(type.min, type.max));
  }

  get isEmpty(): boolean {
    return this.intervals.length === 0;
  }

  /** The least member of a set that is not empty. */
  get min(): bigint {
    return this.intervals[0][0];
  }

  /** The greatest member of a set that is not empty. */
  get max(): bigint {
    return this.intervals[this.intervals.length - 1][1];
  }

  /** The only member, if there is exactly one. */
  get single(): bigint | undefined {
    return this.intervals.length === 1 && this.min === this.max ? this.min : undefined;
  }

  /** The bits that are zero in every member. */
  get zeros(): bigint {
    return (this.knownBits ??= commonBits(this.intervals, 0n, 0n)).zeros;
  }

  /** The bits that are one in every member. */
  get ones(): bigint {
    return (this.knownBits ??= commonBits(this.intervals, 0n, 0n)).ones;
  }

  /** At least the number of members, and exactly that for a dense set. */
  get size(): bigint {
    let size = 0n;
    for (const [low, high] of this.intervals) size += high - low + 1n;
    return this.isDense ? size : lesser(size, combinations(this, size));
  }

  /** Sets with the same key are equal. */
  get key(): string {
    this.cachedKey ??=
      this.intervals.join(' ') + (this.isDense ? '' : `/${this.zeros}/${this.ones}`);
    return this.cachedKey;
  }

  /** The members in ascending order. Only for a set whose `size` is known to be small. */
  members(): bigint[] {
    const members: bigint[] = [];
    for (const [low, high] of this.intervals) {
      let value: bigint | undefined = low;
      while (value !== undefined && value <= high) {
        members.push(value);
        value = this.isDense ? value + 1n : nextWithBits(value + 1n, this.zeros, this.ones);
      }
    }
    return members;
  }

  has(value: bigint): boolean {
    if (!encloses(this.intervals, value, value)) return false;
    return this.isDense || ((value & this.zeros) === 0n && (~value & this.ones) === 0n);
  }

  equals(other: ValueSet): boolean {
    return this.isSubsetOf(other) && other.isSubsetOf(this);
  }

  isSubsetOf(other: ValueSet): boolean {
    if (this === other || this.isEmpty) return true;
    if (other.isEmpty || this.min < other.min || this.max > other.max) return false;
    if (!other.isDense && bitsMissingFrom(this, other) !== 0n) return false;
    if (other.intervals.length === 1) return true;
    if (this.isDense) return enclosesAll(other.intervals, this.intervals);
    return this.within(subtractIntervals(this.intervals, other.intervals)).isEmpty;
  }

  intersects(other: ValueSet): boolean {
    if (this.isEmpty || other.isEmpty) return false;
    if (this.max < other.min || other.max < this.min) return false;
    return !this.intersect(other).isEmpty;
  }

  intersect(other: ValueSet): ValueSet {
    if (this.isSubsetOf(other)) return this;
    if (other.isSubsetOf(this)) return other;
    const intervals = intersectIntervals(this.intervals, other.intervals);
    if (this.isDense && other.isDense) return ValueSet.dense(intervals);
    return ValueSet.filtered(intervals, this.zeros | other.zeros, this.ones | other.ones);
  }

  /** Exact for dense sets. Otherwise only the bits that both sets know stay known. */
  union(other: ValueSet): ValueSet {
    if (other.isSubsetOf(this)) return this;
    if (this.isSubsetOf(other)) return other;
    const intervals = uniteIntervals(this.intervals, other.intervals);
    if (this.isDense && other.isDense) return ValueSet.dense(intervals);
    return ValueSet.filtered(intervals, this.zeros & other.zeros, this.ones & other.ones);
  }

  /** Exact when `other` is dense. Otherwise some of its members may stay. */
  without(other: ValueSet): ValueSet {
    if (!this.intersects(other)) return this;
    const outside = this.within(subtractIntervals(this.intervals, other.intervals));
    if (other.isDense) return outside;

    const inside = this.within(intersectIntervals(this.intervals, other.intervals));
    const missing = bitsMissingFrom(inside, other);
    if (missing === 0n) return outside;
    if (!hasAtMostOneBit(missing)) return this;
    return this.intersect(
      outside.union(inside.withBits(missing & other.ones, missing & other.zeros)),
    );
  }

  /** The members that have these bits too. */
  withBits(zeros: bigint, ones: bigint): ValueSet {
    if (zeros === 0n && ones === 0n) return this;
    if (bitsMissingFrom(this, { zeros, ones }) === 0n) return this;
    return ValueSet.filtered(this.intervals, this.zeros | zeros, this.ones | ones);
  }

  /** Each member plus `delta`, in the whole numbers. Bits that a carry may reach are forgotten. */
  shift(delta: bigint): ValueSet {
    if (delta === 0n || this.isEmpty) return this;
    const intervals = this.intervals.map(([low, high]): Interval => [low + delta, high + delta]);
    if (this.isDense) return ValueSet.dense(intervals);
    const { zeros, ones } = addBits(this, bitsOf(delta));
    return ValueSet.filtered(intervals, zeros, ones);
  }

  /** `~x` for each member, in the whole numbers. */
  invert(): ValueSet {
    const intervals = this.intervals.map(([low, high]): Interval => [~high, ~low]).reverse();
    if (this.isDense) return ValueSet.dense(intervals);
    return new ValueSet(intervals, { zeros: this.ones, ones: this.zeros });
  }

  /** `-x` for each member, in the whole numbers. */
  negate(): ValueSet {
    return this.invert().shift(1n);
  }

  /** A superset of at most `count` intervals, made by closing the narrowest gaps. */
  coarsen(count: number): ValueSet {
    const { intervals } = this;
    if (intervals.length <= count) return this;
    const gaps = subtractIntervals([[this.min, this.max]], intervals).toSorted((a, b) =>
      Number(b[1] - b[0] - (a[1] - a[0])),
    );
    const kept = tidyIntervals(gaps.slice(0, count - 1));
    return this.within(subtractIntervals([[this.min, this.max]], kept));
  }

  /** The numbers in `intervals` that have whatever bits restrict this set. */
  private within(intervals: Intervals): ValueSet {
    if (this.isDense) return ValueSet.dense(intervals);
    return ValueSet.filtered(intervals, this.zeros, this.ones);
  }

  /** An array that was pushed to has room for 17 items, and most sets are kept for long. */
  private static dense(intervals: Intervals): ValueSet {
    return intervals.length === 0 ? ValueSet.empty : new ValueSet(intervals.slice(), undefined);
  }

  private static filtered(intervals: Intervals, zeros: bigint, ones: bigint): ValueSet {
    if ((zeros & ones) !== 0n) return ValueSet.empty;
    const trimmed = trimToBits(intervals, zeros, ones);
    const known = zeros | ones;
    if (trimmed.every((each) => (fillBelow(each[0] ^ each[1]) & known) === 0n)) {
      return ValueSet.dense(trimmed);
    }
    const bits = commonBits(trimmed, zeros, ones);
    const set = new ValueSet(closeEmptyGaps(trimmed, bits), bits);
    if (combinations(bits, mostListedMembers) > mostListedMembers) return set;
    return ValueSet.dense(intervalsOf(set.members()));
  }
}

/** A set this small is kept as a list of its members, on which every operation is exact. */
const mostListedMembers = 8n;

/** The bits that `wanted` knows and `present` does not know to be the same. */
function bitsMissingFrom(present: KnownBits, wanted: KnownBits): bigint {
  return (wanted.zeros & ~present.zeros) | (wanted.ones & ~present.ones);
}

/** How many numbers have the bits, or some count above `limit`. */
function combinations(bits: KnownBits, limit: bigint): bigint {
  let count = 1n;
  for (let free = ~(bits.zeros | bits.ones); free !== 0n; free &= free - 1n) {
    if (free < 0n || count > limit) return limit + 1n;
    count *= 2n;
  }
  return count;
}

function trimToBits(intervals: Intervals, zeros: bigint, ones: bigint): Intervals {
  const trimmed: Interval[] = [];
  for (const [low, high] of intervals) {
    const first = nextWithBits(low, zeros, ones);
    if (first === undefined || first > high) continue;
    trimmed.push([first, previousWithBits(high, zeros, ones) ?? first]);
  }
  return trimmed;
}

/** Within an interval, the bits above the highest in which its ends differ are the same. */
function commonBits(intervals: Intervals, zeros: bigint, ones: bigint): KnownBits {
  let commonZeros = -1n;
  let commonOnes = -1n;
  for (const interval of intervals) {
    const low = interval[0];
    const prefix = ~fillBelow(low ^ interval[1]);
    commonZeros &= zeros | (~low & prefix);
    commonOnes &= ones | (low & prefix);
  }
  return { zeros: commonZeros, ones: commonOnes };
}

/** Joins intervals between which no number has the bits, so that equal sets look alike. */
function closeEmptyGaps(intervals: Intervals, { zeros, ones }: KnownBits): Intervals {
  const result: Interval[] = [];
  for (const interval of intervals) {
    const last = result.at(-1);
    if (last && nextWithBits(last[1] + 1n, zeros, ones) === interval[0]) {
      result[result.length - 1] = [last[0], interval[1]];
    } else {
      result.push(interval);
    }
  }
  return result;
}

/** Lists of intervals that are sorted, and neither overlap nor touch. */
import type { Interval } from './value-type';

export type Intervals = readonly Interval[];

/** Sorts and merges any intervals, and drops the empty ones. */
export function tidyIntervals(intervals: Intervals): Intervals {
  const sorted = isRising(intervals)
    ? intervals
    : intervals.toSorted((a, b) => (a[0] < b[0] ? -1 : 1));
  const result: Interval[] = [];
  for (const interval of sorted) if (interval[0] <= interval[1]) append(result, interval);
  return result;
}

/** The members are in ascending order. */
export function intervalsOf(members: readonly bigint[]): Intervals {
  const result: Interval[] = [];
  for (const member of members) append(result, [member, member]);
  return result;
}

export function uniteIntervals(left: Intervals, right: Intervals): Intervals {
  const result: Interval[] = [];
  let i = 0;
  let j = 0;
  while (i < left.length || j < right.length) {
    const takeLeft = j === right.length || (i < left.length && left[i][0] < right[j][0]);
    append(result, takeLeft ? left[i++] : right[j++]);
  }
  return result;
}

export function intersectIntervals(left: Intervals, right: Intervals): Intervals {
  if (left.length > right.length) return intersectIntervals(right, left);
  const result: Interval[] = [];
  for (const interval of left) {
    const low = interval[0];
    const high = interval[1];
    for (let i = firstReaching(right, low); i < right.length && right[i][0] <= high; i++) {
      const other = right[i];
      const isInside = low <= other[0] && other[1] <= high;
      result.push(isInside ? other : [greater(low, other[0]), lesser(high, other[1])]);
    }
  }
  return result;
}

export function subtractIntervals(left: Intervals, right: Intervals): Intervals {
  const result: Interval[] = [];
  for (const interval of left) {
    const high = interval[1];
    let low = interval[0];
    for (let i = firstReaching(right, low); i < right.length && right[i][0] <= high; i++) {
      if (low < right[i][0]) result.push([low, right[i][0] - 1n]);
      low = right[i][1] + 1n;
    }
    if (low <= high) result.push(low === interval[0] ? interval : [low, high]);
  }
  return result;
}

/** Whether one of the intervals holds all of `low` to `high`. */
export function encloses(intervals: Intervals, low: bigint, high: bigint): boolean {
  const index = firstReaching(intervals, high);
  return index < intervals.length && intervals[index][0] <= low;
}

export function enclosesAll(outer: Intervals, inner: Intervals): boolean {
  for (const interval of inner) if (!encloses(outer, interval[0], interval[1])) return false;
  return true;
}

export function lesser(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greater(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

function isRising(intervals: Intervals): boolean {
  for (let index = 1; index < intervals.length; index++) {
    if (intervals[index][0] < intervals[index - 1][0]) return false;
  }
  return true;
}

/** The index of the first interval that does not end before `value`. */
function firstReaching(intervals: Intervals, value: bigint): number {
  let start = 0;
  let end = intervals.length;
  while (start < end) {
    const middle = (start + end) >> 1;
    if (intervals[middle][1] < value) start = middle + 1;
    else end = middle;
  }
  return start;
}

function append(intervals: Interval[], next: Interval): void {
  const last = intervals.at(-1);
  if (!last || last[1] + 1n < next[0]) intervals.push(next);
  else if (last[1] < next[1]) intervals[intervals.length - 1] = [last[0], next[1]];
}

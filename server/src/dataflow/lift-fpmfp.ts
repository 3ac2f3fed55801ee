/**
 * The FPMFP lifter: equations 8 to 15 of Pathade and Khedker, "Computing Maximum Fixed Point
 * Solutions over Feasible Paths in Data Flow Analyses", with the paper's three optimizations.
 *
 * 1. Segments with the same future are one, since a set holds queries and not segments.
 * 2. A value that is also carried under fewer segments is dropped, and equal values are merged.
 * 3. A set under which nothing arrives has no pair.
 */
import { mostPairs } from '../budgets';
import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import { advance } from '../mips/marks';
import type { Analysis } from './analysis';
import { closest, consensus } from './condition';
import type { Course, Lifted } from './lifter';

interface Pair<Value> {
  readonly progress: BitSet;
  readonly value: Value;
}

type Pairs<Value> = readonly Pair<Value>[];
type Merge<Value> = (known: Value, added: Value) => Value;

export class FpmfpLifter<Value> implements Lifted<Value, Pairs<Value>> {
  readonly direction: Analysis<Value>['direction'];
  readonly narrow: Analysis<Pairs<Value>>['narrow'];
  private readonly joinValues: Merge<Value>;

  constructor(
    private readonly analysis: Analysis<Value>,
    private readonly course: Course,
  ) {
    this.direction = analysis.direction;
    this.narrow = analysis.narrow && ((_, recomputed) => recomputed);
    this.joinValues = (known, added) => analysis.join(known, added);
  }

  /** Equation 10. */
  boundary(block: Block): Pairs<Value> {
    return [{ progress: BitSet.empty, value: this.analysis.boundary(block) }];
  }

  /** Equation 11. */
  transfer(
    pairs: Pairs<Value>,
    block: Block,
    start: number,
    end: number,
  ): Pairs<Value> | undefined {
    const results: Pair<Value>[] = [];
    for (const pair of pairs) {
      const value = this.analysis.transfer(pair.value, block, start, end);
      if (value !== undefined) results.push({ progress: pair.progress, value });
    }
    return results.length === 0 ? undefined : results;
  }

  /** Equation 12. */
  join(known: Pairs<Value>, added: Pairs<Value>): Pairs<Value> {
    return added.reduce((pairs, pair) => this.add(pairs, pair, this.joinValues), known);
  }

  widen(known: Pairs<Value>, added: Pairs<Value>, block: Block): Pairs<Value> {
    const widen: Merge<Value> = (old, value) =>
      this.analysis.widen?.(old, value, block) ?? this.analysis.join(old, value);
    return added.reduce((pairs, pair) => this.add(pairs, pair, widen), known);
  }

  /** Equations 14 and 15. */
  cross(pairs: Pairs<Value>, edge: Edge): Pairs<Value> | undefined {
    const { analysis } = this;
    const marks = this.course.marks(edge);
    const results: Pair<Value>[] = [];
    for (const pair of pairs) {
      const progress = advance(pair.progress, marks);
      if (!progress) continue;
      const value = analysis.cross ? analysis.cross(pair.value, edge) : pair.value;
      if (value === undefined) continue;
      const same = results.findIndex((result) => result.progress.equals(progress));
      if (same < 0) results.push({ progress, value });
      else results[same] = { progress, value: analysis.join(results[same].value, value) };
    }
    return results.length === 0 ? undefined : results;
  }

  values(pairs: Pairs<Value>, accepts: (progress: BitSet) => boolean): readonly Value[] {
    return pairs.filter((pair) => accepts(pair.progress)).map((pair) => pair.value);
  }

  private add(pairs: Pairs<Value>, added: Pair<Value>, merge: Merge<Value>): Pairs<Value> {
    if (pairs.some((pair) => this.covers(pair, added))) return pairs;
    const same = pairs.find((pair) => pair.progress.equals(added.progress));
    const pair = same ? { progress: same.progress, value: merge(same.value, added.value) } : added;
    const kept = pairs.filter((other) => other !== same && !this.covers(pair, other));

    const progress = kept.reduce(
      (set, other) => this.reduced(set, pair.value, other),
      pair.progress,
    );
    if (progress !== pair.progress) return this.add(kept, { progress, value: pair.value }, merge);
    if (kept.length < mostPairs) return [...kept, pair];

    const sets = kept.map((other) => other.progress);
    const [nearest] = kept.splice(closest(sets, progress), 1);
    const value = merge(nearest.value, pair.value);
    return this.add(kept, { progress: progress.intersect(nearest.progress), value }, merge);
  }

  private reduced(progress: BitSet, value: Value, other: Pair<Value>): BitSet {
    const smaller = consensus(progress, other.progress, this.course.siblings);
    return smaller !== progress && this.includes(other.value, value) ? smaller : progress;
  }

  private covers(pair: Pair<Value>, other: Pair<Value>): boolean {
    return pair.progress.isSubsetOf(other.progress) && this.includes(pair.value, other.value);
  }

  private includes(value: Value, other: Value): boolean {
    return value === other || this.analysis.join(value, other) === value;
  }
}

/**
 * Conditions: under which sets of segments in progress something is carried.
 *
 * More segments in progress can only block more, so a set that includes another adds nothing, and
 * a condition lists minimal sets alone. That is Optimization 2 of FPMFP (Pathade and Khedker).
 * *Consensus* takes it further. After `if (a) ...; else ...;` one path has "a is true" refuted and
 * the other "a is false". No later path needs both, so what both carry is carried whatever `a` is,
 * and twenty flags leave one set where there would be a million.
 */
import { BitSet } from '../cfg/bit-set';
import { advance, type EdgeMarks } from '../mips/marks';

/** Interned by `Conditions`, so `===` compares two. */
export interface Condition {
  readonly id: number;
  /** Sets of queries, none of which includes another. There is at least one. */
  readonly sets: readonly BitSet[];
  /** The queries in any of them. */
  readonly mentioned: BitSet;
}

/** Whether some path under the condition has none of the queries in progress. */
export function allows(condition: Condition, queries: BitSet): boolean {
  return condition.sets.some((set) => !set.intersects(queries));
}

/**
 * What `set` can be cut down to, at no loss, when the same thing is also carried under `other`:
 * if `other` asks for more only about one value, then `set` needs no more than it about that one.
 */
export function consensus(set: BitSet, other: BitSet, siblings: readonly BitSet[]): BitSet {
  if (siblings.length === 0) return set;
  const family = siblings[other.firstNotIn(set)] as BitSet | undefined;
  if (!family?.intersects(set) || !other.isWithin(set, family)) return set;
  return set.without(family.without(other));
}

/** The index of the set that has the least to lose by being intersected with `set`. */
export function closest(sets: readonly BitSet[], set: BitSet): number {
  const losses = sets.map((other) => other.size + set.size - 2 * other.intersect(set).size);
  return losses.indexOf(Math.min(...losses));
}

/** Makes the conditions of one function and one direction, and remembers what it worked out. */
export class Conditions {
  readonly always: Condition;
  private readonly byHash = new Map<number, Condition[]>();
  private readonly unions: Map<Condition, Condition>[] = [];
  private readonly steps = new Map<EdgeMarks, Map<Condition, Condition | undefined>>();

  constructor(
    /** Empty where consensus would not be exact. */
    private readonly siblings: readonly BitSet[],
    private readonly mostSets: number,
  ) {
    this.always = this.intern([BitSet.empty]);
  }

  /** It is `known` itself when `added` adds nothing. */
  or(known: Condition, added: Condition): Condition {
    if (known === added || known === this.always) return known;
    if (added === this.always) return added;
    let union = this.unions[known.id].get(added);
    if (!union) {
      union = this.with(known, added.sets);
      this.unions[known.id].set(added, union);
    }
    return union;
  }

  with(known: Condition, added: readonly BitSet[]): Condition {
    const sets = added.reduce<readonly BitSet[]>((sets, set) => this.add(sets, set), known.sets);
    return sets === known.sets ? known : this.intern(sets);
  }

  /** The condition after an edge, unless the edge is blocked under all of it. */
  across(condition: Condition, marks: EdgeMarks): Condition | undefined {
    if (isUntouched(condition, marks)) return condition;
    let known = this.steps.get(marks);
    if (!known) this.steps.set(marks, (known = new Map<Condition, Condition | undefined>()));
    if (!known.has(condition)) known.set(condition, this.step(condition, marks));
    return known.get(condition);
  }

  private step(condition: Condition, marks: EdgeMarks): Condition | undefined {
    let sets: readonly BitSet[] = [];
    for (const set of condition.sets) {
      const next = advance(set, marks);
      if (next) sets = this.add(sets, next);
    }
    return sets.length === 0 ? undefined : this.intern(sets);
  }

  private add(sets: readonly BitSet[], added: BitSet): readonly BitSet[] {
    const waiting = [added];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const set = this.reduced(next, sets);
      if (!set) continue;
      const kept: BitSet[] = [];
      for (const other of sets) {
        if (set.isSubsetOf(other)) continue;
        const smaller = consensus(other, set, this.siblings);
        (smaller === other ? kept : waiting).push(smaller);
      }
      // Intersecting is always sound, but forgets how two tests go together: the last resort.
      if (kept.length < this.mostSets) kept.push(set);
      else waiting.push(set.intersect(kept[closest(kept, set)]));
      sets = kept;
    }
    return sets;
  }

  /** The set after consensus with the others, unless one of them covers it. */
  private reduced(set: BitSet, others: readonly BitSet[]): BitSet | undefined {
    for (let before: BitSet | undefined; before !== set;) {
      before = set;
      for (const other of others) {
        if (other.isSubsetOf(set)) return undefined;
        set = consensus(set, other, this.siblings);
      }
    }
    return set;
  }

  private intern(sets: readonly BitSet[]): Condition {
    const hash = sets.reduce((sum, set) => (sum + set.hash()) & 0x3fffffff, 0);
    let alike = this.byHash.get(hash);
    if (!alike) this.byHash.set(hash, (alike = []));
    let condition = alike.find((candidate) => sameSets(candidate.sets, sets));
    if (!condition) {
      const mentioned = sets.reduce((all, set) => all.union(set));
      condition = { id: this.unions.length, sets, mentioned };
      this.unions.push(new Map());
      alike.push(condition);
    }
    return condition;
  }
}

function isUntouched({ mentioned }: Condition, marks: EdgeMarks): boolean {
  if (marks.dead || !marks.starts.isEmpty) return false;
  if (!mentioned.isSubsetOf(marks.inner) || mentioned.intersects(marks.ends)) return false;
  return !marks.rewritten.some(([before]) => mentioned.has(before));
}

function sameSets(some: readonly BitSet[], others: readonly BitSet[]): boolean {
  if (some.length !== others.length) return false;
  return some.every((set) => others.some((other) => other.equals(set)));
}

/**
 * The FPMFP lifter for separable analyses. Where the general one keeps a value for each set of
 * segments, this keeps a condition for each fact, so flags that have nothing to do with a fact
 * cost it nothing. Facts with the same condition travel together as one group.
 */
import { mostGroups } from '../budgets';
import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import type { SeparableAnalysis } from './analysis';
import type { Condition } from './condition';
import type { Course, Lifted } from './lifter';

interface Group {
  readonly condition: Condition;
  readonly facts: BitSet;
}

/** No two share a fact or a condition, and none is empty. */
type Groups = readonly Group[];

export class SeparableLifter implements Lifted<BitSet, Groups> {
  readonly direction: SeparableAnalysis['direction'];

  constructor(
    private readonly analysis: SeparableAnalysis,
    private readonly course: Course,
  ) {
    this.direction = analysis.direction;
  }

  boundary(block: Block): Groups {
    return include([], this.course.conditions.always, this.analysis.boundary(block));
  }

  transfer(groups: Groups, block: Block, start: number, end: number): Groups | undefined {
    const { analysis } = this;
    const flow = (facts: BitSet): BitSet | undefined =>
      facts.isEmpty || !analysis.surviving
        ? analysis.transfer(facts, block, start, end)
        : analysis.surviving(facts, block, start, end);
    const settled = changeConditions(groups, (condition) => this.course.settled(condition, block));
    return start === end ? settled : this.changeFacts(settled, flow, block);
  }

  cross(groups: Groups, edge: Edge): Groups | undefined {
    const { analysis, course } = this;
    const marks = course.marks(edge);
    if (marks.dead) return undefined;
    const source = this.direction === 'forward' ? edge.from : edge.to;
    const changed = analysis.cross
      ? this.changeFacts(groups, (facts) => analysis.cross?.(facts, edge), source)
      : groups;
    return changed && changeConditions(changed, (old) => course.conditions.across(old, marks));
  }

  join(known: Groups, added: Groups): Groups {
    if (known === added || added.length === 0) return known;
    if (known.length === 0) return added;
    let joined = known;
    for (const group of added) joined = this.add(joined, group);
    return joined.length > mostGroups ? this.coarsened(joined) : joined;
  }

  values(groups: Groups, accepts: (progress: BitSet) => boolean): readonly BitSet[] {
    const accepted = groups.filter((group) => group.condition.sets.some(accepts));
    return [accepted.reduce((all, group) => all.union(group.facts), BitSet.empty)];
  }

  /** What `flow` makes out of nothing arises on every path through the block. */
  private changeFacts(
    groups: Groups,
    flow: (facts: BitSet) => BitSet | undefined,
    block: Block,
  ): Groups | undefined {
    const arising = flow(BitSet.empty);
    if (!arising) return undefined;
    const kept: Group[] = [];
    const made: Group[] = [];
    for (const group of groups) {
      const facts = flow(group.facts)?.without(arising) ?? BitSet.empty;
      if (facts.isEmpty) continue;
      if (!facts.isSubsetOf(group.facts)) made.push({ condition: group.condition, facts });
      else if (group.facts.isSubsetOf(facts)) kept.push(group);
      else kept.push({ condition: group.condition, facts });
    }
    return this.join(include(kept, this.course.arising(block), arising), made);
  }

  private add(known: Groups, added: Group): Groups {
    const twin = known.find((group) => group.condition === added.condition);
    let fresh = twin ? added.facts.without(twin.facts) : added.facts;
    if (fresh.isEmpty) return known;

    const kept: Group[] = [];
    const weakened: Group[] = [];
    for (const group of known) {
      const shared = fresh.intersects(group.facts) ? group.facts.intersect(fresh) : undefined;
      const condition = shared && this.course.conditions.or(group.condition, added.condition);
      if (shared) fresh = fresh.without(shared);
      if (!shared || !condition || condition === group.condition) {
        kept.push(group);
        continue;
      }
      weakened.push({ condition, facts: shared });
      if (shared === group.facts) continue;
      kept.push({ condition: group.condition, facts: group.facts.without(shared) });
    }
    if (weakened.length === 0 && fresh.isEmpty) return known;
    for (const group of weakened) include(kept, group.condition, group.facts);
    return include(kept, added.condition, fresh);
  }

  /** Halves the groups by weakening each condition with that of its neighbour in age. */
  private coarsened(groups: Groups): Groups {
    const sorted = groups.toSorted((a, b) => a.condition.id - b.condition.id);
    const merged: Group[] = [];
    for (let index = 0; index < sorted.length; index += 2) {
      const [first, second = first] = sorted.slice(index, index + 2);
      const condition = this.course.conditions.or(first.condition, second.condition);
      include(merged, condition, first.facts.union(second.facts));
    }
    return merged;
  }
}

function changeConditions(
  groups: Groups,
  change: (condition: Condition) => Condition | undefined,
): Groups {
  let changed: Group[] | undefined;
  for (let index = 0; index < groups.length; index++) {
    const group = groups[index];
    const condition = change(group.condition);
    if (condition === group.condition && !changed) continue;
    changed ??= groups.slice(0, index);
    if (condition) include(changed, condition, group.facts);
  }
  return changed ?? groups;
}

/** Adds facts that no group has yet. */
function include(groups: Group[], condition: Condition, facts: BitSet): Group[] {
  if (facts.isEmpty) return groups;
  const index = groups.findIndex((group) => group.condition === condition);
  if (index < 0) groups.push({ condition, facts });
  else groups[index] = { condition, facts: groups[index].facts.union(facts) };
  return groups;
}

/**
 * The analysis behind a summary. It follows value ranges through a function, but keeps apart the
 * *ways* through it that a caller could tell apart. In
 *
 *     int digit(int c, int *out) { if (c < '0') return -1; *out = c - '0'; return 0; }
 *
 * two ways reach the exit: one with `c < '0'` and the result -1, and one that has written `*out`.
 *
 * Where more ways meet than the budget allows, they are told apart at the next coarser *grain*.
 */
import type { ValueAnalysis } from '../../analyses/value-ranges';
import type { Block, Edge } from '../../cfg/graph';
import type { Assign, Use } from '../../cfg/instruction';
import type { Place } from '../../cfg/term';
import type { Analysis } from '../../dataflow/analysis';
import { ValueSet } from '../../semantics/value-set';
import { isDiscrete } from '../../semantics/value-type';
import type { Condition, Conditions } from './conditions';
import { elsewhere } from './origins';
import type { Relations } from './relations';
import type { SharedPlace, SharedPlaces } from './shared-places';
import type { Step, Steps } from './steps';
import {
  copyOf,
  filling,
  firstWay,
  type MergeValues,
  mergeWays,
  touching,
  type Way,
  withRelations,
  withValues,
  writing,
} from './way';

export interface Ways {
  /** 0 is the finest. */
  readonly grain: number;
  readonly all: readonly Way[];
}

/** What two ways must agree on to be one. The numbers are sets of shared places. */
interface Grain {
  readonly written: number;
  readonly changed: number;
  readonly read: number;
  readonly choice: boolean;
  readonly relations: boolean;
  /** Those on which they must have the same values. */
  readonly conditions: readonly Condition[];
}

export interface WayOptions {
  /** Whether anything is written through an argument. */
  readonly hasOutputs: boolean;
  readonly mostWays: number;
  /** Even a plain solution need not cross the edges that no feasible path takes. */
  isFeasible(edge: Edge): boolean;
}

export class WayAnalysis implements Analysis<Ways> {
  readonly direction = 'forward';
  /** For each place whose value from before the call may be read, a read that best shows it. */
  readonly exposed = new Map<SharedPlace, Use>();
  /** The places that may be read after a write through some pointer that is no argument. */
  readLate = 0;
  private readonly grains: readonly Grain[];

  constructor(
    private readonly ranges: ValueAnalysis,
    private readonly steps: Steps,
    private readonly conditions: Conditions,
    private readonly relations: Relations,
    shared: SharedPlaces,
    private readonly options: WayOptions,
  ) {
    const all = shared.where(() => true);
    const { outputs: pointed, wholeOutputs: whole } = shared;
    const named = all & ~shared.where(({ location: { root } }) => isErrno(root));
    const byWrites = (set: number): Grain => {
      return {
        written: set,
        changed: set,
        read: 0,
        choice: false,
        relations: false,
        conditions: [],
      };
    };
    const byChoice = { ...byWrites(pointed), choice: true };
    const finest = { ...byChoice, written: all, changed: named, read: whole };
    const conditionsMatter = options.hasOutputs || whole !== 0;
    // After `if (!out) return;`, a read of `*out` is still sure for a caller that passes an address.
    const pointers = conditions.all.filter(({ subject }) =>
      shared.in(whole).some(({ argument }) => argument === subject),
    );
    this.grains = [
      conditionsMatter ? { ...finest, relations: true, conditions: conditions.all } : finest,
      ...(pointers.length > 0 ? [{ ...byChoice, read: whole, conditions: pointers }] : []),
      byChoice,
      byWrites(pointed),
      byWrites(whole),
      byWrites(0),
    ];
  }

  boundary(block: Block): Ways {
    return { grain: 0, all: [firstWay(this.ranges.boundary(block))] };
  }

  transfer({ grain, all }: Ways, block: Block, start: number, end: number): Ways {
    let ways = all;
    let done = start;
    for (const step of this.steps.in(block)) {
      const { index } = step;
      if (index < start || index >= end) continue;
      if (step.kind === 'return' || step.kind === 'store' || step.kind === 'reassign') {
        ways = this.advanced(ways, block, done, index);
        done = index;
      }
      const results: Way[] = [];
      for (const way of ways) {
        if (step.kind === 'return') results.push(...this.returning(way, step.instruction));
        else results.push(this.after(way, step));
      }
      ways = results;
    }
    return { grain, all: this.advanced(ways, block, done, end) };
  }

  cross({ grain, all }: Ways, edge: Edge): Ways | undefined {
    if (!this.options.isFeasible(edge)) return undefined;
    const holds = this.relations.shownOn(edge, true);
    const fails = this.relations.shownOn(edge, false);
    const ways: Way[] = [];
    for (const way of all) {
      if (way.holds & fails || way.fails & holds) continue;
      const values = this.ranges.flow.cross(way.values, edge);
      if (!values) continue;
      ways.push(withRelations(withValues(way, values), way.holds | holds, way.fails | fails));
    }
    return ways.length > 0 ? { grain, all: ways } : undefined;
  }

  join(known: Ways, added: Ways): Ways {
    return this.merge(known, added, this.ranges.join);
  }

  widen(known: Ways, added: Ways, block: Block): Ways {
    const { widen, join } = this.ranges;
    return this.merge(known, added, (old, value) => widen?.(old, value, block) ?? join(old, value));
  }

  /** For a condition that is a shared place, the values that it has now. */
  valuesOnEntry(way: Way, place: Place): ValueSet {
    const known = way.frozen.get(place) ?? this.ranges.flow.valuesOf(place, way.values);
    return known ?? ValueSet.all(place.shape.type);
  }

  /** Brings the values up to date, which most steps have no need of. */
  private advanced(ways: readonly Way[], block: Block, start: number, end: number): readonly Way[] {
    if (start === end) return ways;
    const { flow } = this.ranges;
    return ways.map((way) => withValues(way, flow.transfer(way.values, block, start, end)));
  }

  private freezing(way: Way, place: Place): Way {
    if (way.frozen.has(place)) return way;
    const next = copyOf(way);
    next.frozen = new Map(way.frozen).set(place, this.valuesOnEntry(way, place));
    return next;
  }

  private storing(way: Way, { bit }: SharedPlace, { value }: Assign): Way {
    const next = copyOf(way);
    next.stored = new Map(way.stored).set(bit, this.ranges.flow.evaluate(value, way.values));
    return next;
  }

  private mergeFrozen(known: Way, added: Way): Way['frozen'] {
    let { frozen } = known;
    if (frozen === added.frozen) return frozen;
    for (const place of [...known.frozen.keys(), ...added.frozen.keys()]) {
      const values = this.valuesOnEntry(known, place).union(this.valuesOnEntry(added, place));
      if (values !== frozen.get(place)) frozen = new Map(frozen).set(place, values);
    }
    return frozen;
  }

  private after(way: Way, step: Step): Way {
    switch (step.kind) {
      case 'read':
        return this.afterRead(way, step.place, step.instruction);
      case 'touch':
        return touching(way, step.touched);
      case 'write': {
        const { instruction, places, covered, touched } = step;
        return writing(touching(way, touched | places), instruction, places, covered);
      }
      case 'fill':
        return filling(way, step.buffers);
      case 'forget':
        return withRelations(way, way.holds & ~step.relations, way.fails & ~step.relations);
      case 'store':
        return this.storing(way, step.place, step.instruction);
      case 'reassign':
        return this.freezing(way, step.instruction.place);
      default: {
        const { value } = step.instruction;
        const next = copyOf(way);
        next.choice = value.kind === 'constant' ? `${value.value}` : '';
        return next;
      }
    }
  }

  private afterRead(way: Way, place: SharedPlace, use: Use): Way {
    if (way.written & place.bit) return way;
    const isCertain = use.purpose === 'value' && !(way.touched & place.bit);
    if (isCertain && way.touched & elsewhere) this.readLate |= place.bit;
    const shown = this.exposed.get(place);
    if (!shown || (isCertain && shown.purpose !== 'value')) this.exposed.set(place, use);
    if (!isCertain || way.read & place.bit) return way;
    const next = copyOf(way);
    next.read |= place.bit;
    return next;
  }

  /** `return n > 0` is two ways, as if it were an `if`. */
  private returning(way: Way, returnedAt: Assign): Way[] {
    const { flow } = this.ranges;
    const { value } = returnedAt;
    const splits = value.type.kind === 'integer' && this.conditions.isStated(value);
    const states = splits
      ? [zero, ValueSet.all(value.type).without(zero)].flatMap(
          (wanted) => flow.assume(way.values, value, wanted) ?? [],
        )
      : [way.values];
    return states.map((values) => {
      const next = copyOf(way);
      next.values = values;
      next.returnedAt = returnedAt;
      if (isDiscrete(value.type)) next.choice = flow.evaluate(value, values).key;
      return next;
    });
  }

  private merge(known: Ways, added: Ways, mergeValues: MergeValues): Ways {
    for (let grain = Math.max(known.grain, added.grain); ; grain++) {
      let all: readonly Way[] = grain === known.grain ? known.all : [];
      for (const way of grain === known.grain ? added.all : [...known.all, ...added.all]) {
        all = this.withWay(all, way, this.grains[grain], mergeValues);
      }
      if (all === known.all) return known;
      if (all.length <= this.options.mostWays || grain === this.grains.length - 1)
        return { grain, all };
    }
  }

  private withWay(
    ways: readonly Way[],
    added: Way,
    grain: Grain,
    mergeValues: MergeValues,
  ): readonly Way[] {
    const index = ways.findIndex((way) => this.areAlike(way, added, grain));
    if (index < 0) return [...ways, added];
    const known = ways[index];
    const values = mergeValues(known.values, added.values);
    const merged = mergeWays(known, added, values, this.mergeFrozen(known, added));
    return merged === known ? ways : ways.with(index, merged);
  }

  private areAlike(one: Way, other: Way, grain: Grain): boolean {
    if ((one.written ^ other.written) & grain.written) return false;
    if ((one.changed ^ other.changed) & grain.changed) return false;
    if ((one.read ^ other.read) & grain.read) return false;
    if (grain.choice && one.choice !== other.choice) return false;
    if (grain.relations && (one.holds !== other.holds || one.fails !== other.fails)) return false;
    return grain.conditions.every(({ place, shared }) => {
      if (shared && one.changed & shared.bit) return true;
      return this.valuesOnEntry(one, place).equals(this.valuesOnEntry(other, place));
    });
  }
}

const zero = ValueSet.of(0n);

/** Nearly every call of the library may change it, which makes no way worth telling apart. */
function isErrno(root: SharedPlace['location']['root']): boolean {
  return root.kind === 'global' && root.variable.key === 'errno';
}

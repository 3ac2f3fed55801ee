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
import type { PlaceValues } from '../../analyses/values/place-values';
import type { ValueAnalysis } from '../../analyses/value-ranges';
import { mostWays } from '../../budgets';
import type { Block, Edge } from '../../cfg/graph';
import type { Assign, Use } from '../../cfg/instruction';
import type { Place } from '../../cfg/term';
import type { Analysis } from '../../dataflow/analysis';
import { ValueSet } from '../../semantics/value-set';
import { isDiscrete } from '../../semantics/value-type';
import type { Conditions } from './conditions';
import { elsewhere } from './origins';
import type { SharedPlace, SharedPlaces } from './shared-places';
import type { Step, Steps, Write } from './steps';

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
  /** What it certainly read before anything could have written that. */
  readonly read: number;
  /** Tells what it returns, or so far is set to return. */
  readonly choice: string;
  /** Where to show that it returned and, by their bits, that it wrote the places. */
  readonly returnedAt: Assign | undefined;
  readonly writtenAt: ReadonlyMap<number, Write>;
}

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
  readonly conditions: boolean;
}

type MergeValues = (known: PlaceValues, added: PlaceValues) => PlaceValues;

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
    shared: SharedPlaces,
    /** Whether anything is written through an argument. */
    hasOutputs: boolean,
  ) {
    const all = shared.where(() => true);
    const { outputs: pointed, wholeOutputs: whole } = shared;
    const named = all & ~shared.where(({ location: { root } }) => isErrno(root));
    const coarse = { read: 0, choice: false, conditions: false };
    this.grains = [
      {
        written: all,
        changed: named,
        read: whole,
        choice: true,
        conditions: hasOutputs || whole !== 0,
      },
      { ...coarse, written: pointed, changed: pointed, choice: true },
      { ...coarse, written: pointed, changed: pointed },
      { ...coarse, written: whole, changed: whole },
      { ...coarse, written: 0, changed: 0 },
    ];
  }

  boundary(block: Block): Ways {
    const way: Way = {
      values: this.ranges.boundary(block),
      frozen: new Map(),
      stored: new Map(),
      written: 0,
      changed: 0,
      touched: 0,
      read: 0,
      choice: '',
      returnedAt: undefined,
      writtenAt: new Map(),
    };
    return { grain: 0, all: [way] };
  }

  transfer({ grain, all }: Ways, block: Block, start: number, end: number): Ways {
    const { flow } = this.ranges;
    let ways = all;
    let done = start;
    const advanceTo = (index: number): void => {
      if (index === done) return;
      ways = ways.map((way) => withValues(way, flow.transfer(way.values, block, done, index)));
      done = index;
    };
    for (const step of this.steps.in(block)) {
      if (step.index < start || step.index >= end) continue;
      if (step.kind === 'return') {
        advanceTo(step.index);
        ways = ways.flatMap((way) => this.returning(way, step.instruction));
      } else if (step.kind === 'store') {
        advanceTo(step.index);
        ways = ways.map((way) => this.storing(way, step.place, step.instruction));
      } else if (step.kind === 'reassign') {
        advanceTo(step.index);
        ways = ways.map((way) => this.freezing(way, step.instruction.place));
      } else ways = ways.map((way) => this.after(way, step));
    }
    advanceTo(end);
    return { grain, all: ways };
  }

  cross({ grain, all }: Ways, edge: Edge): Ways | undefined {
    const ways: Way[] = [];
    for (const way of all) {
      const values = this.ranges.flow.cross(way.values, edge);
      if (values) ways.push(withValues(way, values));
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

  private freezing(way: Way, place: Place): Way {
    if (way.frozen.has(place)) return way;
    return { ...way, frozen: new Map(way.frozen).set(place, this.valuesOnEntry(way, place)) };
  }

  private storing(way: Way, { bit }: SharedPlace, { value }: Assign): Way {
    const values = this.ranges.flow.evaluate(value, way.values);
    return { ...way, stored: new Map(way.stored).set(bit, values) };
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
      case 'write':
        return {
          ...touching(way, step.touched | step.places),
          written: way.written | step.covered,
          changed: way.changed | step.places | step.covered,
          writtenAt: withWrite(way.writtenAt, step.places | step.covered, step.instruction),
        };
      default: {
        const { value } = step.instruction;
        return { ...way, choice: value.kind === 'constant' ? `${value.value}` : '' };
      }
    }
  }

  private afterRead(way: Way, place: SharedPlace, use: Use): Way {
    if (way.written & place.bit) return way;
    const isCertain = use.purpose === 'value' && !(way.touched & place.bit);
    if (isCertain && way.touched & elsewhere) this.readLate |= place.bit;
    const shown = this.exposed.get(place);
    if (!shown || (isCertain && shown.purpose !== 'value')) this.exposed.set(place, use);
    return isCertain && !(way.read & place.bit) ? { ...way, read: way.read | place.bit } : way;
  }

  /** `return n > 0` is two ways, as if it were an `if`. */
  private returning(way: Way, returnedAt: Assign): Way[] {
    const { flow } = this.ranges;
    const { value } = returnedAt;
    if (!isDiscrete(value.type)) return [{ ...way, returnedAt }];
    const splits = value.type.kind === 'integer' && this.conditions.isStated(value);
    const states = splits
      ? [zero, ValueSet.all(value.type).without(zero)].flatMap(
          (wanted) => flow.assume(way.values, value, wanted) ?? [],
        )
      : [way.values];
    return states.map((values) => {
      return { ...way, values, returnedAt, choice: flow.evaluate(value, values).key };
    });
  }

  private merge(known: Ways, added: Ways, mergeValues: MergeValues): Ways {
    for (let grain = Math.max(known.grain, added.grain); ; grain++) {
      const add = (ways: readonly Way[], way: Way): readonly Way[] =>
        this.withWay(ways, way, this.grains[grain], mergeValues);
      const start = grain === known.grain ? known.all : known.all.reduce(add, []);
      const all = added.all.reduce(add, start);
      if (all === known.all) return known;
      if (all.length <= mostWays || grain === this.grains.length - 1) return { grain, all };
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
    const merged = mergeWays(ways[index], added, mergeValues, this.mergeFrozen(ways[index], added));
    return merged === ways[index] ? ways : ways.with(index, merged);
  }

  private areAlike(one: Way, other: Way, grain: Grain): boolean {
    if ((one.written ^ other.written) & grain.written) return false;
    if ((one.changed ^ other.changed) & grain.changed) return false;
    if ((one.read ^ other.read) & grain.read) return false;
    if (grain.choice && one.choice !== other.choice) return false;
    if (!grain.conditions) return true;
    return this.conditions.all.every(({ place, shared }) => {
      if (shared && one.changed & shared.bit) return true;
      return this.valuesOnEntry(one, place).equals(this.valuesOnEntry(other, place));
    });
  }
}

const zero = ValueSet.of(0n);

/** It is `known` itself when `added` adds nothing. */
function mergeWays(known: Way, added: Way, mergeValues: MergeValues, frozen: Way['frozen']): Way {
  const values = mergeValues(known.values, added.values);
  const written = known.written & added.written;
  const changed = known.changed | added.changed;
  const touched = known.touched | added.touched;
  const read = known.read & added.read;
  const stored = mergeStored(known.stored, added.stored);
  const isSame =
    values === known.values &&
    frozen === known.frozen &&
    stored === known.stored &&
    written === known.written &&
    changed === known.changed &&
    touched === known.touched &&
    read === known.read;
  if (isSame) return known;
  const writtenAt =
    changed === known.changed ? known.writtenAt : new Map([...added.writtenAt, ...known.writtenAt]);
  return { ...known, values, frozen, stored, written, changed, touched, read, writtenAt };
}

function mergeStored(known: Way['stored'], added: Way['stored']): Way['stored'] {
  if (known === added) return known;
  const both = new Map<number, ValueSet>();
  for (const [bit, values] of known) {
    const other = added.get(bit);
    if (other) both.set(bit, values.union(other));
  }
  return [...known].every(([bit, values]) => both.get(bit) === values) ? known : both;
}

function touching(way: Way, places: number): Way {
  const kept = [...way.stored].filter(([bit]) => !(bit & places));
  const stored = kept.length < way.stored.size ? new Map(kept) : way.stored;
  const touched = way.touched | places;
  return stored === way.stored && touched === way.touched ? way : { ...way, stored, touched };
}

function withValues(way: Way, values: PlaceValues): Way {
  return values === way.values ? way : { ...way, values };
}

function withWrite(
  writes: ReadonlyMap<number, Write>,
  places: number,
  write: Write,
): ReadonlyMap<number, Write> {
  const updated = new Map(writes);
  for (let rest = places; rest !== 0; rest &= rest - 1) updated.set(rest & -rest, write);
  return updated;
}

/** Nearly every call of the library may change it, which makes no way worth telling apart. */
function isErrno(root: SharedPlace['location']['root']): boolean {
  return root.kind === 'global' && root.variable.key === 'errno';
}

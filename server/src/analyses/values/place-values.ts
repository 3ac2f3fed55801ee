import type { BitSet } from '../../cfg/bit-set';
import type { ValueSet } from '../../semantics/value-set';
import { entriesOf, type IntMap, lookUp, mergeCommon, removeKeys, update } from './int-map';

/** Gives the values to keep for the place with this id, or `undefined` for all of its type. */
export type MergeValues = (known: ValueSet, added: ValueSet, id: number) => ValueSet | undefined;

/**
 * What places hold at one point, by their ids. A place without an entry may hold anything. Private
 * places are kept apart, so that a call or a store through a pointer need not look through them.
 */
export class PlaceValues {
  static readonly unknown = new PlaceValues(undefined, undefined);

  private constructor(
    private readonly own: IntMap<ValueSet>,
    private readonly shared: IntMap<ValueSet>,
  ) {}

  get(id: number): ValueSet | undefined {
    return lookUp(this.own, id) ?? lookUp(this.shared, id);
  }

  with(id: number, isPrivate: boolean, values: ValueSet | undefined): PlaceValues {
    return isPrivate
      ? this.rebuild(update(this.own, id, values), this.shared)
      : this.rebuild(this.own, update(this.shared, id, values));
  }

  /** Forgets the listed private places, and the other places that are in the set. */
  without(privateIds: readonly number[], others?: BitSet): PlaceValues {
    let { own } = this;
    for (const id of privateIds) own = update(own, id, undefined);
    return this.rebuild(own, others ? removeKeys(this.shared, others) : this.shared);
  }

  /** It is this very object when `merge` returns its first argument throughout. */
  merge(other: PlaceValues, merge: MergeValues): PlaceValues {
    return this.rebuild(
      mergeCommon(this.own, other.own, merge),
      mergeCommon(this.shared, other.shared, merge),
    );
  }

  entries(): [id: number, values: ValueSet][] {
    return [...entriesOf(this.own), ...entriesOf(this.shared)];
  }

  private rebuild(own: IntMap<ValueSet>, shared: IntMap<ValueSet>): PlaceValues {
    return own === this.own && shared === this.shared ? this : new PlaceValues(own, shared);
  }
}

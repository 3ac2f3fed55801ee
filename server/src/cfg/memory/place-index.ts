import { BitSet } from '../bit-set';
import { isVolatile, placesReadBy } from '../reads';
import type { Term, Variable } from '../term';
import type { Extent } from './extent';
import { type Footprint, mayTouch } from './footprint';
import { isSecluded, type Location, type Region, regionsMeet } from './locations';
import { overlapOf } from './overlap';

/** The places with one root, also sorted into bins by offset, for an array may have thousands. */
interface Family {
  readonly all: Location[];
  readonly bins: Map<number, Location[]>;
  readonly unbinned: Location[];
  ids?: BitSet;
}

export interface Touched {
  readonly overlapped: BitSet;
  readonly covered: BitSet;
}

const binBits = 512;
const mostBins = 8;

/** Finds the places that an access touches, among those it is given, without trying each. */
export class PlaceIndex {
  readonly all: BitSet;
  /** In a `const` object, which only its initializer writes. */
  readonly constant: BitSet;
  /** Those whose read may give another value at any time. */
  readonly erratic: BitSet;

  private readonly families = new Map<Variable | Term, Family>();
  private readonly byRegion = new Map<Region, number[]>();
  private readonly openRegions: Region[];
  /** For each place that locates others, as `p` and `i` do `p[i]`: the ids of those. */
  private readonly located = new Map<number, number[]>();
  private readonly locators: BitSet;

  private readonly touchedByLocation = new Map<Location, Touched>();
  private readonly touchedByRegion = new Map<Region, BitSet>();
  private readonly touchedByFootprint = new Map<Footprint, BitSet>();
  private readonly locatedBySet = new Map<BitSet, BitSet>();
  private readonly insideBySet = new Map<BitSet, BitSet>();

  constructor(
    private readonly locations: readonly Location[],
    private readonly variables: readonly Variable[],
  ) {
    for (const location of locations) this.add(location);
    this.all = idsOf(locations);
    this.constant = this.where(({ root }) => root.kind === 'variable' && root.constant);
    this.erratic = this.where(({ place, wanders }) => wanders || isVolatile(place));
    this.openRegions = [...this.byRegion.keys()].filter(
      (region) => !region.named || !isSecluded(region),
    );
    this.locators = BitSet.from([...this.located.keys()]);
  }

  where(predicate: (location: Location) => boolean): BitSet {
    return idsOf(this.locations.filter(predicate));
  }

  touchedBy(location: Location): Touched {
    return remember(this.touchedByLocation, location, () => {
      const overlapped: number[] = [];
      const covered: number[] = [];
      for (const other of this.relativesNear(location)) {
        const overlap = overlapOf(location, other);
        if (overlap !== 'no') overlapped.push(other.place.id);
        if (overlap === 'same' || overlap === 'covers') covered.push(other.place.id);
      }
      return {
        overlapped: this.strangersMeeting(location).union(BitSet.from(overlapped)),
        covered: BitSet.from(covered),
      };
    });
  }

  /** The places that an access anywhere in the region may touch. */
  meeting(region: Region): BitSet {
    return remember(this.touchedByRegion, region, () => {
      const ids: number[] = [];
      for (const other of this.openRegions) {
        if (!regionsMeet(region, other)) continue;
        for (const id of this.byRegion.get(other) ?? []) ids.push(id);
      }
      return BitSet.from(ids).union(this.inside(region.variables));
    });
  }

  /** The places that the footprint may touch, for a callee that is given the `passed` variables. */
  underFootprint(footprint: Footprint, passed: BitSet): BitSet {
    const where = (test: (region: Region) => boolean): BitSet =>
      BitSet.from(this.openRegions.filter(test).flatMap((each) => this.byRegion.get(each) ?? []));
    const unseen = remember(this.touchedByFootprint, footprint, () =>
      where((region) => footprint.some((access) => mayTouch(access, region, false))),
    );
    if (passed.isEmpty) return unseen;
    const seen: number[] = [];
    for (const [region, ids] of this.byRegion) {
      if (!region.variables.intersects(passed)) continue;
      if (footprint.some((access) => mayTouch(access, region, true)))
        ids.forEach((id) => seen.push(id));
    }
    return unseen.union(BitSet.from(seen));
  }

  /** The places that certainly lie in one of the variables. */
  inside(variables: BitSet): BitSet {
    if (variables.isEmpty) return variables;
    return remember(this.insideBySet, variables, () =>
      idsOf(variables.members().flatMap((id) => this.families.get(this.variables[id])?.all ?? [])),
    );
  }

  /** The places whose pointer or index depends on one of these. */
  locatedBy(places: BitSet): BitSet {
    if (!places.intersects(this.locators)) return BitSet.empty;
    return remember(this.locatedBySet, places, () => {
      const locators = places.intersect(this.locators).members();
      return BitSet.from(locators.flatMap((id) => this.located.get(id) ?? []));
    });
  }

  private add(location: Location): void {
    const { id } = location.place;
    const family = remember(this.families, location.root, () => ({
      all: [],
      bins: new Map(),
      unbinned: [],
    }));
    family.all.push(location);
    const bins = binsOf(location.extent);
    if (!bins) family.unbinned.push(location);
    for (const bin of bins ?? []) remember(family.bins, bin, () => []).push(location);

    remember(this.byRegion, location.region, () => []).push(id);
    for (const locator of location.locators.flatMap(placesReadBy)) {
      remember(this.located, locator.id, () => []).push(id);
    }
  }

  private relativesNear(location: Location): readonly Location[] {
    const family = this.families.get(location.root);
    if (!family) return [];
    const bins = binsOf(location.extent);
    if (!bins || location.wanders) return family.all;
    return [...family.unbinned, ...bins.flatMap((bin) => family.bins.get(bin) ?? [])];
  }

  /** The places with another root that the location may overlap. */
  private strangersMeeting(location: Location): BitSet {
    if (location.isPrivate) return BitSet.empty;
    const family = this.families.get(location.root);
    const meeting = this.meeting(location.region);
    return family ? meeting.without((family.ids ??= idsOf(family.all))) : meeting;
  }
}

function binsOf({ start, end }: Extent): number[] | undefined {
  if (end - start > binBits * mostBins) return undefined;
  const bins: number[] = [];
  for (let bin = Math.floor(start / binBits); bin * binBits < end; bin++) bins.push(bin);
  return bins;
}

function idsOf(locations: readonly Location[]): BitSet {
  return BitSet.from(locations.map((location) => location.place.id));
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

import { BitSet } from '../bit-set';
import type { Graph } from '../graph';
import { isErratic } from '../reads';
import type { Place, Term, Variable } from '../term';
import { type AccessType, accessTypeOf, typesMayAlias, untyped } from './access-type';
import { distanceOf, type Extent, extentOf, moveExtent } from './extent';
import type { Pointers } from './pointers';
import {
  anyParameters,
  Beyond,
  escapedTargets,
  isAutomatic,
  noTargets,
  type Targets,
} from './targets';

/** Memory of which only the objects and the type are known. There is one for each description. */
export interface Region {
  readonly variables: BitSet;
  /** Those of the variables that outlive the call. */
  readonly statics: readonly Variable[];
  readonly beyond: number;
  /** All the objects outside this call that it may lie in, where they are known. */
  readonly objects: ReadonlySet<string> | undefined;
  /** The least `beyond` with which an unknown pointer reaches one of the variables. */
  readonly exposure: number;
  /** Whether it is accessed by name, as against through a pointer. */
  readonly named: boolean;
  readonly type: AccessType;
}

/** Where a place lies. */
export interface Location {
  readonly place: Place;
  /** The variable that it is certainly in, or else the pointer that its extent counts from. */
  readonly root: Variable | Term;
  readonly extent: Extent;
  readonly region: Region;
  /** The terms on whose values it depends which storage the place is. */
  readonly locators: readonly Term[];
  /** Whether they may have other values each time they are evaluated. */
  readonly wanders: boolean;
  /** Whether it is in a private variable, which nothing but that variable's name can touch. */
  readonly isPrivate: boolean;
}

/** No pointer reaches it, unless this function made that pointer. */
const unexposed = Beyond.named + 1;

const noObjects: ReadonlySet<string> = new Set();

export class Locations {
  private readonly byPlace: Location[] = [];
  private readonly regions = new Map<string, Region>();

  constructor(
    private readonly graph: Graph,
    private readonly pointers: Pointers,
    private readonly escaped: BitSet,
  ) {}

  of(place: Place): Location {
    return (this.byPlace[place.id] ??= this.locate(place));
  }

  /** The whole of every object that the targets point into. */
  wholeOf(targets: Targets): Region {
    return this.region(targets, untyped, false);
  }

  private locate(place: Place): Location {
    const { root, distance, targets } = this.anchor(place.base);
    const extent = moveExtent(extentOf(place), distance);
    const named = root.kind === 'variable';
    const isPrivate = named && this.pointers.isPrivate(root);
    const type = this.graph.strictAliasing && !isPrivate ? accessTypeOf(place) : untyped;
    const region = this.region(targets, type, named);
    const locators = place.locators.filter(
      (term) =>
        term.kind !== 'constant' && !(term === place.base && named && distance !== undefined),
    );
    const wanders = locators.some(isErratic);
    return { place, root, extent, region, locators, wanders, isPrivate };
  }

  private anchor(base: Variable | Term): {
    root: Variable | Term;
    distance: number | undefined;
    targets: Targets;
  } {
    if (base.kind === 'variable') {
      return { root: base, distance: 0, targets: { ...noTargets, variables: BitSet.of(base.id) } };
    }
    const targets = this.pointers.targetsOf(base);
    if (targets.beyond === Beyond.nothing && targets.variables.size === 1) {
      const root = this.graph.terms.variables[targets.variables.members()[0]];
      return { root, distance: targets.offset, targets };
    }

    let root = base;
    let distance = 0;
    while (root.kind === 'offset') {
      const step = distanceOf(root);
      if (step === undefined) break;
      distance += step;
      root = root.pointer;
    }
    // A pointer that is never given an address is not trusted to point nowhere.
    return { root, distance, targets: targets === noTargets ? escapedTargets : targets };
  }

  private region(targets: Targets, type: AccessType, named: boolean): Region {
    const ids = targets.variables.members();
    const key = `${ids.join()} ${targets.beyond} ${targets.parameters} ${named} ${type.key}`;
    let region = this.regions.get(key);
    if (!region) {
      let { beyond, parameters } = targets;
      let exposure = unexposed;
      const statics: Variable[] = [];
      for (const id of ids) {
        const variable = this.graph.terms.variables[id];
        exposure = Math.min(exposure, this.exposureOf(variable));
        if (!isAutomatic(variable)) statics.push(variable);
        if (variable.unplaced)
          [beyond, parameters] = [Math.max(beyond, Beyond.older), anyParameters];
      }
      const objects =
        parameters === anyParameters ? undefined : this.objectsOf(statics, parameters);
      region = { variables: targets.variables, statics, beyond, objects, exposure, named, type };
      this.regions.set(key, region);
    }
    return region;
  }

  private objectsOf(statics: readonly Variable[], parameters: number): ReadonlySet<string> {
    if (statics.length === 0 && parameters === 0) return noObjects;
    const passed = this.graph.parameters.filter((_, position) => parameters & (1 << position));
    return new Set([
      ...statics.map(({ key, name }) => key ?? name),
      ...passed.flatMap(({ pointees }) => pointees ?? []),
    ]);
  }

  private exposureOf(variable: Variable): number {
    if (!isAutomatic(variable)) return variable.unaddressed ? Beyond.named : Beyond.older;
    return this.escaped.has(variable.id) ? Beyond.escaped : unexposed;
  }
}

/** Whether two accesses with different roots may touch the same storage. */
export function regionsMeet(a: Region, b: Region): boolean {
  // Where the function itself points both at one variable, types are no excuse: compilers honour
  // such punning, and code relies on it.
  if (a.variables.intersects(b.variables)) return true;
  const mayBeSameObject =
    a.beyond >= b.exposure ||
    b.beyond >= a.exposure ||
    (a.beyond !== Beyond.nothing && b.beyond !== Beyond.nothing);
  if (!mayBeSameObject || (a.objects && b.objects && areDisjoint(a.objects, b.objects)))
    return false;
  return (a.named && b.named) || typesMayAlias(a.type, b.type);
}

function areDisjoint(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  for (const object of a) if (b.has(object)) return false;
  return true;
}

/** Whether only this function can reach the region, and only by the variable's name or address. */
export function isSecluded(region: Region): boolean {
  return region.beyond === Beyond.nothing && region.exposure === unexposed;
}

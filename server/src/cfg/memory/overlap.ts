import type { Place, Step } from '../term';
import { mayLeaveArray } from './extent';
import { type Location, regionsMeet } from './locations';

/**
 * How the storage of one place relates to that of another, at one moment. `same` is the same bits
 * and the same type, so that one holds what the other was given. `covers` includes all of the other.
 */
export type Overlap = 'same' | 'covers' | 'maybe' | 'no';

export function overlapOf(a: Location, b: Location): Overlap {
  if (a.root !== b.root) return regionsMeet(a.region, b.region) ? 'maybe' : 'no';
  if (a.wanders || b.wanders) {
    return a.root.kind === 'variable' && areApart(a, b) ? 'no' : 'maybe';
  }
  if (a.place === b.place) return 'same';
  return byExtents(a, b) ?? byPaths(a.place, b.place);
}

function byExtents(a: Location, b: Location): Overlap | undefined {
  if (areApart(a, b)) return 'no';
  const [outer, inner] = [a.extent, b.extent];
  if (!outer.fixed || outer.end === Infinity) return undefined;
  if (outer.start > inner.start || outer.end < inner.end) return undefined;
  const isSameBits = inner.fixed && outer.start === inner.start && outer.end === inner.end;
  const { type } = a.place.shape;
  return isSameBits && type === b.place.shape.type && type.kind !== 'other' ? 'same' : 'covers';
}

function areApart(a: Location, b: Location): boolean {
  return a.extent.end <= b.extent.start || b.extent.end <= a.extent.start;
}

/** For what offsets cannot settle: `a[i].x` against `a[j].y` or `a[i]`, and unknown layouts. */
function byPaths(a: Place, b: Place): Overlap {
  const [left, right] = [pathTo(a), pathTo(b)];
  if (left.includes(b)) return 'maybe';
  if (right.includes(a)) return right.some(mayLeaveArray) ? 'maybe' : 'covers';
  if (left[0] !== right[0] || left.some(mayLeaveArray) || right.some(mayLeaveArray)) return 'maybe';

  for (let depth = 1; depth < Math.min(left.length, right.length); depth++) {
    const relation = compareSteps(left[depth].step, right[depth].step);
    if (relation !== 'alike') return relation;
  }
  return 'maybe';
}

/** `alike` steps lead to objects of one type, which are the same or lie apart. */
function compareSteps(a: Step | undefined, b: Step | undefined): 'alike' | 'maybe' | 'no' {
  if (a?.kind === 'index' && b?.kind === 'index') {
    const areConstants = a.index.kind === 'constant' && b.index.kind === 'constant';
    return areConstants && a.index.value !== b.index.value ? 'no' : 'alike';
  }
  if (a?.kind !== 'member' || b?.kind !== 'member' || a.record !== b.record) return 'maybe';
  if (a.name === b.name && a.offset === b.offset) return 'alike';
  return a.inUnion ? 'maybe' : 'no';
}

/** The places from the outermost one down to this. */
function pathTo(place: Place): Place[] {
  return place.parent ? [...pathTo(place.parent), place] : [place];
}

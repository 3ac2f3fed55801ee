import type { Place, Term } from '../term';

/** The bits that a place may occupy, counted from its base. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  /** Whether it starts at `start`, as against anywhere within the extent. */
  readonly fixed: boolean;
}

export const anywhere: Extent = { start: -Infinity, end: Infinity, fixed: false };

export function extentOf(place: Place): Extent {
  const { parent, step } = place;
  const bits = place.shape.bits || Infinity;
  if (!parent || !step) return { start: 0, end: bits, fixed: true };

  const outer = extentOf(parent);
  const distance =
    step.kind === 'member' ? step.offset : scaled(step.index, place.shape.bits || undefined);
  if (outer.fixed && distance !== undefined && !isPastEnd(place)) {
    return { start: outer.start + distance, end: outer.start + distance + bits, fixed: true };
  }
  return { start: outer.start, end: mayLeaveArray(place) ? Infinity : outer.end, fixed: false };
}

export function moveExtent(extent: Extent, distance: number | undefined): Extent {
  if (distance === undefined) return anywhere;
  return { start: extent.start + distance, end: extent.end + distance, fixed: extent.fixed };
}

/** Whether the place is an element of a member such as `data[]` or `data[1]`, which idiom stretches. */
export function mayLeaveArray(place: Place): boolean {
  const { step, parent } = place;
  if (step?.kind !== 'index' || parent?.step?.kind !== 'member') return false;
  return (step.length ?? 0) <= 1 || isPastEnd(place);
}

/** The bits that pointer arithmetic adds, if they are a constant. */
export function distanceOf(term: Extract<Term, { kind: 'offset' }>): number | undefined {
  return scaled(term.index, term.stride === undefined ? undefined : term.stride * 8);
}

function isPastEnd({ step }: Place): boolean {
  if (step?.kind !== 'index' || step.index.kind !== 'constant') return false;
  return step.length !== undefined && step.index.value >= step.length;
}

/** Larger offsets would lose bits when they are added up as JavaScript numbers. */
const largestDistance = 2 ** 44;

function scaled(index: Term, bits: number | undefined): number | undefined {
  if (index.kind !== 'constant' || bits === undefined) return undefined;
  const distance = Number(index.value) * bits;
  return Math.abs(distance) < largestDistance ? distance : undefined;
}

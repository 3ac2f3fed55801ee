/**
 * C's rule that an object is accessed only as its own type (C17 6.5p7), used more timidly than
 * compilers do: signedness and names are ignored, all pointers are alike, and members of two
 * different struct types may be the same storage if they lie at the same offset.
 */
import type { Place } from '../term';
import { mayLeaveArray } from './extent';

export interface AccessType {
  readonly key: string;
  /** The kind and size of a scalar. Absent for an access that may touch any type. */
  readonly scalar: string | undefined;
  /** For each struct type that the access goes through, which member it takes. */
  readonly members: ReadonlyMap<string, string>;
  /** For a scalar in structs, the bits of each that it may lie in. */
  readonly offsets: readonly Bits[];
  /** Whether it is a whole variable of scalar type, and so no member of anything. */
  readonly standsAlone: boolean;
}

type Bits = readonly [start: number, end: number];

export const untyped: AccessType = {
  key: '',
  scalar: undefined,
  members: new Map(),
  offsets: [],
  standsAlone: false,
};

export function accessTypeOf(place: Place): AccessType {
  const { type, bits } = place.shape;
  const standsAlone = place.base.kind === 'variable' && !place.parent && type.kind !== 'other';
  const isBitField = type.name.includes(':');
  let isTyped = type.kind !== 'other' && bits !== undefined && !isBitField;
  const members = new Map<string, string>();

  for (let part: Place | undefined = place; part; part = part.parent) {
    const { step, shape } = part;
    if (mayLeaveArray(part) || (shape.aliasesAll && !step && part !== place)) return untyped;
    if (shape.aliasesAll && !isLoneCharacter(part)) isTyped = false;
    if (step?.kind !== 'member') continue;
    if (step.inUnion) {
      // Inside a union, two structs of one type may overlap in part.
      members.clear();
      isTyped = false;
    } else {
      members.set(step.record, `${step.name} ${step.offset}`);
    }
  }

  const scalar = isTyped ? `${type.kind}${bits}` : undefined;
  const offsets = isTyped && members.size > 0 ? offsetsOf(place) : [];
  let key = `${scalar} ${standsAlone} ${offsets.length}`;
  for (const [record, member] of members) key += ` ${record}.${member}`;
  return { key, scalar, members, offsets, standsAlone };
}

export function typesMayAlias(a: AccessType, b: AccessType): boolean {
  if (a.scalar !== undefined && b.scalar !== undefined && a.scalar !== b.scalar) return false;
  if (a.offsets.length > 0 && b.standsAlone) return false;
  if (b.offsets.length > 0 && a.standsAlone) return false;
  return membersMayAlias(a, b) && mayShareOffset(a.offsets, b.offsets);
}

/** What still holds where the code puns in plain sight: two members of one struct lie apart. */
export function membersMayAlias(a: AccessType, b: AccessType): boolean {
  for (const [record, member] of a.members) {
    if ((b.members.get(record) ?? member) !== member) return false;
  }
  return true;
}

/** A `char` variable or member is an object of that type, and no byte of something else. */
function isLoneCharacter({ base, step, shape }: Place): boolean {
  const isDeclared = step ? step.kind === 'member' : base.kind === 'variable';
  return isDeclared && shape.type.kind === 'integer' && shape.bits === 8;
}

function offsetsOf(place: Place): Bits[] {
  const offsets: Bits[] = [];
  let [start, end] = [0, place.shape.bits ?? Infinity];
  for (let part = place; part.parent && part.step; part = part.parent) {
    if (part.step.kind === 'index') {
      [start, end] = [0, part.parent.shape.bits || Infinity];
    } else {
      const { offset } = part.step;
      [start, end] = offset === undefined ? [0, Infinity] : [start + offset, end + offset];
      offsets.push([start, end]);
    }
  }
  return offsets;
}

/** Code often casts between structs that begin alike, though C allows it only inside a union. */
function mayShareOffset(a: readonly Bits[], b: readonly Bits[]): boolean {
  if (a.length === 0 || b.length === 0) return true;
  return a.some(([start, end]) => b.some((other) => start < other[1] && other[0] < end));
}

/**
 * C's rule that an object is accessed only as its own type (C17 6.5p7), used more timidly than
 * compilers do: signedness and names are ignored, all pointers are alike, and members of two
 * different struct types may be the same storage.
 */
import type { Place } from '../term';
import { mayLeaveArray } from './extent';

export interface AccessType {
  readonly key: string;
  /** The kind and size of a scalar. Absent for an access that may touch any type. */
  readonly scalar: string | undefined;
  /** For each struct type that the access goes through, which member it takes. */
  readonly members: ReadonlyMap<string, string>;
  /** Whether it is a whole variable of scalar type, and so no member of anything. */
  readonly standsAlone: boolean;
}

export const untyped: AccessType = {
  key: '',
  scalar: undefined,
  members: new Map(),
  standsAlone: false,
};

export function accessTypeOf(place: Place): AccessType {
  const { type, bits } = place.shape;
  const isBitField = type.name.includes(':');
  let isTyped = type.kind !== 'other' && bits !== undefined && !isBitField;
  const members = new Map<string, string>();

  for (let part: Place | undefined = place; part; part = part.parent) {
    const { step, shape } = part;
    if (mayLeaveArray(part) || (shape.aliasesAll && !step && part !== place)) return untyped;
    if (shape.aliasesAll) isTyped = false;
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
  const standsAlone = place.base.kind === 'variable' && !place.parent && type.kind !== 'other';
  return { key: `${scalar} ${standsAlone} ${[...members].join()}`, scalar, members, standsAlone };
}

export function typesMayAlias(a: AccessType, b: AccessType): boolean {
  if (a.scalar !== undefined && b.scalar !== undefined && a.scalar !== b.scalar) return false;
  if ((a.standsAlone && isTypedMember(b)) || (b.standsAlone && isTypedMember(a))) return false;
  for (const [record, member] of a.members) {
    if ((b.members.get(record) ?? member) !== member) return false;
  }
  return true;
}

function isTypedMember(type: AccessType): boolean {
  return type.scalar !== undefined && type.members.size > 0;
}

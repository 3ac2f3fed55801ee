/**
 * What a callee writes, by name and type. A helper that only does `p->count++` and `total++` has
 * the *footprint* "the member `count` of its struct, and the global `total`", so a test of
 * `q->mode` or of `verbose` still holds after the call. It is plain data, as summaries are.
 */
import { mostAccessesInFootprint } from '../../budgets';
import { type AccessType, membersMayAlias, typesMayAlias, untyped } from './access-type';
import type { Region } from './locations';
import { Beyond } from './targets';

/** Sorted by key. Where there is no footprint, anything within reach may be written. */
export type Footprint = readonly Access[];

export type Access = { readonly key: string } & (
  | { readonly kind: 'pointer'; readonly type: AccessType }
  /** `isAddressed` is false where no pointer can lead to the variable. */
  | {
      readonly kind: 'global';
      readonly global: string;
      readonly isAddressed: boolean;
      readonly type: AccessType;
    }
  /** The library's own writes to a `FILE`, which macros such as `feof` may read. */
  | { readonly kind: 'stream'; readonly record: string }
);

export function streamFootprint(record: string): Footprint {
  return [{ kind: 'stream', key: `stream ${record}`, record }];
}

/** The footprint of writes to the region, made as `inner` says if a callee makes them. */
export function footprintIn(region: Region, inner?: Footprint): Footprint | undefined {
  const { type } = region;
  const named = region.statics.map(({ key = '', unaddressed }): Access => {
    const isAddressed = !unaddressed;
    return { kind: 'global', key: `${key}: ${type.key}`, global: key, isAddressed, type };
  });
  if (region.beyond === Beyond.nothing) return named;
  if (inner) return [...named, ...inner];
  const isAnything = type === untyped || (type.scalar === undefined && type.members.size === 0);
  if (isAnything || region.statics.some(({ unplaced }) => unplaced)) return undefined;
  return [...named, { kind: 'pointer', key: `* ${type.key}`, type }];
}

export function joinFootprints(all: Iterable<Footprint | undefined>): Footprint | undefined {
  const byKey = new Map<string, Access>();
  for (const footprint of all) {
    if (!footprint) return undefined;
    for (const access of footprint) byKey.set(access.key, access);
    if (byKey.size > mostAccessesInFootprint) return undefined;
  }
  return [...byKey.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** `inPlainSight`: the caller itself passes the region's address, so its type is no excuse. */
export function mayTouch(access: Access, region: Region, inPlainSight: boolean): boolean {
  const { type } = region;
  switch (access.kind) {
    case 'stream':
      return inPlainSight || type.members.has(access.record) || type.scalar === undefined;
    case 'pointer':
      if (inPlainSight) return membersMayAlias(access.type, type);
      return isWithinPointersReach(region) && typesMayAlias(access.type, type);
    case 'global':
      if (region.statics.some(({ key, unplaced }) => key === access.global || unplaced)) {
        return !region.named || membersMayAlias(access.type, type);
      }
      if (!access.isAddressed || region.beyond === Beyond.nothing) return false;
      return region.objects?.has(access.global) !== false && typesMayAlias(access.type, type);
  }
}

function isWithinPointersReach({ beyond, exposure }: Region): boolean {
  return beyond !== Beyond.nothing || exposure <= Beyond.escaped;
}

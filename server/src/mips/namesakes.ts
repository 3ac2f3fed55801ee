import { mostNamesakes } from '../budgets';
import { append } from '../cfg/lists';
import type { Place } from '../cfg/term';

/**
 * Finds the places that differ from one in their pointers and indexes alone, as `p->len` does from
 * `q->len`. They are the same storage wherever those have the same values.
 */
export class Namesakes {
  private readonly byPattern = new Map<string, Place[]>();
  private readonly members = new Map<Place, Place[]>();
  private readonly byPlace = new Map<Place, readonly Place[]>();

  constructor(places: readonly Place[]) {
    const patterns = new Map<Place | undefined, string>();
    for (const place of places) {
      const pattern = `${patterns.get(place.parent) ?? rootOf(place)}${stepOf(place)}`;
      patterns.set(place, pattern);
      append(this.byPattern, pattern, place);
      if (place.parent && place.step?.kind === 'member') append(this.members, place.parent, place);
    }
    for (const alike of this.byPattern.values()) {
      if (alike.length < 2) continue;
      for (const place of alike) this.byPlace.set(place, alike);
    }
  }

  has(place: Place, other: Place): boolean {
    const alike = this.byPlace.get(place);
    return alike !== undefined && alike === this.byPlace.get(other);
  }

  /** The member of `source` that corresponds to a member of `copy`, if the function names it. */
  counterpart(member: Place | undefined, copy: Place, source: Place): Place | undefined {
    if (member === copy) return source;
    const parent = member?.step?.kind === 'member' && this.counterpart(member.parent, copy, source);
    if (!parent) return undefined;
    return this.members.get(parent)?.find((other) => stepOf(other) === stepOf(member));
  }

  /** The ones nearest to it in the source, if there are many. */
  of(place: Place): Place[] {
    const alike = this.byPlace.get(place) ?? [];
    const start = Math.max(0, alike.indexOf(place) - mostNamesakes / 2);
    return alike.slice(start, start + mostNamesakes + 1).filter((other) => other !== place);
  }
}

function rootOf({ base }: Place): string {
  return base.kind === 'variable' ? `${base.id}` : '*';
}

function stepOf({ id, step, shape }: Place): string {
  // Elements of unknown size may lie at any distance.
  if (step?.kind === 'index' && shape.bits === undefined) return `[${id}]`;
  const selector = step?.kind === 'member' ? `.${step.record} ${step.name} ${step.offset}` : '[';
  return `${selector} ${shape.type.id} ${shape.bits} ${shape.volatile}`;
}

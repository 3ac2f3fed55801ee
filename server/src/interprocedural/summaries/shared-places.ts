import { mostSharedPlaces } from '../../budgets';
import type { Instruction } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import type { Location } from '../../cfg/summary';
import type { Place } from '../../cfg/term';
import type { Origins } from './origins';

/** Memory that both a function and its callers can name: `*out`, `p->len`, a global. */
export interface SharedPlace {
  /** Its bit in a set of shared places. */
  readonly bit: number;
  readonly place: Place;
  readonly location: Location;
  /** The position of the argument that points at it, unless it is in a global. */
  readonly argument: number | undefined;
}

interface Candidate {
  readonly location: Location;
  readonly places: Place[];
  /** The lowest are chosen. */
  rank: number;
}

/** The shared places that a summary lists one by one. The rest fall under its general effects. */
export class SharedPlaces {
  readonly all: readonly SharedPlace[];
  /** The set of those that arguments point at or into, and of those that they point at. */
  readonly outputs: number;
  readonly wholeOutputs: number;
  private readonly byPlace = new Map<Place, SharedPlace>();

  constructor(
    private readonly memory: Memory,
    private readonly origins: Origins,
    instructions: readonly Instruction[],
  ) {
    const chosen = this.candidatesIn(instructions)
      .sort((a, b) => a.rank - b.rank)
      .slice(0, mostSharedPlaces)
      // A whole comes before its members, so that its write does not hide theirs.
      .sort((a, b) => a.location.path.length - b.location.path.length);
    this.all = chosen.map(({ location, places }, index) => {
      const argument = location.root.kind === 'argument' ? location.root.argument : undefined;
      const shared = { bit: 1 << index, place: places[0], location, argument };
      for (const place of places) this.byPlace.set(place, shared);
      return shared;
    });
    this.outputs = this.where(({ argument }) => argument !== undefined);
    this.wholeOutputs = this.outputs & this.where(({ location }) => location.path.length === 0);
  }

  of(place: Place): SharedPlace | undefined {
    return this.byPlace.get(place);
  }

  in(set: number): SharedPlace[] {
    return this.all.filter(({ bit }) => set & bit);
  }

  where(test: (shared: SharedPlace) => boolean): number {
    return this.all.reduce((set, shared) => (test(shared) ? set | shared.bit : set), 0);
  }

  private candidatesIn(instructions: readonly Instruction[]): Candidate[] {
    const byKey = new Map<string, Candidate>();
    const byPlace = new Map<Place, Candidate | undefined>();
    const candidateFor = (place: Place): Candidate | undefined => {
      const location = this.locationOf(this.memory.resolve(place));
      if (!location) return undefined;
      const key = keyOf(location);
      const candidate = byKey.get(key) ?? { location, places: [], rank: Infinity };
      byKey.set(key, candidate);
      candidate.places.push(place);
      return candidate;
    };
    for (const instruction of instructions) {
      for (const place of placesOf(instruction)) {
        if (this.origins.ofPlace(place) === 0) continue;
        if (!byPlace.has(place)) byPlace.set(place, candidateFor(place));
        const candidate = byPlace.get(place);
        if (candidate) candidate.rank = Math.min(candidate.rank, rankOf(candidate, instruction));
      }
    }
    return [...byKey.values()];
  }

  private locationOf(place: Place): Location | undefined {
    const { base, parent, step, shape } = place;
    if (parent) {
      const outer = step?.kind === 'member' ? this.locationOf(parent) : undefined;
      if (!outer || step?.kind !== 'member' || step.offset === undefined) return undefined;
      return { root: outer.root, path: [...outer.path, { step, shape }] };
    }
    if (base.kind === 'variable') {
      const { key, name, storage, constant, unplaced, unaddressed } = base;
      if (key === undefined || constant || unplaced) return undefined;
      const variable = { key, name, storage, shape, constant, unplaced, unaddressed };
      return { root: { kind: 'global', variable }, path: [] };
    }
    const argument = this.origins.argumentOf(base);
    if (argument === undefined || shape.bits === undefined) return undefined;
    return { root: { kind: 'argument', argument, shape }, path: [] };
  }
}

/** The places that an instruction names as read or written. */
export function placesOf(instruction: Instruction): readonly Place[] {
  if (instruction.kind === 'assign' || instruction.kind === 'use') return [instruction.place];
  return instruction.kind === 'clobber' && instruction.places !== 'all' ? instruction.places : [];
}

/** Out-parameters matter most, then the function's own writes, its own reads, and its callees'. */
function rankOf({ location }: Candidate, instruction: Instruction): number {
  const { root, path } = location;
  const isRead = instruction.kind === 'use';
  if (root.kind === 'argument' && path.length === 0) return isRead ? 1 : 0;
  const depth = 'through' in instruction ? (instruction.through?.functions.length ?? 0) : 0;
  return 2 + 4 * depth + (isRead ? 2 : 0) + (root.kind === 'global' ? 1 : 0);
}

function keyOf({ root, path }: Location): string {
  const start = root.kind === 'global' ? root.variable.key : `${root.argument} ${root.shape?.bits}`;
  const shape = path.at(-1)?.shape ?? (root.kind === 'global' ? root.variable.shape : root.shape);
  const members = path.map(({ step }) => `${step.record} ${step.name} ${step.offset}`);
  return `${start} ${members.join()} ${shape?.type.id} ${shape?.volatile}`;
}

import { attached } from '../cfg/attached';
import { BitSet } from '../cfg/bit-set';
import type { Instruction } from '../cfg/instruction';
import { append } from '../cfg/lists';
import type { Memory } from '../cfg/memory';
import type { Site } from '../cfg/site';
import type { Place, Variable } from '../cfg/term';
import type { Definition } from './facts';

export function isWrite({ kind }: Instruction): boolean {
  return kind === 'assign' || kind === 'call' || kind === 'clobber' || kind === 'declare';
}

/**
 * The places that may name what an instruction writes, now or after their pointers and indexes have
 * changed: `a[i] = 0` does not write `a[i + 1]`, but that is its name after `i--`.
 */
export function everWrittenBy(memory: Memory, instruction: Instruction): BitSet {
  let places = memory.writtenBy(instruction);
  if (instruction.kind === 'assign') places = places.union(memory.overlapping(instruction.place));
  if (instruction.kind === 'clobber' && instruction.places !== 'all') {
    for (const place of instruction.places) places = places.union(memory.overlapping(place));
  }
  return places;
}

/** Whether the place can have a value before the function gives it one. */
export function hasValueOnEntry(memory: Memory, place: Place): boolean {
  const storage = memory.variableOf(place)?.storage;
  return storage !== 'local' && storage !== 'parameter' && storage !== 'temporary';
}

export const entryDefinition: Definition = { kind: 'entry', site: undefined };

const definitionsAt = attached<Site, Definition[]>(() => []);

/** What a write is to a place that it reaches. `hasMoved`: the place was other storage back then. */
export function definitionAt(
  memory: Memory,
  site: Site,
  place: Place,
  hasMoved: boolean,
): Definition {
  const kind = kindOf(memory, site.instruction, place, hasMoved);
  const known = definitionsAt(site);
  let definition = known.find((each) => each.kind === kind);
  if (!definition) known.push((definition = { kind, site }));
  return definition;
}

function kindOf(
  memory: Memory,
  write: Instruction,
  place: Place,
  hasMoved: boolean,
): Definition['kind'] {
  if (write.kind === 'declare') return 'uninitialized';
  if (write.kind !== 'assign') return 'possible';
  if (write.role === 'parameter') return memory.variableOf(place) ? 'parameter' : 'possible';
  const writesAll = memory.overwrittenBy(write).has(place.id);
  const isCertain = writesAll || memory.overlap(place, write.place) === 'covers';
  return isCertain && !hasMoved ? 'assignment' : 'possible';
}

/** Numbered facts that each belong to a place, looked up by the memory model's sets of places. */
export class FactsByPlace {
  private readonly byPlace = new Map<number, number[]>();
  private readonly byVariable = new Map<Variable, BitSet>();
  private readonly places: BitSet;
  private readonly answers = new Map<BitSet, BitSet>();

  /** `placeOf` has a place for each fact. */
  constructor(memory: Memory, placeOf: readonly Place[]) {
    const inVariables = new Map<Variable, number[]>();
    placeOf.forEach((place, fact) => {
      append(this.byPlace, place.id, fact);
      const variable = memory.variableOf(place);
      if (variable) append(inVariables, variable, fact);
    });
    for (const [variable, facts] of inVariables) this.byVariable.set(variable, BitSet.from(facts));
    this.places = BitSet.from([...this.byPlace.keys()]);
  }

  about(places: BitSet): BitSet {
    if (!places.intersects(this.places)) return BitSet.empty;
    let facts = this.answers.get(places);
    if (!facts) {
      const found: number[] = [];
      for (const id of places.intersect(this.places).members()) {
        for (const fact of this.byPlace.get(id) ?? []) found.push(fact);
      }
      facts = BitSet.from(found);
      this.answers.set(places, facts);
    }
    return facts;
  }

  inside(variable: Variable): BitSet {
    return this.byVariable.get(variable) ?? BitSet.empty;
  }
}

import { BitSet } from '../bit-set';
import type { Call, Clobber, Instruction } from '../instruction';
import type { Place, Term } from '../term';
import type { Escapes } from './escapes';
import type { Footprint } from './footprint';
import type { Locations, Region } from './locations';
import type { PlaceIndex } from './place-index';
import type { Pointers } from './pointers';
import { calleeTargets, escapedTargets, joinTargets } from './targets';

/** The places of an index whose storage each kind of instruction may write or read. */
export class Accesses {
  private readonly escapedMemory: Region;

  constructor(
    private readonly pointers: Pointers,
    private readonly escapes: Escapes,
    private readonly locations: Locations,
  ) {
    this.escapedMemory = locations.wholeOf(calleeTargets);
  }

  writes(instruction: Instruction, index: PlaceIndex): BitSet {
    switch (instruction.kind) {
      case 'assign': {
        const written = this.atPlace(instruction.place, instruction, index);
        const isNamed = instruction.place.base.kind === 'variable';
        return isNamed ? written : written.without(index.constant);
      }
      case 'call': {
        const { result } = instruction;
        const written = this.writtenByCallee(instruction, index);
        const returned = result ? this.atPlace(result, instruction, index) : BitSet.empty;
        return written.without(index.constant).union(returned);
      }
      case 'clobber':
        return this.byClobber(instruction, index).without(index.constant);
      default:
        return BitSet.empty;
    }
  }

  reads(instruction: Instruction, index: PlaceIndex): BitSet {
    switch (instruction.kind) {
      case 'use':
        return this.atPlace(instruction.place, instruction, index);
      case 'call':
        return this.readByCallee(instruction, index);
      case 'clobber':
        // What a callee reads is told by its call. Anything else is as free to read as to write.
        return instruction.through ? BitSet.empty : this.byClobber(instruction, index);
      default:
        return BitSet.empty;
    }
  }

  /** The whole of each object that an argument may point into. */
  behind(argument: Term): Region {
    const targets = this.pointers.targetsOf(argument);
    const isPointer = argument.type.kind === 'pointer';
    return this.locations.wholeOf(isPointer ? targets : joinTargets(targets, escapedTargets));
  }

  /** An unknown callee needs no arguments looked at: all that it is given has escaped. */
  private writtenByCallee(call: Call, index: PlaceIndex): BitSet {
    const { effects } = call;
    const within = (region: Region, footprint: Footprint | undefined): BitSet => {
      const places = this.inRegion(region, call, index);
      if (!footprint || places.isEmpty) return places;
      return places.intersect(index.underFootprint(footprint, region.variables));
    };
    if (!effects) return within(this.escapedMemory, undefined);
    return argumentsAt(call, effects.writesThrough).reduce(
      (places, argument) => places.union(within(this.behind(argument), effects.throughFootprint)),
      effects.writesEscaped ? within(this.escapedMemory, effects.escapedFootprint) : BitSet.empty,
    );
  }

  private readByCallee(call: Call, index: PlaceIndex): BitSet {
    const { readsEscaped = true, readsThrough = [] } = call.effects ?? {};
    return argumentsAt(call, readsThrough).reduce(
      (places, argument) => places.union(this.inRegion(this.behind(argument), call, index)),
      readsEscaped ? this.inRegion(this.escapedMemory, call, index) : BitSet.empty,
    );
  }

  private byClobber(clobber: Clobber, index: PlaceIndex): BitSet {
    if (clobber.places === 'all') return index.all;
    let places = clobber.escaped ? this.inRegion(this.escapedMemory, clobber, index) : BitSet.empty;
    for (const place of clobber.places) places = places.union(this.atPlace(place, clobber, index));
    return places;
  }

  private atPlace(place: Place, instruction: Instruction, index: PlaceIndex): BitSet {
    const location = this.locations.of(place);
    const { overlapped } = index.touchedBy(location);
    if (location.region.named) return overlapped;
    return overlapped.without(this.outOfReach(location.region, instruction, index));
  }

  private inRegion(region: Region, instruction: Instruction, index: PlaceIndex): BitSet {
    return index.meeting(region).without(this.outOfReach(region, instruction, index));
  }

  /** The places in locals that the region will come to include, once they have escaped. */
  private outOfReach(region: Region, instruction: Instruction, index: PlaceIndex): BitSet {
    return index.inside(this.escapes.notYetAt(instruction).without(region.variables));
  }
}

export function argumentsAt(call: Call, positions: readonly number[]): Term[] {
  return call.arguments.filter((_, position) => positions.includes(position));
}

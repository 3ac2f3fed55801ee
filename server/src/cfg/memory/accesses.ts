import { BitSet } from '../bit-set';
import type { Call, Clobber, Instruction } from '../instruction';
import type { Place } from '../term';
import type { Escapes } from './escapes';
import type { Locations, Region } from './locations';
import type { PlaceIndex } from './place-index';
import type { Pointers } from './pointers';
import { escapedTargets, joinTargets } from './targets';

/** The places of an index whose storage each kind of instruction may write or read. */
export class Accesses {
  private readonly escapedMemory: Region;

  constructor(
    private readonly pointers: Pointers,
    private readonly escapes: Escapes,
    private readonly locations: Locations,
  ) {
    this.escapedMemory = locations.wholeOf(escapedTargets);
  }

  writes(instruction: Instruction, index: PlaceIndex): BitSet {
    switch (instruction.kind) {
      case 'assign': {
        const written = this.atPlace(instruction.place, instruction, index);
        const isNamed = instruction.place.base.kind === 'variable';
        return isNamed ? written : written.without(index.constant);
      }
      case 'call': {
        const { effects, result } = instruction;
        const written = this.byCallee(
          instruction,
          effects?.writesEscaped,
          effects?.writesThrough,
          index,
        );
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
      case 'call': {
        const { effects } = instruction;
        return this.byCallee(instruction, effects?.readsEscaped, effects?.readsThrough, index);
      }
      case 'clobber':
        // What a callee reads is told by its call. Anything else is as free to read as to write.
        return instruction.through ? BitSet.empty : this.byClobber(instruction, index);
      default:
        return BitSet.empty;
    }
  }

  /** An unknown callee needs no `positions`: all that it is given has escaped. */
  private byCallee(
    call: Call,
    escaped: boolean | undefined,
    positions: readonly number[] | undefined,
    index: PlaceIndex,
  ): BitSet {
    let places = escaped === false ? BitSet.empty : this.inRegion(this.escapedMemory, call, index);
    for (const argument of call.arguments.filter((_, at) => positions?.includes(at))) {
      let targets = this.pointers.targetsOf(argument);
      if (argument.type.kind !== 'pointer') targets = joinTargets(targets, escapedTargets);
      places = places.union(this.inRegion(this.locations.wholeOf(targets), call, index));
    }
    return places;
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

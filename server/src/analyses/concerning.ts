import type { Instruction } from '../cfg/instruction';
import type { Memory } from '../cfg/memory';
import type { Place } from '../cfg/term';

/**
 * A quick test of whether an instruction may access any of some places in variables. Most name another
 * variable, and the memory model need not be asked about those.
 */
export function concerning(
  memory: Memory,
  places: readonly Place[],
): (instruction: Instruction) => boolean {
  const variables = new Set(places.map((place) => memory.variableOf(place)));
  const isAnyShared = [...variables].some((variable) => !variable || !memory.isPrivate(variable));
  return (instruction) => {
    switch (instruction.kind) {
      case 'assign':
      case 'use': {
        const { base } = instruction.place;
        if (base.kind !== 'variable') return isAnyShared;
        return variables.has(base) || base.unplaced;
      }
      case 'declare':
        return variables.has(instruction.variable);
      case 'call':
        return isAnyShared;
      default:
        return instruction.kind === 'clobber';
    }
  };
}

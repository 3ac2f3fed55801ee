import type { Call, CallEffects, Instruction } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import { argumentsAt } from '../../cfg/memory/accesses';
import { type Footprint, joinFootprints } from '../../cfg/memory/footprint';
import { elsewhere, type Origins } from './origins';
import { placesOf } from './shared-places';

/** The names and types of all that a function writes, whether its summary lists that or not. */
export function footprintsOf(
  memory: Memory,
  origins: Origins,
  instructions: readonly Instruction[],
): Pick<CallEffects, 'escapedFootprint' | 'throughFootprint'> {
  const escaped = new Set<Footprint | undefined>();
  const through = new Set<Footprint | undefined>();
  const note = (whose: number, find: () => Footprint | undefined): void => {
    if (whose & elsewhere && !escaped.has(undefined)) escaped.add(find());
    if (whose & ~elsewhere && !through.has(undefined)) through.add(find());
  };
  const noteCall = (call: Call): void => {
    const { effects } = call;
    if (!effects) return note(elsewhere | origins.ofAll(call.arguments), () => undefined);
    if (effects.writesEscaped) escaped.add(effects.escapedFootprint);
    for (const argument of argumentsAt(call, effects.writesThrough)) {
      const whose = origins.of(argument) | (argument.type.kind === 'pointer' ? 0 : elsewhere);
      note(whose, () => memory.footprintBehind(argument, effects.throughFootprint));
    }
  };

  for (const instruction of instructions) {
    if (instruction.kind === 'call') noteCall(instruction);
    if (instruction.kind !== 'assign' && instruction.kind !== 'clobber') continue;
    if (instruction.kind === 'clobber' && instruction.escaped) escaped.add(undefined);
    for (const place of placesOf(instruction)) {
      note(origins.ofPlace(place), () => memory.footprintOf(place));
    }
  }
  return { escapedFootprint: joinFootprints(escaped), throughFootprint: joinFootprints(through) };
}

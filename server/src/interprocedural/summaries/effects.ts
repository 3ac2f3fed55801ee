/** What a function may do to its callers' memory besides its listed reads and writes. */
import type { Graph } from '../../cfg/graph';
import type { Call, CallEffects, Instruction } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import type { Place } from '../../cfg/term';
import { footprintsOf } from './footprints';
import { elsewhere, type Origins } from './origins';
import { placesOf, type SharedPlaces } from './shared-places';

/** Each is a set of origins. */
interface Reach {
  written: number;
  read: number;
  captured: number;
}

/** What it writes or keeps on the way to an `exit` or a `longjmp` is nothing to its caller. */
export function effectsOf(
  graph: Graph,
  memory: Memory,
  origins: Origins,
  shared: SharedPlaces,
  instructions: readonly Instruction[],
  returning: readonly Instruction[],
): CallEffects {
  const total: Reach = { written: 0, read: 0, captured: 0 };
  let kept = 0;
  for (const instruction of instructions) {
    total.read |= unlistedReads(instruction, origins, shared);
    kept |= captures(instruction, graph, origins);
  }
  if (total.read & elsewhere) total.read |= kept;
  for (const instruction of returning) {
    total.written |= unlistedWrites(instruction, origins, shared);
    total.captured |= captures(instruction, graph, origins);
  }
  const positions = (set: number): number[] =>
    [...graph.parameters.keys()].filter((position) => set & (1 << position));
  return {
    writesEscaped: (total.written & elsewhere) !== 0,
    readsEscaped: (total.read & elsewhere) !== 0,
    writesThrough: positions(total.written),
    readsThrough: positions(total.read),
    captures: positions(total.captured),
    ...footprintsOf(memory, origins, returning),
  };
}

/** The origins of the memory that an instruction may write, other than listed places. */
export function unlistedWrites(
  instruction: Instruction,
  origins: Origins,
  shared: SharedPlaces,
): number {
  if (instruction.kind === 'call') {
    const { effects } = instruction;
    return byCallee(instruction, effects?.writesEscaped, effects?.writesThrough, origins);
  }
  if (instruction.kind === 'use') return 0;
  const escaped = instruction.kind === 'clobber' && instruction.escaped ? elsewhere : 0;
  return escaped | unlisted(placesOf(instruction), origins, shared);
}

function unlistedReads(instruction: Instruction, origins: Origins, shared: SharedPlaces): number {
  switch (instruction.kind) {
    case 'call': {
      const { effects } = instruction;
      return byCallee(instruction, effects?.readsEscaped, effects?.readsThrough, origins);
    }
    case 'use': {
      const { base } = instruction.place;
      if (base.kind === 'variable' && base.constant) return 0;
      return unlisted([instruction.place], origins, shared);
    }
    case 'clobber':
      if (instruction.through) return 0;
      return (instruction.escaped ? elsewhere : 0) | unlisted(placesOf(instruction), origins);
    default:
      return 0;
  }
}

function captures(instruction: Instruction, graph: Graph, origins: Origins): number {
  if (instruction.kind === 'call') {
    const kept = instruction.effects?.captures;
    return origins.ofAll(instruction.arguments.filter((_, at) => kept?.includes(at) ?? true));
  }
  if (instruction.kind !== 'assign') return 0;
  const { place, value, role } = instruction;
  const variable = origins.privateBase(place);
  if (role === 'parameter') {
    return variable ? 0 : 1 << graph.parameters.findIndex((each) => each === place.base);
  }
  // A caller expects a returned pointer to be one of its arguments, but not so an integer.
  const isDisguised = variable === graph.result && value.type.kind === 'integer';
  return !variable || isDisguised ? origins.of(value) : 0;
}

function byCallee(
  call: Call,
  escaped: boolean | undefined,
  positions: readonly number[] | undefined,
  origins: Origins,
): number {
  const passed = call.arguments.filter((_, at) => positions?.includes(at) ?? true);
  const mayPointAnywhere = passed.some(({ type }) => type.kind !== 'pointer');
  return origins.ofAll(passed) | (escaped !== false || mayPointAnywhere ? elsewhere : 0);
}

function unlisted(places: readonly Place[], origins: Origins, shared?: SharedPlaces): number {
  let set = 0;
  for (const place of places) if (!shared?.of(place)) set |= origins.ofPlace(place);
  return set;
}

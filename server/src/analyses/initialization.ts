import { BitSet } from '../cfg/bit-set';
import type { Instruction, Use } from '../cfg/instruction';
import type { Memory } from '../cfg/memory';
import { type Site, sitesOf } from '../cfg/site';
import type { Place, Term } from '../cfg/term';
import type { SeparableAnalysis } from '../dataflow/analysis';
import { type Effect, genKill } from '../dataflow/gen-kill';
import { concerning } from './concerning';
import type { Paths } from './paths';
import { everWrittenBy, FactsByPlace, isWrite } from './writes';

export interface Initialization extends SeparableAnalysis {
  /** The facts that the place has not been written since its declaration, and that it has. */
  unwritten(place: Place): number;
  written(place: Place): number;
  /** The places that some path leaves unwritten. */
  list(facts: BitSet): Place[];
}

/**
 * Which parts of locals may still lack a value; by default, of all that are read. The code gets
 * the benefit of the doubt: whatever may write some of a place counts as initializing it.
 * With `untilRead`, a place lacks a value only up to the first of the reads.
 */
export function initialization(
  paths: Pick<Paths, 'graph' | 'memory'>,
  reads: readonly Site<Use>[] = readsOfLocals(paths),
  untilRead = false,
): Initialization {
  const { graph, memory } = paths;
  const places = [...new Set(reads.map((read) => read.instruction.place))];
  const numbers = new Map(places.map((place, number) => [place, 2 * number]));
  const index = new FactsByPlace(
    memory,
    places.flatMap((place) => [place, place]),
  );
  const allUnwritten = BitSet.from([...numbers.values()]);
  const lastReads = new Set<Site>(
    untilRead ? reads.filter((read) => !isCopiedToItself(memory, read)) : [],
  );
  const mayConcern = concerning(memory, places);

  function effects(site: Site): Partial<Effect>[] {
    const { instruction } = site;
    if (instruction.kind === 'use' && lastReads.has(site)) {
      return [{ kill: BitSet.of(numbers.get(instruction.place) as number) }];
    }
    if (seemsToGiveUp(instruction)) return [{ kill: allUnwritten }];
    if (!isWrite(instruction) || !mayConcern(instruction)) return [];
    if (copiesToItself(memory, instruction)) return [];
    if (instruction.kind === 'declare') {
      const kill = index.inside(instruction.variable);
      return kill.isEmpty ? [] : [{ kill, gen: kill.intersect(allUnwritten) }];
    }
    const kill = index.about(everWrittenBy(memory, instruction));
    return kill.isEmpty ? [] : [{ kill, gen: kill.without(allUnwritten) }];
  }

  return {
    ...genKill(graph, { direction: 'forward', boundary: () => BitSet.empty, effects }),
    unwritten: (place) => numbers.get(place) as number,
    written: (place) => (numbers.get(place) as number) + 1,
    list: (facts) =>
      facts
        .intersect(allUnwritten)
        .members()
        .map((fact) => places[fact / 2]),
  };
}

/** The reads that need a value from a local. */
export function readsOfLocals({ graph, memory }: Pick<Paths, 'graph' | 'memory'>): Site<Use>[] {
  return sitesOf(graph, 'use').filter(({ instruction: { purpose, place } }) => {
    if (purpose !== 'value' || place.shape.bits === 0) return false;
    const variable = place.base.kind === 'variable' ? place.base : memory.variableOf(place);
    return variable?.storage === 'local';
  });
}

const givingUp = /(^|_)x?(die|fatal|panic|abort|exit|croak|bail|throw|usage|unreachable)(f|_|$)/;

/**
 * Whether it calls a function of which we know only a name such as `Die` or `log_fatal`. Nothing is
 * claimed from that, but an alarm that needs the call to return is not worth reading.
 */
function seemsToGiveUp(instruction: Instruction): boolean {
  if (instruction.kind !== 'call' || instruction.effects) return false;
  const { callee } = instruction;
  if (callee.kind !== 'function') return false;
  return givingUp.test(callee.name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase());
}

/** Such a read hides the mistake, so it does not stand for the later ones. */
function isCopiedToItself(memory: Memory, { block, index }: Site<Use>): boolean {
  const next = block.instructions.at(index + 1);
  return next !== undefined && copiesToItself(memory, next);
}

/** `int x = x;` silences compilers, and leaves `x` as it was. */
function copiesToItself(memory: Memory, instruction: Instruction): boolean {
  if (instruction.kind !== 'assign') return false;
  let value: Term = instruction.value;
  while (value.kind === 'convert') value = value.operand;
  return value.kind === 'read' && memory.overlap(value.place, instruction.place) === 'same';
}

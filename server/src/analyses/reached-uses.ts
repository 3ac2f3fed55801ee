import { BitSet } from '../cfg/bit-set';
import type { Use } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { SeparableAnalysis } from '../dataflow/analysis';
import { type Effect, genKill, roomFor } from '../dataflow/gen-kill';
import type { Paths } from './paths';
import { everWrittenBy, FactsByPlace, isWrite } from './writes';

/** The uses that a write gives a value, by their index. */
export interface Reached {
  readonly all: BitSet;
  /** Those whose place is, on some path, the same storage at the write as at the use. */
  readonly unmoved: BitSet;
}

export interface ReachedUses extends SeparableAnalysis {
  /** The uses that a write reaches, given the facts that hold after it. */
  by(write: Site, after: BitSet): Reached;
  /** The uses that the facts stand for. */
  uses(facts: BitSet): BitSet;
}

/**
 * Reaching definitions seen from the other end: which uses lie ahead with nothing that overwrites
 * their place in between. It gives the same def-use pairs with one fact for each use, where the
 * forward form needs one for each place and each call that may write it. A use whose place moves
 * on the way, as `a[i]` does on `i++`, turns into a twin that no earlier write overwrites.
 */
export function reachedUses(
  { graph, memory }: Pick<Paths, 'graph' | 'memory'>,
  uses: readonly Site<Use>[],
): ReachedUses {
  const numbers = new Map<Site, number>(uses.map((use, number) => [use, number]));
  const index = new FactsByPlace(
    memory,
    uses.map((use) => use.instruction.place),
  );
  const twinDistance = roomFor(uses.length);
  const originals = BitSet.from([...numbers.values()]);
  const usesIn = (facts: BitSet): BitSet =>
    facts.intersect(originals).union(facts.shifted(-twinDistance));

  function effects(site: Site): Partial<Effect>[] {
    const { instruction } = site;
    const number = numbers.get(site);
    if (number !== undefined) return [{ gen: BitSet.of(number) }];
    if (!isWrite(instruction)) return [];
    const turn = index.about(memory.movedBy(instruction));
    if (instruction.kind !== 'declare') {
      return [{ turn, kill: index.about(memory.overwrittenBy(instruction)) }];
    }
    const inside = index.inside(instruction.variable);
    return [{ turn }, { kill: inside.union(inside.shifted(twinDistance)) }];
  }

  function by({ instruction }: Site, after: BitSet): Reached {
    if (instruction.kind === 'declare') {
      const all = usesIn(after).intersect(index.inside(instruction.variable));
      return { all, unmoved: all };
    }
    const movedHere = index.about(memory.movedBy(instruction)).intersect(after);
    const moved = after.shifted(-twinDistance).union(movedHere);
    const unmoved = index.about(memory.writtenBy(instruction)).intersect(after).without(movedHere);
    if (moved.isEmpty) return { all: unmoved, unmoved };
    const ever = index.about(everWrittenBy(memory, instruction));
    return { all: unmoved.union(ever.intersect(moved)), unmoved };
  }

  const boundary = (): BitSet => BitSet.empty;
  const analysis = genKill(graph, { direction: 'backward', boundary, effects, twinDistance });
  return { ...analysis, by, uses: usesIn };
}

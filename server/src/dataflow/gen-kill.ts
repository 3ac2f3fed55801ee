import { BitSet } from '../cfg/bit-set';
import type { Block, Graph } from '../cfg/graph';
import { type Site, sitesIn } from '../cfg/site';
import type { SeparableAnalysis } from './analysis';
import { separable } from './separable';

/** What some instructions do to a set of facts: they take out `kill`, then put in `gen`. */
export interface Effect {
  readonly gen: BitSet;
  readonly kill: BitSet;
  /** Killed facts that live on as their twins. A twin has no twin. */
  readonly turn: BitSet;
}

const noEffect: Effect = { gen: BitSet.empty, kill: BitSet.empty, turn: BitSet.empty };

export interface GenKill extends Pick<SeparableAnalysis, 'direction' | 'boundary'> {
  /** What the instruction does, as steps in the direction of flow. */
  effects(site: Site): readonly Partial<Effect>[];
  /** What is added to a fact to give its twin: a multiple of 32. */
  readonly twinDistance?: number;
}

/** The classical bit-vector analysis. What a whole block does is worked out once. */
export function genKill(graph: Graph, problem: GenKill): SeparableAnalysis {
  const { direction, boundary, twinDistance = 0 } = problem;
  const ofBlocks = graph.blocks.map((): Effect | undefined => undefined);

  function effectOf(block: Block, start: number, end: number): Effect {
    const sites = sitesIn(graph, block);
    let total = noEffect;
    for (let step = start; step < end; step++) {
      const site = sites[direction === 'forward' ? step : start + end - 1 - step];
      for (const effect of problem.effects(site)) total = compose(total, effect, twinDistance);
    }
    return total;
  }

  function cachedEffectOf(block: Block, start: number, end: number): Effect {
    if (end - start < block.instructions.length) return effectOf(block, start, end);
    return (ofBlocks[block.id] ??= effectOf(block, start, end));
  }

  return separable({
    direction,
    boundary,
    transfer: (facts, block, start, end) => {
      const effect = cachedEffectOf(block, start, end);
      return surviving(facts, effect, twinDistance).union(effect.gen);
    },
    surviving: (facts, block, start, end) =>
      surviving(facts, cachedEffectOf(block, start, end), twinDistance),
  });
}

function surviving(facts: BitSet, { kill, turn }: Effect, twinDistance: number): BitSet {
  const kept = facts.without(kill);
  return facts.intersects(turn) ? kept.union(facts.intersect(turn).shifted(twinDistance)) : kept;
}

function compose(first: Effect, step: Partial<Effect>, twinDistance: number): Effect {
  const { gen = BitSet.empty, turn = BitSet.empty } = step;
  const kill = step.kill?.union(turn) ?? turn;
  const stillTurned = first.turn.isEmpty
    ? first.turn
    : first.turn.without(kill.shifted(-twinDistance));
  return {
    gen: surviving(first.gen, { gen, kill, turn }, twinDistance).union(gen),
    kill: first.kill.union(kill),
    turn: stillTurned.union(turn.without(first.kill)),
  };
}

/** The least twin distance that leaves room for so many facts. */
export function roomFor(count: number): number {
  return Math.ceil(count / 32) * 32;
}

import { BitSet } from '../cfg/bit-set';
import type { Block } from '../cfg/graph';
import type { Analysis } from '../dataflow/analysis';

/** The facts that some instructions end, and those that they then start. */
export interface GenKill {
  readonly kill: BitSet;
  readonly gen: BitSet;
}

/** A transfer function from the effect of each instruction. Whole blocks are summed up once. */
export function genKillTransfer(
  direction: Analysis<BitSet>['direction'],
  effectAt: (block: Block, index: number) => GenKill | undefined,
): Analysis<BitSet>['transfer'] {
  const wholeBlocks = new Map<Block, GenKill>();

  const sumUp = (block: Block, start: number, end: number): GenKill => {
    let kill = BitSet.empty;
    let gen = BitSet.empty;
    for (let step = 0; step < end - start; step++) {
      const effect = effectAt(block, direction === 'forward' ? start + step : end - 1 - step);
      if (!effect) continue;
      kill = kill.union(effect.kill);
      gen = gen.without(effect.kill).union(effect.gen);
    }
    return { kill: kill.without(gen), gen };
  };

  return (facts, block, start, end) => {
    const isWhole = end - start === block.instructions.length;
    const effect = (isWhole ? wholeBlocks.get(block) : undefined) ?? sumUp(block, start, end);
    if (isWhole) wholeBlocks.set(block, effect);
    return facts.without(effect.kill).union(effect.gen);
  };
}

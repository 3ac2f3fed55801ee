/**
 * An array of which any element is written counts as set. So it does where a path comes to the loop
 * that fills it and gets past all its writes, unless the index that is read depends on its bound.
 */
import type { UninitializedRead } from '../../analyses/facts';
import { countersOf } from '../../analyses/values/blame';
import type { Block } from '../../cfg/graph';
import { placesReadBy } from '../../cfg/reads';
import type { Place } from '../../cfg/term';
import type { Analyzed } from '../analyzed';
import { closure } from '../collections';
import { usesInTest } from '../origins';
import { writesReaching } from '../reads';

export function passesFillingLoop(analyzed: Analyzed, witness: UninitializedRead): boolean {
  const { place } = witness.use.instruction;
  if (!isElement(place) && analyzed.facts.paths.memory.isFixed(place)) return false;
  const loop = blocksOfFillingLoops(analyzed, witness);
  const exits = witness.path.filter(({ from, to }) => loop.has(from) && !loop.has(to));
  const counters = countersOf(analyzed.graph);
  const indexes = new Set(place.locators.flatMap(placesReadBy));
  const isBound = (tested: Place): boolean => indexes.has(tested) && !counters.has(tested);
  const tested = exits.flatMap(({ from }) => usesInTest(analyzed, from));
  return exits.length > 0 && !tested.some((use) => isBound(use.instruction.place));
}

/** A callee that is given an array reads what lies at the array's address. */
function isElement({ base, step, parent, shape }: Place): boolean {
  if (parent) return step?.kind === 'index' || isElement(parent);
  if (base.kind !== 'address') return base.kind === 'offset';
  return isElement(base.place) || base.place.shape.bits !== shape.bits;
}

/** The blocks on a cycle through a write that reaches the read, and not through the read itself. */
function blocksOfFillingLoops(analyzed: Analyzed, witness: UninitializedRead): Set<Block> {
  const { use, declaration } = witness;
  const isBetween = (block: Block): boolean => block !== use.block && block !== declaration.block;
  const after = (block: Block): Block[] => block.outgoing.map(({ to }) => to).filter(isBetween);
  const before = (block: Block): Block[] =>
    block.incoming.map(({ from }) => from).filter(isBetween);

  const blocks = new Set<Block>();
  for (const { site } of writesReaching(analyzed, use)) {
    if (!site || !isBetween(site.block) || blocks.has(site.block)) continue;
    const earlier = closure(before(site.block), before);
    for (const block of closure(after(site.block), after)) {
      if (earlier.has(block)) blocks.add(block);
    }
  }
  return blocks;
}

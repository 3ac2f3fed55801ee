/**
 * An array of which any element is written counts as set. So it does where a path comes to the loop
 * that fills it and gets past all its writes, unless the index that is read depends on its bound.
 */
import type { UninitializedRead } from '../../analyses/facts';
import { countersOf } from '../../analyses/values/blame';
import type { Block, Graph } from '../../cfg/graph';
import { orderOf } from '../../cfg/order';
import { placesReadBy } from '../../cfg/reads';
import type { Place } from '../../cfg/term';
import type { Analyzed } from '../analyzed';
import { closure } from '../collections';
import { usesInTest } from '../origins';
import { dominatorsOf } from '../reachability';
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

/**
 * The blocks on a cycle through a write that reaches the read, and not through the read itself. A
 * loop around both counts only for a write that has no loop of its own.
 */
function blocksOfFillingLoops(analyzed: Analyzed, witness: UninitializedRead): Set<Block> {
  const { use, declaration } = witness;
  const ends = [use.block, declaration.block];
  const around = headsOfLoopsAround(analyzed.graph, use.block);
  const blocks = new Set<Block>();
  for (const { site } of writesReaching(analyzed, use)) {
    if (!site || ends.includes(site.block) || blocks.has(site.block)) continue;
    const own = cyclesThrough(site.block, [...ends, ...around]);
    for (const block of own.length > 0 ? own : cyclesThrough(site.block, ends)) blocks.add(block);
  }
  return blocks;
}

function cyclesThrough(start: Block, avoided: readonly Block[]): Block[] {
  const isOpen = (block: Block): boolean => !avoided.includes(block);
  const after = (block: Block): Block[] => block.outgoing.map(({ to }) => to).filter(isOpen);
  const before = (block: Block): Block[] => block.incoming.map(({ from }) => from).filter(isOpen);
  const earlier = closure(before(start), before);
  return [...closure(after(start), after)].filter((block) => earlier.has(block));
}

function headsOfLoopsAround(graph: Graph, block: Block): Block[] {
  const order = orderOf(graph);
  return [...dominatorsOf(graph, block)].filter((head) => {
    const ends = head.incoming.filter((edge) => order.goesBack(edge)).map(({ from }) => from);
    const body = closure(ends, (each) =>
      each === head ? [] : each.incoming.map(({ from }) => from),
    );
    return body.has(block);
  });
}

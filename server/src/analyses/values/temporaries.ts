import type { Graph } from '../../cfg/graph';
import { orderOf } from '../../cfg/order';
import { termsOf } from '../../cfg/reads';
import { operandsOf, type Place, type Term } from '../../cfg/term';

/**
 * For each block, the ids of the temporaries that no later block mentions. Forgetting them there
 * keeps states small, and lets those that differ in nothing else be seen as equal.
 */
export function lastMentions(graph: Graph): number[][] {
  const spent: number[][] = graph.blocks.map(() => []);
  const seenPlaces = new Set<Place>();
  const seenTerms = new Set<Term>();
  for (const block of orderOf(graph).blocks.toReversed()) {
    const mention = (place: Place): void => {
      const { base } = place;
      if (base.kind !== 'variable' || base.storage !== 'temporary' || base === graph.result) return;
      if (!seenPlaces.has(place)) spent[block.id].push(place.id);
      seenPlaces.add(place);
    };
    const visit = (term: Term): void => {
      if (term.kind === 'constant' || seenTerms.has(term)) return;
      seenTerms.add(term);
      if (term.kind === 'read') mention(term.place);
      operandsOf(term).forEach(visit);
    };
    for (const edge of block.outgoing) edge.guards.forEach(({ term }) => visit(term));
    for (const instruction of block.instructions) {
      if (instruction.kind === 'assign') mention(instruction.place);
      termsOf(instruction).forEach(visit);
    }
  }
  return spent;
}

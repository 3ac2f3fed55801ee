/** What a reason must add so that a claim about one path is not read as one about all. */
import type { Block, Edge } from '../../cfg/graph';
import { orderOf } from '../../cfg/order';
import { placesReadBy } from '../../cfg/reads';
import type { Place } from '../../cfg/term';
import type { Explanation } from '../../mips/segment';
import type { Analyzed } from '../analyzed';
import { closure } from '../collections';

export function blockedEdge(explanation: Explanation): Edge {
  return explanation.path[explanation.path.length - 1];
}

/**
 * Whether another way from the first cause to the blocked test changes what the causes speak of.
 * After `x = 0; if (c) x = 1;`, "`x` is set to 0, so it cannot be true" would be a false claim.
 */
export function mayBeUndone(analyzed: Analyzed, explanation: Explanation): boolean {
  const onPath = new Set(explanation.path.map((edge) => edge.from));
  const others = [...blocksBetween(explanation)].filter((block) => !onPath.has(block));
  return changesCauses(analyzed, explanation, others);
}

/** Which turn of a loop is meant: `i = 0` keeps `i < 10` from being false only the first time. */
export function turnOf(analyzed: Analyzed, explanation: Explanation): string {
  const { path, evidence } = explanation;
  const test = blockedEdge(explanation).from;
  if (evidence.every(({ kind }) => kind === 'range')) return '';
  if (path.slice(0, -1).some((edge) => edge.from === test)) return ' on the next turn';

  const order = orderOf(analyzed.graph);
  // A loop that goes back to before the first cause brings that cause about again.
  const firstRank = order.rank(path[0].from);
  const isInside = (block: Block): boolean => order.rank(block) > firstRank;
  const before = closure([test], (block) =>
    block.incoming.map(({ from }) => from).filter(isInside),
  );
  const onward = (block: Block): Block[] =>
    block.outgoing.map(({ to }) => to).filter((to) => before.has(to));
  const loop = isInside(test) ? closure(onward(test), onward) : [];
  return changesCauses(analyzed, explanation, [...loop]) ? ' the first time' : '';
}

function changesCauses({ facts }: Analyzed, explanation: Explanation, blocks: Block[]): boolean {
  const places = blocks.length > 0 ? placesInvolved(explanation) : [];
  return blocks.some((block) =>
    block.instructions.some((instruction) => {
      const changed = facts.paths.memory.changedBy(instruction);
      return places.some((place) => changed.has(place.id));
    }),
  );
}

function placesInvolved(explanation: Explanation): Place[] {
  const terms = blockedEdge(explanation).guards.map((guard) => guard.term);
  for (const piece of explanation.evidence) {
    if (piece.kind === 'test') terms.push(...piece.edge.guards.map((guard) => guard.term));
    if (piece.kind === 'assignment') terms.push(piece.site.instruction.value);
  }
  return terms.flatMap((term) => placesReadBy(term));
}

/** The blocks on any way from the path's first block to its last, which passes neither again. */
function blocksBetween(explanation: Explanation): Set<Block> {
  const [first] = explanation.path;
  const last = blockedEdge(explanation).from;
  const starts = explanation.evidence[0]?.kind === 'test' ? [first] : first.from.outgoing;
  const isEnd = (block: Block): boolean => block === first.from || block === last;
  const before = closure(
    last.incoming.map((edge) => edge.from),
    (block) => (isEnd(block) ? [] : block.incoming.map((edge) => edge.from)),
  );
  const onward = (edges: readonly Edge[]): Block[] =>
    edges.map((edge) => edge.to).filter((block) => before.has(block) && !isEnd(block));
  return closure(onward(starts), (block) => onward(block.outgoing));
}

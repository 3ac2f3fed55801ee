import { BitSet } from '../cfg/bit-set';
import type { Block } from '../cfg/graph';
import type { Order } from '../cfg/order';

/**
 * For each block by rank, the places whose value depends on the edge that it is entered by: the
 * iterated dominance frontier of Cytron and others, for all places at once.
 */
export function findMerges(order: Order, changedIn: readonly BitSet[]): BitSet[] {
  const frontiers = findFrontiers(order);
  const merges = order.blocks.map(() => BitSet.empty);
  const waiting = new Uint8Array(merges.length).fill(1);
  for (let again = true; again;) {
    again = false;
    frontiers.forEach((frontier, rank) => {
      if (!waiting[rank] || frontier.length === 0) return;
      waiting[rank] = 0;
      const changed = changedIn[rank].union(merges[rank]);
      for (const join of frontier) {
        if (changed.isSubsetOf(merges[join])) continue;
        merges[join] = merges[join].union(changed);
        waiting[join] = 1;
        again ||= join <= rank;
      }
    });
  }
  return merges;
}

function findFrontiers(order: Order): number[][] {
  const frontiers = order.blocks.map((): number[] => []);
  order.blocks.forEach((join, rank) => {
    if (join.incoming.length < 2) return;
    const dominator = order.dominator(join);
    for (const edge of join.incoming) {
      let block: Block | undefined = order.has(edge.from) ? edge.from : undefined;
      while (block && block !== dominator && frontiers[order.rank(block)].at(-1) !== rank) {
        frontiers[order.rank(block)].push(rank);
        block = order.dominator(block);
      }
    }
  });
  return frontiers;
}

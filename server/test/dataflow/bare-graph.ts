/** Graphs with no C in them, and segments listed one by one as the papers have them. */
import { BitSet } from '../../src/cfg/bit-set';
import type { Graph } from '../../src/cfg/graph';
import type { Marks } from '../../src/mips/marks';

/** Block 0 is the entry. Each block has one instruction, whose meaning is up to the analysis. */
export function bareGraph(blockCount: number, arcs: readonly (readonly number[])[]): Graph {
  const blocks = Array.from({ length: blockCount }, (_, id) => ({
    id,
    instructions: [{ kind: 'statement' }],
    incoming: [],
    outgoing: [],
  }));
  const edges = arcs.map(([from, to], id) => ({ id, from: blocks[from], to: blocks[to] }));
  for (const edge of edges) {
    edge.from.outgoing.push(edge);
    edge.to.incoming.push(edge);
  }
  return { blocks, edges, entry: blocks[0], exit: blocks.at(-1) } as unknown as Graph;
}

/**
 * A segment is a list of edge ids. Its query is the part still to come, so segments with the same
 * future are one query, which is Optimization 1.
 */
export function marksOf(graph: Graph, segments: readonly (readonly number[])[]): Marks {
  const numbers = new Map<string, number>();
  const queryOf = (rest) => {
    if (!numbers.has(`${rest}`)) numbers.set(`${rest}`, numbers.size);
    return numbers.get(`${rest}`);
  };
  const drafts = graph.edges.map(() => ({ starts: [], rewritten: [], ends: [] }));
  for (const segment of segments) {
    segment.forEach((edge, at) => {
      const [before, after] = [segment.slice(at), segment.slice(at + 1)];
      if (at === 0) drafts[edge].starts.push(queryOf(after));
      else if (after.length === 0) drafts[edge].ends.push(queryOf(before));
      else drafts[edge].rewritten.push([queryOf(before), queryOf(after)]);
    });
  }
  const edges = drafts.map(({ starts, rewritten, ends }) => ({
    dead: false,
    starts: BitSet.from(starts),
    inner: BitSet.empty,
    rewritten,
    ends: BitSet.from(ends),
  }));
  return { edges, siblings: [...numbers.values()].map((number) => BitSet.of(number)) };
}

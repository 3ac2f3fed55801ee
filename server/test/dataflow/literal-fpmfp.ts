/**
 * Equations 8 to 15 of Pathade and Khedker's FPMFP paper, as they stand: a value for every subset
 * of the segments, `undefined` for ⊤, and no optimization. A subset is a bit mask.
 */
import type { Graph } from '../../src/cfg/graph';
import type { Analysis } from '../../src/dataflow/analysis';

export function literalFpmfp<Value>(
  graph: Graph,
  segments: readonly (readonly number[])[],
  analysis: Analysis<Value>,
): (Value | undefined)[] {
  const subsets = Array.from({ length: 2 ** segments.length }, (_, subset) => subset);
  const where = (test) => segments.reduce((set, mips, at) => set | (+test(mips) << at), 0);
  const meet = (d, e) => (d === undefined ? e : e === undefined ? d : analysis.join(d, e));
  const top = () => subsets.map(() => undefined);

  const BI = subsets.map((M) => (M === 0 ? analysis.boundary(graph.entry) : undefined)); // 10
  const f = (n, S) => S.map((d) => (d === undefined ? d : analysis.transfer(d, n, 0, 1))); // 11
  const meetAll = (S, T) => S.map((d, M) => meet(d, T[M])); // 12
  const endof = (M, e) => (M & where((mips) => mips.at(-1) === e.id)) !== 0; // 14
  const ext = (M, e) =>
    (M & where((mips) => mips.includes(e.id))) | where((mips) => mips[0] === e.id);
  const g = (e, S) =>
    subsets.map((next) =>
      endof(next, e)
        ? undefined
        : subsets.reduce((d, M) => (ext(M, e) === next ? meet(d, S[M]) : d), undefined),
    ); // 15

  const In = graph.blocks.map(top);
  const Out = graph.blocks.map(top);
  for (let changed = true; changed;) {
    changed = false;
    for (const n of graph.blocks) {
      const flows = n.incoming.map((e) => g(e, Out[e.from.id]));
      const next = n === graph.entry ? BI : flows.reduce(meetAll, top()); // 8
      changed ||= next.some((d, M) => meet(In[n.id][M], d) !== In[n.id][M]); // 13
      In[n.id] = meetAll(In[n.id], next);
      Out[n.id] = f(n, In[n.id]); // 9
    }
  }
  return In.map((S) => S.reduce(meet, undefined)); // 3 and 5
}

/**
 * The functional approach for bit-vector analyses, as in section 5 of Pathade and Khedker: GEN and
 * KILL of each procedure over its feasible paths, bottom-up, and then its boundary value, top-down.
 */
import { BitSet } from '../../cfg/bit-set';
import type { Solution } from '../../dataflow/analysis';
import { postorderFrom } from '../call-graph';
import { CallStrings } from './call-strings';
import { type CallFunction, liftCalls } from './lift-calls';
import { outsideValue, type Problem } from './passing';
import type { Procedure } from './supergraph';

interface FlowFunction {
  readonly gen: BitSet;
  /** The complement of KILL, and GEN. */
  readonly kept: BitSet;
}

export function solveWithSummaries(
  problem: Problem<BitSet>,
  solution: Solution,
): CallStrings<BitSet> {
  const returns = summarize(problem, solution);
  return new CallStrings(problem, { form: 0, solution, returns });
}

/** Recursive procedures start as never returning, and are summarized until nothing changes. */
function summarize(problem: Problem<BitSet>, solution: Solution): CallFunction<BitSet> {
  const isForward = problem.analysis.direction === 'forward';
  const everything = allFacts(problem);
  const summaries = new Map<Procedure, FlowFunction>();
  const apply: CallFunction<BitSet> = (facts, { callee }) => {
    const summary = summaries.get(callee);
    if (!summary) return isForward ? undefined : BitSet.empty;
    return facts.intersect(summary.kept).union(summary.gen);
  };
  const through = (procedure: Procedure, facts: BitSet): BitSet | undefined => {
    const { paths } = procedure.facts;
    const solved = paths.solve(liftCalls(problem, procedure, facts, apply), solution);
    return solved.at(isForward ? paths.graph.exit : paths.graph.entry, 0);
  };

  const { procedures } = problem.supergraph;
  const calleesOf = (caller: Procedure): Procedure[] => caller.links.map(({ callee }) => callee);
  const bottomUp = postorderFrom<Procedure | undefined>(undefined, (caller) =>
    caller ? calleesOf(caller) : procedures,
  );
  const waiting = new Set(bottomUp.filter((procedure) => procedure !== undefined));
  for (const procedure of waiting) {
    waiting.delete(procedure);
    const [gen, kept] = [through(procedure, BitSet.empty), through(procedure, everything)];
    const known = summaries.get(procedure);
    if (!gen || !kept || (known && gen.isSubsetOf(known.gen) && kept.isSubsetOf(known.kept)))
      continue;
    summaries.set(procedure, {
      gen: gen.union(known?.gen ?? gen),
      kept: kept.union(known?.kept ?? kept),
    });
    for (const caller of procedures) {
      if (calleesOf(caller).includes(procedure)) waiting.add(caller);
    }
  }
  return apply;
}

/** Every fact that can arise anywhere. */
function allFacts(problem: Problem<BitSet>): BitSet {
  const { analysis, supergraph } = problem;
  let facts = outsideValue(problem);
  for (const block of supergraph.graph.blocks) {
    if (analysis.direction === 'backward') facts = facts.union(analysis.boundary(block));
    for (const index of block.instructions.keys()) {
      facts = facts.union(analysis.transfer(BitSet.empty, block, index, index + 1) ?? facts);
    }
  }
  return facts;
}

import { BitSet } from '../cfg/bit-set';
import type { Graph } from '../cfg/graph';
import type { Compute } from '../cfg/instruction';
import type { Memory } from '../cfg/memory';
import { isErratic, placesReadBy } from '../cfg/reads';
import type { Site } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { SeparableAnalysis } from '../dataflow/analysis';
import { type Effect, genKill } from '../dataflow/gen-kill';

export interface AvailableExpressions extends SeparableAnalysis {
  /** For each expression that every path has computed and left valid: where it last did so. */
  available(facts: BitSet): Map<Term, Site<Compute>[]>;
}

interface Expression {
  /** The fact that some path arrives without a valid result. */
  readonly missing: number;
  /** That fact, and one for each computation: that it is the last on some path. */
  facts: BitSet;
  readonly operands: BitSet;
}

/**
 * Which of the `computations` need not be made again. The textbook form intersects the expressions
 * that are available; this unites those that are missing, so that each fact can flow by itself.
 */
export function availableExpressions(
  graph: Graph,
  memory: Memory,
  computations: readonly Site<Compute>[],
): AvailableExpressions {
  const sites = computations.filter(({ instruction }) => !isErratic(instruction.term));
  const expressions = new Map<Term, Expression>();
  const computing = new Map<Compute, number>();
  sites.forEach(({ instruction }, fact) => {
    const { term } = instruction;
    const expression = expressions.get(term) ?? describe(term, sites.length + expressions.size);
    expression.facts = expression.facts.with(fact);
    expressions.set(term, expression);
    computing.set(instruction, fact);
  });

  const effects = ({ instruction }: Site): Partial<Effect>[] => {
    if (instruction.kind === 'compute') {
      const fact = computing.get(instruction);
      if (fact === undefined) return [];
      return [{ kill: expressions.get(instruction.term)?.facts, gen: BitSet.of(fact) }];
    }
    if (!memory.mayStore(instruction)) return [];
    const changed = memory.changedBy(instruction);
    return [
      spoil([...expressions.values()].filter(({ operands }) => operands.intersects(changed))),
    ];
  };

  const available = (facts: BitSet): Map<Term, Site<Compute>[]> => {
    const found = new Map<Term, Site<Compute>[]>();
    for (const [term, expression] of expressions) {
      if (facts.has(expression.missing) || !facts.intersects(expression.facts)) continue;
      found.set(
        term,
        facts
          .intersect(expression.facts)
          .members()
          .map((fact) => sites[fact]),
      );
    }
    return found;
  };

  const analysis = genKill(graph, {
    direction: 'forward',
    boundary: () => spoil([...expressions.values()]).gen,
    effects,
  });
  return { ...analysis, available };
}

function describe(term: Term, missing: number): Expression {
  const operands = BitSet.from(placesReadBy(term).map(({ id }) => id));
  return { missing, facts: BitSet.of(missing), operands };
}

function spoil(expressions: readonly Expression[]): Pick<Effect, 'kill' | 'gen'> {
  return {
    kill: BitSet.from(expressions.flatMap(({ facts }) => facts.members())),
    gen: BitSet.from(expressions.map(({ missing }) => missing)),
  };
}

import { BitSet } from '../cfg/bit-set';
import type { Block } from '../cfg/graph';
import type { Compute } from '../cfg/instruction';
import type { Memory } from '../cfg/memory';
import { isErratic, placesReadBy } from '../cfg/reads';
import type { Site } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { SeparableAnalysis } from '../dataflow/analysis';
import { separable } from '../dataflow/separable';
import { type GenKill, genKillTransfer } from './gen-kill';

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

  const effectAt = (block: Block, index: number): GenKill | undefined => {
    const instruction = block.instructions[index];
    if (instruction.kind === 'compute') {
      const [fact, expression] = [computing.get(instruction), expressions.get(instruction.term)];
      return expression && fact !== undefined
        ? { kill: expression.facts, gen: BitSet.of(fact) }
        : undefined;
    }
    if (!memory.mayStore(instruction)) return undefined;
    const changed = memory.changedBy(instruction);
    return spoil([...expressions.values()].filter(({ operands }) => operands.intersects(changed)));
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

  const analysis = separable({
    direction: 'forward',
    boundary: () => spoil([...expressions.values()]).gen,
    transfer: genKillTransfer('forward', effectAt),
  });
  return { ...analysis, available };
}

function describe(term: Term, missing: number): Expression {
  const operands = BitSet.from(placesReadBy(term).map(({ id }) => id));
  return { missing, facts: BitSet.of(missing), operands };
}

function spoil(expressions: readonly Expression[]): GenKill {
  return {
    kill: BitSet.from(expressions.flatMap(({ facts }) => facts.members())),
    gen: BitSet.from(expressions.map(({ missing }) => missing)),
  };
}

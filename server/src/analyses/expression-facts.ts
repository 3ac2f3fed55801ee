import type { Compute } from '../cfg/instruction';
import { type Site, sitesOf } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { Solution } from '../dataflow/analysis';
import { type AvailableExpressions, availableExpressions } from './available-expressions';
import type { ExpressionFacts } from './facts';
import type { Paths } from './paths';
import { Solutions } from './solutions';

/** Solves for one expression at a time, since a hover asks about one. */
export class Expressions implements ExpressionFacts {
  private computations: Site<Compute>[] | undefined;
  private readonly solved = new Map<Term, Solutions<AvailableExpressions> | undefined>();

  constructor(private readonly paths: Paths) {}

  alreadyComputed(expression: Site<Compute>, solution?: Solution): readonly Site<Compute>[] {
    const { term } = expression.instruction;
    if (!this.solved.has(term)) this.solved.set(term, this.solutionsFor(term));
    const solutions = this.solved.get(term);
    const facts = solutions?.before(expression.block, expression.index, solution);
    return (facts && solutions?.analysis.available(facts).get(term)) ?? [];
  }

  private solutionsFor(term: Term): Solutions<AvailableExpressions> | undefined {
    const { paths } = this;
    this.computations ??= sitesOf(paths.graph, 'compute');
    const sites = this.computations.filter(({ instruction }) => instruction.term === term);
    // Some run gets to a lone computation for the first time.
    if (sites.length < 2) return undefined;
    return new Solutions(paths, () => availableExpressions(paths.graph, paths.memory, sites));
  }
}

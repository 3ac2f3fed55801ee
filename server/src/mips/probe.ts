import { mostProbeSteps, mostRewrites } from '../budgets';
import type { Edge } from '../cfg/graph';
import type { Site } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { ValueSet } from '../semantics/value-set';
import { gatherEvidence } from './gather-evidence';
import type { Answer, Query } from './query';
import { refute } from './refute';
import type { Crossing, Policy, Rewriter } from './rewriter';
import { Search, type Source, type Visit } from './search';
import type { Evidence } from './segment';
import { Trail } from './trail';
import type { Value } from './value';

/** On a walk back from a probe: the visit still to be refuted, or that one has been. */
export type ProbeStage = Visit | 'refuted';

/** A query that no branch raised: on which paths can a term not have an allowed value? */
export class Probe {
  /** Empty if no path is known to refute it. */
  readonly stages: readonly ProbeStage[];
  private readonly question: Answer;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly site: Site,
    private readonly term: Term,
    allowed: ValueSet,
  ) {
    const value = rewriter.flow.valueOf(term, site.block, site.index);
    this.question = rewriter.asker.ask(value, allowed);
    const search = new Search(rewriter, (query, cost, edge) => cross(rewriter, query, cost, edge));
    const root = search.raise(this.question, site.block);
    search.run(mostProbeSteps);
    this.stages = stagesOf(root);
  }

  before(stage: ProbeStage, edge: Edge): readonly ProbeStage[] {
    if (stage === 'refuted') return [stage];
    return stagesOf(stage.sources?.[stage.block.incoming.indexOf(edge)]);
  }

  evidenceOn(path: readonly Edge[]): readonly Evidence[] {
    const { rewriter, site } = this;
    const trail = new Trail(rewriter, site.block, path);
    const asked = { terms: [this.term], index: site.index };
    return gatherEvidence(rewriter.flow, trail, asked, refute(rewriter, this.question, trail))
      .evidence;
  }
}

const onItsOwn: Policy = { dropsImplied: true, mayNarrow: () => false };

/**
 * A value is blamed only if the code gives it or one test singles it out. What several tests leave
 * over between them is a value that nobody expects, and most likely one that never occurs.
 */
function cross(rewriter: Rewriter, query: Query, cost: number, edge: Edge): Crossing {
  const crossing = showsBelief(rewriter, edge)
    ? rewriter.cross(query, cost, edge, onItsOwn)
    : rewriter.translate(query, cost, edge);
  if (typeof crossing === 'string') return crossing;
  return crossing.filter((next) => !next.usedTest && next.cost <= mostRewrites);
}

/**
 * Whoever wrote `if (i > 7)` expects such values. A loop's exit and the outcome of a call also take
 * in all that is merely not ruled out, so they count only where they leave a single value.
 */
function showsBelief({ assertions, flow: { order } }: Rewriter, edge: Edge): boolean {
  const tests = assertions.on(edge);
  if (tests === 'refuted' || tests.every((test) => test.values.single !== undefined)) return true;
  const isCounter = (leaf: Value): boolean => leaf.kind === 'merge' && order.isLoopHead(leaf.block);
  const isAboutLoop = tests.some((test) => test.subject.leaves.some(isCounter));
  return edge.label?.kind === 'branch' && !isAboutLoop;
}

function stagesOf(source: Source | undefined): readonly ProbeStage[] {
  return source === 'refuted' ? [source] : (source ?? []).filter((visit) => visit.refutable);
}

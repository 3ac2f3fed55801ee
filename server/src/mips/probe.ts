import { mostProbeSteps } from '../budgets';
import type { Edge } from '../cfg/graph';
import type { Site } from '../cfg/site';
import type { Term } from '../cfg/term';
import type { ValueSet } from '../semantics/value-set';
import { gatherEvidence } from './gather-evidence';
import type { Answer } from './query';
import { refute } from './refute';
import type { Rewriter } from './rewriter';
import { Search, type Source, type Visit } from './search';
import type { Evidence } from './segment';
import { Trail } from './trail';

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
    const search = new Search(rewriter);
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

function stagesOf(source: Source | undefined): readonly ProbeStage[] {
  return source === 'refuted' ? [source] : (source ?? []).filter((visit) => visit.refutable);
}

import type { LensView } from '../../../shared/src/views';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, remembered, withAnalysis } from './analyzed';
import { distinctBy } from './collections';
import { isSpelled, readsOf, writesOf } from './reads';
import { hasVisibleSegment, visibleSegments } from './visible-segments';
import { counted } from './wording/text';

/** Whether the function has something to show. Mostly this solves no analysis. */
export function hasLens(fn: DefinedFunction): boolean {
  return withAnalysis(fn, hasSomethingToShow) ?? false;
}

export function lensOf(fn: DefinedFunction): LensView {
  const segments = withAnalysis(fn, (analyzed) => visibleSegments(analyzed).length) ?? 0;
  const ruledOut = withAnalysis(fn, countRuledOut) ?? 0;
  const counts = [
    ...(segments > 0 ? [counted(segments, 'infeasible path')] : []),
    ...(ruledOut > 0 ? [`${counted(ruledOut, 'definition')} ruled out`] : []),
  ];
  return { segments, ruledOut, title: counts.join(' · ') || 'No infeasible path' };
}

const hasSomethingToShow = remembered(
  (analyzed) =>
    analyzed.facts.paths.hasInfeasiblePaths() &&
    (hasVisibleSegment(analyzed) || countRuledOut(analyzed) > 0),
);

/** The definitions that a hover on some use strikes through. */
const countRuledOut = remembered((analyzed: Analyzed): number => {
  const { definitions } = analyzed.facts;
  if (definitions.countPrunedDefinitions() === 0) return 0;
  const reads = readsOf(analyzed).filter(isSpelled);
  const ruledOut = reads
    .filter(({ sites }) => sites.some((use) => definitions.definitionsOf(use).pruned.length > 0))
    .flatMap((read) => writesOf(analyzed, read).ruledOut);
  return distinctBy(ruledOut, ({ write }) => write.key).length;
});

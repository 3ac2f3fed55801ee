import type { Range, SegmentMark, SegmentView } from '../../../shared/src/views';
import type { Span } from '../preprocess/token';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, remembered, withAnalysis } from './analyzed';
import { distinctBy } from './collections';
import { comparePositions, linesOf } from './positions';
import type { FunctionSource } from './source/function-source';
import { type Mark, outcomeOf, visibleSegments } from './visible-segments';
import { reasonFor } from './wording/reasons';
import { blockedSteps, presentSteps } from './wording/steps';
import { summaryFor } from './wording/summaries';
import { plain } from './wording/text';

/** The function's infeasible paths, one for each blocked end, in source order. */
export function segmentsOf(fn: DefinedFunction): SegmentView[] {
  return withAnalysis(fn, present) ?? [];
}

const toldSegments = remembered((analyzed) =>
  visibleSegments(analyzed).map((visible) => ({
    ...visible,
    reason: reasonFor(analyzed, visible.explanation),
    summary: summaryFor(analyzed, visible.explanation),
    steps: blockedSteps(analyzed, visible.explanation),
  })),
);

function present(analyzed: Analyzed): SegmentView[] {
  const { source } = analyzed;
  return toldSegments(analyzed).map(({ starts, way, end, reason, summary, steps }) => ({
    starts: starts.map((start) => presentMark(source, start)),
    way: lineRanges(source, way),
    end: presentMark(source, end),
    reason: plain(reason, source),
    summary: plain(summary, source),
    steps: presentSteps(source, steps),
  }));
}

function presentMark(source: FunctionSource, mark: Mark): SegmentMark {
  const { range } = source.location(mark.span);
  return { range, outcome: outcomeOf(mark), message: plain(mark.message, source) };
}

/** The spans cut at line ends, without the indentation. */
function lineRanges(source: FunctionSource, spans: readonly Span[]): Range[] {
  const lines = linesOf(source.fn.file);
  const ranges = spans.flatMap((span) => {
    const { start, end } = source.location(span).range;
    return Array.from({ length: end.line - start.line + 1 }, (_, index) => {
      const line = start.line + index;
      const text = lines.text(line);
      const first = index === 0 ? start.character : text.length - text.trimStart().length;
      const last = line === end.line ? end.character : text.length;
      return { start: { line, character: first }, end: { line, character: last } };
    });
  });
  const distinct = distinctBy(ranges, ({ start }) => `${start.line} ${start.character}`);
  return distinct.sort((a, b) => comparePositions(a.start, b.start));
}

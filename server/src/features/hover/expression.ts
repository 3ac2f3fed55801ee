/** The hover on an operation: where it was already computed on every feasible path. */
import type { Position } from '../../../../shared/src/views';
import { sitesOf } from '../../cfg/site';
import type { Span } from '../../preprocess/token';
import { type Analyzed, remembered } from '../analyzed';
import { distinctBy, groupBy } from '../collections';
import { innermostAt } from '../cursor';
import { code, line, text } from '../wording/text';
import { boundedEntries, type Section } from './sections';

export function describeExpression(
  analyzed: Analyzed,
  position: Position,
): { span: Span; section: Section } | undefined {
  const { source, facts } = analyzed;
  const expression = innermostAt(source, position, expressionsOf(analyzed)).at(0);
  if (!expression) return undefined;

  const running = expression.sites.filter(({ block }) => facts.paths.isReachable(block));
  const earlier = running.map((site) => facts.expressions.alreadyComputed(site));
  if (earlier.length === 0 || earlier.some((sites) => sites.length === 0)) return undefined;

  const spans = earlier.flat().map(({ instruction }) => instruction.span);
  const places = distinctBy(spans.sort(source.compare), (span) => source.line(span));
  const section = {
    heading: text`${code(source.code(expression.span))} is already computed on every feasible path to here`,
    entries: boundedEntries(places, '', (span) => ({
      content: text`${line(span)} ${code(source.lineCode(span))}`,
    })),
  };
  return { span: expression.span, section };
}

const expressionsOf = remembered(({ source, graph }) =>
  groupBy(
    sitesOf(graph, 'compute'),
    ({ instruction: { span } }) => `${source.startKey(span)} ${span.last - span.first}`,
  ).map((sites) => ({ span: sites[0].instruction.span, sites })),
);

import type { Edge } from '../../cfg/graph';
import type { Analyzed } from '../analyzed';
import { sharesItsSpot } from '../visible-segments';
import { quote } from '../wording/names';
import { everyPathReason } from '../wording/reasons';
import { blockedSteps } from '../wording/steps';
import { text } from '../wording/text';
import { isDeliberate } from './quiet';
import type { Alarm, Rule } from './rule';

export const constantCondition: Rule = {
  name: 'constant-condition',
  severity: 'information',
  summary: 'A condition always goes one way',
  description: 'The test has the same outcome on every feasible path that leads to it.',
  help: 'The test is redundant, or it tests the wrong thing: compare it with the earlier lines named.',

  find: (analyzed) =>
    analyzed.graph.edges
      .filter((edge) => isNeverTaken(analyzed, edge) && !sharesItsSpot(analyzed).has(edge))
      .filter((edge) => !isDeliberate(analyzed, edge))
      .flatMap((edge) => alarmFor(analyzed, edge) ?? []),
};

function isNeverTaken({ facts: { paths } }: Analyzed, edge: Edge): boolean {
  if (edge.label?.kind !== 'branch' || paths.isFeasible(edge)) return false;
  return edge.from.outgoing.some((other) => paths.isFeasible(other));
}

function alarmFor(analyzed: Analyzed, edge: Edge): Alarm | undefined {
  const { label, from } = edge;
  const explanation = analyzed.facts.paths.whyNot(edge);
  if (!explanation || !from.test || label?.kind !== 'branch') return undefined;
  const test = quote(analyzed.source, from.test.span);
  const why = everyPathReason(analyzed, edge, explanation);
  return {
    anchor: from.test.span,
    message: text`${test} is always ${String(!label.outcome)} here${why}`,
    steps: blockedSteps(analyzed, explanation),
  };
}

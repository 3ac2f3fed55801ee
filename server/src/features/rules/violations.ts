/** What `division-by-zero` and `index-out-of-bounds` share. */
import type { Violation } from '../../analyses/facts';
import type { Require } from '../../cfg/instruction';
import type { Analyzed } from '../analyzed';
import { distinctBy } from '../collections';
import { withoutConversions } from '../wording/events';
import { placeName } from '../wording/names';
import { causesOf, tell } from '../wording/reasons';
import { step, stepsAlong } from '../wording/steps';
import { type Text, text } from '../wording/text';
import { needsMissingKnowledge } from './blind-tests';
import type { Alarm } from './rule';

/** `describe` says what goes wrong; the causes on the path are added to that. */
export function violationAlarms(
  analyzed: Analyzed,
  need: Require['need'],
  describe: (violation: Violation) => Text,
): Alarm[] {
  const { source, facts } = analyzed;
  const violations = facts.values
    .violations()
    .filter(
      ({ site, path }) => site.instruction.need === need && !needsMissingKnowledge(analyzed, path),
    );
  const distinct = distinctBy(violations, ({ site }) => source.startKey(site.instruction.operand));
  return distinct.map((violation) => {
    const { operand, term } = violation.site.instruction;
    const value = withoutConversions(term);
    const causes = causesOf(source, violation.evidence).filter((event) => event.span);
    const problem = describe(violation);
    const steps = stepsAlong(source, violation.path, violation.evidence);
    const firstCause = steps.findIndex(({ role }) => role === 'cause');
    // The step before the first cause may be the call that leads into it.
    const start = firstCause < 0 ? steps.length : firstCause - steps[firstCause].depth;
    return {
      anchor: operand,
      variable: value.kind === 'read' ? placeName(value.place) : undefined,
      message: causes.length > 0 ? text`${problem}, when ${tell(source, causes)}` : problem,
      steps: [...steps.slice(start), step(operand, problem, 'end')],
    };
  });
}

import { quote } from '../wording/names';
import { text } from '../wording/text';
import type { Rule } from './rule';
import { violationAlarms } from './violations';

export const divisionByZero: Rule = {
  name: 'division-by-zero',
  severity: 'warning',
  summary: 'An integer is divided by zero',
  description:
    'The divisor of `/` or `%` is certainly zero on some feasible path. A divisor that is merely ' +
    'unknown is not reported.',
  help: 'Follow the path, and test the divisor before dividing or give it another value there.',

  find: (analyzed) =>
    violationAlarms(
      analyzed,
      'divisor',
      ({ site }) => text`the divisor ${quote(analyzed.source, site.instruction.operand)} is 0`,
    ),
};

import type { Violation } from '../../analyses/facts';
import type { Require } from '../../cfg/instruction';
import type { FunctionSource } from '../source/function-source';
import { quote } from '../wording/names';
import { code, counted, type Text, text } from '../wording/text';
import { describeValues } from '../wording/values';
import type { Rule } from './rule';
import { violationAlarms } from './violations';

export const indexOutOfBounds: Rule = {
  name: 'index-out-of-bounds',
  severity: 'warning',
  summary: 'An array is accessed outside its bounds',
  description:
    'The index certainly lies outside an array of known length on some feasible path. An index ' +
    'that is merely unknown is not reported.',
  help: 'Follow the path, and mend the test or the loop bound that lets the index get there.',

  find: (analyzed) =>
    violationAlarms(analyzed, 'index', (violation) => describe(analyzed.source, violation)),
};

function describe(source: FunctionSource, { site, values }: Violation): Text {
  const { operand, term, length = 0 } = site.instruction;
  const array = text`the ${counted(length, 'element')} of ${arrayName(source, site.instruction)}`;
  const index = text`the index ${quote(source, operand)}`;
  const value = values && !values.isEmpty ? describeValues(values, term.type) : undefined;
  if (value === undefined || value === source.code(operand))
    return text`${index} is outside ${array}`;
  return text`${index} is ${value}, outside ${array}`;
}

function arrayName(source: FunctionSource, { span, operand }: Require): Text {
  const bracket = source
    .tokens({ first: span.first, last: operand.first - 1 })
    .findLastIndex((token) => token.text === '[');
  return bracket > 0
    ? code(source.code({ first: span.first, last: span.first + bracket - 1 }))
    : text`the array`;
}

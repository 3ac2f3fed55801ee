import type { Analyzed } from '../analyzed';
import { edgeEvent } from '../wording/events';
import { tell } from '../wording/reasons';
import { code, text } from '../wording/text';
import type { Alarm, Rule } from './rule';
import {
  readBy,
  turnFromWrites,
  type UnwrittenRead,
  unwrittenReads,
  unwrittenSteps,
} from './unwritten-reads';

export const maybeUninitialized: Rule = {
  name: 'maybe-uninitialized',
  severity: 'warning',
  summary: 'A variable may be read before it is set',
  description:
    'Some path that avoids every known infeasible segment does not write the variable before ' +
    'this read.',
  help:
    'Follow the path. Set the variable on it, or keep it from reaching the read. An initializer ' +
    'such as `= 0` silences the finding and may hide the bug.',

  find: (analyzed) =>
    unwrittenReads(analyzed)
      .filter(({ certain }) => !certain)
      .map((unwritten) => alarmFor(analyzed, unwritten)),
};

function alarmFor(analyzed: Analyzed, unwritten: UnwrittenRead): Alarm {
  const { read, witness } = unwritten;
  const turn = turnFromWrites(analyzed, witness);
  const event = turn && edgeEvent(analyzed.source, turn);
  const when = event ? text`, when ${tell(analyzed.source, [event])}` : [];
  return {
    span: read.span,
    variable: read.name,
    message: text`${code(read.name)} may be ${readBy(read)} before it is set${when}`,
    steps: unwrittenSteps(analyzed, unwritten, turn),
  };
}

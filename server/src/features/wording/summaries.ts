/** The few words at the end of a blocked line. The reason has the rest. */
import { longestSummary } from '../../budgets';
import type { Edge } from '../../cfg/graph';
import type { Evidence, Explanation } from '../../mips/segment';
import type { Span } from '../../preprocess/token';
import type { Analyzed } from '../analyzed';
import type { FunctionSource } from '../source/function-source';
import { blockedEdge, mayBeUndone, turnOf } from './caveats';
import { type Event, evidenceEvents, sentence } from './events';
import { quote } from './names';
import { line, listed, type Text, text, widthOf } from './text';

/** "never true if line 5 was false" */
export function summaryFor(analyzed: Analyzed, explanation: Explanation): Text {
  const { source } = analyzed;
  const { evidence } = explanation;
  const outcome = neverTaken(source, blockedEdge(explanation));
  const never = text`${outcome}${turnOf(analyzed, explanation)}`;
  const events = evidenceEvents(source, evidence);
  const conditions = events.flatMap((event, index) =>
    event ? [condition(source, evidence[index], event)] : [],
  );
  const first = events.find((event) => event?.span);
  if (conditions.length === 0) return never;
  if (!first?.span) return text`${never}: ${listed(conditions)}`;

  const isUndone = mayBeUndone(analyzed, explanation);
  const whole = text`${never} if ${listed(conditions)}${isUndone ? ' and stays so' : ''}`;
  const isBrief = conditions.length <= (isUndone ? 1 : 2) && widthOf(whole) <= longestSummary;
  if (isBrief) return whole;
  const start = condition(source, evidence[events.indexOf(first)], first);
  const partly = text`${outcome} on some paths after ${start}`;
  return widthOf(partly) <= longestSummary
    ? partly
    : text`${outcome} on some paths from ${line(first.span)}`;
}

function neverTaken(source: FunctionSource, { label, from }: Edge): Text {
  if (label?.kind !== 'branch' || !from.test) {
    return [label?.kind === 'default' && !label.span ? 'always matches a case' : 'never taken'];
  }
  const never = text`never ${String(label.outcome)}`;
  const { span } = from.test;
  return isWholeCondition(source, span) ? never : text`${quote(source, span)} is ${never}`;
}

function condition(source: FunctionSource, piece: Evidence, event: Event): Text {
  const label = piece.kind === 'test' ? piece.edge.label : undefined;
  if (!event.span) return sentence(event);
  if (label?.kind === 'branch' && isWholeCondition(source, event.span)) {
    return text`${line(event.span)} was ${String(label.outcome)}`;
  }
  return text`${sentence(event)} at ${line(event.span)}`;
}

/** Whether the test is all that an `if` or a `while` asks, so that its line can stand for it. */
function isWholeCondition(source: FunctionSource, span: Span): boolean {
  const [keyword, open] = source.tokens({ first: span.first - 2, last: span.first - 1 });
  const isWhole = open.text === '(' && source.fn.tokens[span.last + 1].text === ')';
  return isWhole && !keyword.macro && (keyword.text === 'if' || keyword.text === 'while');
}

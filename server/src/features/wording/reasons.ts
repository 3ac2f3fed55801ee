/** Says why a path is infeasible, in one sentence and in the user's own terms. */
import { mostCausesShown } from '../../budgets';
import type { Edge } from '../../cfg/graph';
import type { Evidence, Explanation } from '../../mips/segment';
import type { Span } from '../../preprocess/token';
import type { Analyzed } from '../analyzed';
import { dominatorsOf } from '../reachability';
import { anchorThrough, type FunctionSource } from '../source/function-source';
import { blockedEdge, mayBeUndone, turnOf } from './caveats';
import { conversionNote } from './conversions';
import { caseValue, edgeEvent, type Event, evidenceEvents, sentence } from './events';
import { quote } from './names';
import { counted, line, link, listed, plain, type Text, text } from './text';

/** "`sized` is false at line 5, so it cannot be true at line 8" */
export function reasonFor(analyzed: Analyzed, explanation: Explanation): Text {
  const { source } = analyzed;
  const blocked = blockedEdge(explanation);
  const causes = causesOf(source, explanation.evidence);
  const end = edgeEvent(source, blocked);
  const note = conversionNote(source, explanation);
  if (!end) return text`no run gets past this point${note}`;

  const subject = hasSubject(source, causes, end) ? text`it` : end.subject;
  const when = text`at ${line(end.span)}${turnOf(analyzed, explanation)}`;
  const conclusion = text`${subject} ${denial(source, blocked)} ${when}${note}`;
  if (causes.length === 0) return conclusion;
  const so = mayBeUndone(analyzed, explanation) ? 'and with no change in between' : 'so';
  return text`${tell(source, causes)}, ${so} ${conclusion}`;
}

/** For the end of the blocked line: "never true if line 5 was false". */
export function summaryFor(analyzed: Analyzed, explanation: Explanation): Text {
  const { source } = analyzed;
  const blocked = blockedEdge(explanation);
  const never = text`${neverTaken(source, blocked)}${turnOf(analyzed, explanation)}`;
  const events = evidenceEvents(source, explanation.evidence);
  const conditions = explanation.evidence.flatMap((piece, index) => {
    const event = events[index];
    return event ? [condition(source, piece, event)] : [];
  });
  const spans = events.flatMap((event) => event?.span ?? []);
  if (conditions.length === 0) return never;
  if (spans.length === 0) return text`${never}: ${listed(conditions)}`;
  if (conditions.length > 2) {
    const ends = [spans[0], spans[spans.length - 1]].map(line);
    return text`${never} on one path, which ${conditions.length} steps from ${ends[0]} to ${ends[1]} decide`;
  }
  const stays = mayBeUndone(analyzed, explanation) ? ' and stays so' : '';
  return text`${never} if ${listed(conditions)}${stays}`;
}

/**
 * Completes a claim that no path takes an edge: ", because `p` is dereferenced at line 3". One
 * explanation is the whole cause only if every path goes through it; otherwise it is an example.
 */
export function everyPathReason(analyzed: Analyzed, edge: Edge, explanation: Explanation): Text {
  const { source } = analyzed;
  const causes = causesOf(source, explanation.evidence);
  const note = conversionNote(source, explanation);
  if (blockedEdge(explanation) !== edge) {
    return text` (on one path, ${reasonFor(analyzed, explanation)})`;
  }
  if (causes.length === 0) return note;
  return holdsOnEveryPath(analyzed, explanation)
    ? text`, because ${tell(source, causes)}${note}`
    : text`; on one path, because ${tell(source, causes)}${note}`;
}

function holdsOnEveryPath(analyzed: Analyzed, explanation: Explanation): boolean {
  const dominators = dominatorsOf(analyzed.graph, blockedEdge(explanation).from);
  const isPassed = (piece: Evidence): boolean => {
    if (piece.kind === 'range') return true;
    if (piece.kind !== 'test') return dominators.has(piece.site.block);
    return dominators.has(piece.edge.to) && piece.edge.to.incoming.length === 1;
  };
  if (!explanation.evidence.every(isPassed)) return false;
  return !mayBeUndone(analyzed, explanation) && turnOf(analyzed, explanation) === '';
}

export function causesOf(source: FunctionSource, evidence: readonly Evidence[]): Event[] {
  return evidenceEvents(source, evidence).filter((event) => event !== undefined);
}

/** "`a` is true at line 3 and `b` is set to 0 at line 4" */
export function tell(source: FunctionSource, events: readonly Event[]): Text {
  const isLong = events.length > mostCausesShown;
  const shown = isLong ? events.slice(0, mostCausesShown - 1) : events;
  const clauses = shown.map((event, index) => {
    const repeats = index > 0 && hasSubject(source, [shown[index - 1]], event);
    const said = repeats ? event.predicate : sentence(event);
    if (!event.span) return said;
    const inCallee = event.through?.span && anchorThrough(event.through, event.span);
    return text`${inCallee ? link(said, inCallee) : said} at ${line(event.span)}`;
  });
  if (isLong) clauses.push(text`${counted(events.length - shown.length, 'more step')} agree`);
  return listed(clauses);
}

function hasSubject(source: FunctionSource, events: readonly Event[], other: Event): boolean {
  const subject = plain(other.subject, source);
  return events.length > 0 && events.every((event) => plain(event.subject, source) === subject);
}

/** Completes "`x` ..." for an edge that cannot be taken. */
export function denial(source: FunctionSource, { label }: Edge): Text {
  if (label?.kind === 'branch') return text`cannot be ${String(label.outcome)}`;
  if (label?.kind === 'case' && label.span) return text`cannot be ${caseValue(source, label.span)}`;
  if (label?.kind !== 'outcome') return text`must match a case`;
  // Another outcome may have the same description, so it is the way that is denied.
  return text`cannot go the way in which it ${label.description}`;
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

/** Says why a path is infeasible, in one sentence and in the user's own terms. */
import { mostCausesShown } from '../../budgets';
import type { Edge } from '../../cfg/graph';
import type { Place } from '../../cfg/term';
import type { Evidence, Explanation } from '../../mips/segment';
import { ValueSet } from '../../semantics/value-set';
import type { Analyzed } from '../analyzed';
import { distinctBy } from '../collections';
import { originsOfTest } from '../origins';
import { dominatorsOf } from '../reachability';
import { anchorThrough, type FunctionSource } from '../source/function-source';
import { blockedEdge, mayBeUndone, turnOf } from './caveats';
import { conversionNote } from './conversions';
import { caseValue, edgeEvent, type Event, evidenceEvents, sentence } from './events';
import { placeName } from './names';
import { code, counted, line, link, listed, plain, type Text, text } from './text';

/**
 * "`sized` is false at line 5, so it cannot be true at line 8"
 * @param kept is the place whose value the path would carry to a use.
 */
export function reasonFor(analyzed: Analyzed, explanation: Explanation, kept?: Place): Text {
  const { source } = analyzed;
  const blocked = blockedEdge(explanation);
  const causes = causesKeeping(analyzed, explanation.evidence, kept);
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
    ? text`, because ${tell(source, causes)}${originOfRange(analyzed, explanation)}${note}`
    : text`; on one path, because ${tell(source, causes)}${note}`;
}

/** Where ranges are the only cause, the lines that they come from: " (see line 3 and line 7)". */
function originOfRange(analyzed: Analyzed, explanation: Explanation): Text {
  const { source } = analyzed;
  const isNarrowRange = (piece: Evidence): boolean =>
    piece.kind === 'range' && !ValueSet.all(piece.place.shape.type).isSubsetOf(piece.values);
  if (!explanation.evidence.every(isNarrowRange)) return [];
  const spans = originsOfTest(analyzed, blockedEdge(explanation).from).spans.toSorted(
    source.compare,
  );
  const lines = distinctBy(spans, (span) => source.line(span)).map(line);
  return lines.length > 0 && lines.length <= mostCausesShown ? text` (see ${listed(lines)})` : [];
}

function holdsOnEveryPath(analyzed: Analyzed, explanation: Explanation): boolean {
  const test = blockedEdge(explanation).from;
  const isRangeAtTest = (piece: Evidence): boolean =>
    piece.kind === 'range' && piece.block === test;
  if (explanation.evidence.every(isRangeAtTest)) return true;
  const dominators = dominatorsOf(analyzed.graph, test);
  const isPassed = (piece: Evidence): boolean => {
    if (piece.kind === 'range') return true;
    if (piece.kind !== 'test') return dominators.has(piece.site.block);
    return dominators.has(piece.edge.to) && piece.edge.to.incoming.length === 1;
  };
  if (!explanation.evidence.every(isPassed)) return false;
  return !mayBeUndone(analyzed, explanation) && turnOf(analyzed, explanation) === '';
}

/** Says of a call that could have set the place that it does not on this path. */
function causesKeeping(
  { source, facts }: Analyzed,
  evidence: readonly Evidence[],
  kept: Place | undefined,
): Event[] {
  const name = kept && placeName(kept);
  if (!kept || !name) return causesOf(source, evidence);
  const setsIt = ({ to }: Edge): boolean =>
    to.instructions.some(
      (each) =>
        each.kind === 'assign' &&
        each.role === 'callee' &&
        facts.paths.memory.overwrittenBy(each).has(kept.id),
    );
  const leavesIt = (piece: Evidence): boolean =>
    piece.kind === 'test' &&
    piece.edge.label?.kind === 'outcome' &&
    !setsIt(piece.edge) &&
    piece.edge.from.outgoing.some(setsIt);
  return evidenceEvents(source, evidence).flatMap((event, index) => {
    if (!event || !leavesIt(evidence[index])) return event ?? [];
    return { ...event, predicate: text`${event.predicate} without setting ${code(name)}` };
  });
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

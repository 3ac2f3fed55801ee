/** Says why a path is infeasible, in one sentence and in the user's own terms. */
import { mostCausesShown } from '../../budgets';
import type { Block, Edge } from '../../cfg/graph';
import type { Instruction } from '../../cfg/instruction';
import { placesReadBy } from '../../cfg/reads';
import type { Place } from '../../cfg/term';
import type { Evidence, Explanation } from '../../mips/segment';
import type { Span } from '../../preprocess/token';
import type { Analyzed } from '../analyzed';
import { closure } from '../collections';
import { dominatorsOf } from '../reachability';
import { anchorThrough, type FunctionSource } from '../source/function-source';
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
  const conclusion = text`${subject} ${denial(source, blocked)} at ${line(end.span)}${note}`;
  if (causes.length === 0) return conclusion;
  const so = mayBeUndone(analyzed, explanation) ? 'and with no change in between' : 'so';
  return text`${tell(source, causes)}, ${so} ${conclusion}`;
}

/** For the end of the blocked line: "never true if line 5 was false". */
export function summaryFor(analyzed: Analyzed, explanation: Explanation): Text {
  const blocked = blockedEdge(explanation);
  const never = neverTaken(analyzed.source, blocked);
  const events = evidenceEvents(analyzed.source, explanation.evidence);
  const conditions = explanation.evidence.flatMap((piece, index) => {
    const event = events[index];
    return event ? [condition(analyzed.source, piece, event)] : [];
  });
  if (conditions.length === 0) return never;
  if (!events.some((event) => event?.span)) return text`${never}: ${listed(conditions)}`;
  if (conditions.length <= 2 && !mayBeUndone(analyzed, explanation)) {
    return text`${never} if ${listed(conditions)}`;
  }
  const first = events.find((event) => event?.span)?.span;
  return first ? text`${never} on a path from ${line(first)}` : text`${never} on some paths`;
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
  return explanation.evidence.every(isPassed) && !mayBeUndone(analyzed, explanation);
}

export function blockedEdge(explanation: Explanation): Edge {
  return explanation.path[explanation.path.length - 1];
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

/**
 * Whether another way from the first cause to the blocked test changes what the causes speak of.
 * After `x = 0; if (c) x = 1;`, "`x` is set to 0, so it cannot be true" would be a false claim.
 */
function mayBeUndone({ facts }: Analyzed, explanation: Explanation): boolean {
  const places = placesInvolved(explanation);
  const onPath = new Set(explanation.path.map((edge) => edge.from));
  const changes = (instruction: Instruction): boolean =>
    places.some((place) => facts.paths.memory.changedBy(instruction).has(place.id));
  return [...blocksBetween(explanation)].some(
    (block) => !onPath.has(block) && block.instructions.some(changes),
  );
}

function placesInvolved(explanation: Explanation): Place[] {
  const terms = blockedEdge(explanation).guards.map((guard) => guard.term);
  for (const piece of explanation.evidence) {
    if (piece.kind === 'test') terms.push(...piece.edge.guards.map((guard) => guard.term));
    if (piece.kind === 'assignment') terms.push(piece.site.instruction.value);
  }
  return terms.flatMap((term) => placesReadBy(term));
}

/** The blocks on any way from the path's first block to its last, which passes neither again. */
function blocksBetween(explanation: Explanation): Set<Block> {
  const [first] = explanation.path;
  const last = blockedEdge(explanation).from;
  const starts = explanation.evidence[0]?.kind === 'test' ? [first] : first.from.outgoing;
  const isEnd = (block: Block): boolean => block === first.from || block === last;
  const before = closure(
    last.incoming.map((edge) => edge.from),
    (block) => (isEnd(block) ? [] : block.incoming.map((edge) => edge.from)),
  );
  const onward = (edges: readonly Edge[]): Block[] =>
    edges.map((edge) => edge.to).filter((block) => before.has(block) && !isEnd(block));
  return closure(onward(starts), (block) => onward(block.outgoing));
}

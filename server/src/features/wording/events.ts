/** Says what happens on a path: which way a test goes, what is assigned, how a call returns. */
import type { Edge } from '../../cfg/graph';
import type { Assign, CalleeSite, Require } from '../../cfg/instruction';
import type { Place, Term } from '../../cfg/term';
import type { Evidence } from '../../mips/segment';
import type { Span } from '../../preprocess/token';
import { ValueSet } from '../../semantics/value-set';
import type { FunctionSource } from '../source/function-source';
import { accessName, functionName, isTemporary, placeName, quote } from './names';
import { code, parseText, type Text, text } from './text';
import { describeValues } from './values';

/** `subject` and `predicate` make a sentence: "`sized`" "is false". */
export interface Event {
  /** Absent for what holds with no line to blame, such as the range of a type. */
  readonly span: Span | undefined;
  readonly subject: Text;
  readonly predicate: Text;
  /** Where it happens, if that is in a callee. */
  readonly through?: CalleeSite;
}

export type LocatedEvent = Event & { readonly span: Span };

export function sentence(event: Event): Text {
  return text`${event.subject} ${event.predicate}`;
}

/** What taking an edge means. Most edges leave no test, and mean nothing. */
export function edgeEvent(source: FunctionSource, edge: Edge): LocatedEvent | undefined {
  const { label } = edge;
  const span = edge.from.test?.span;
  if (!label || !span) return undefined;

  if (label.kind === 'outcome') {
    const subject = functionName(label.site.functions[0]);
    return { span, subject, predicate: parseText(label.description), through: label.site };
  }
  const subject = quote(source, span);
  if (label.kind === 'branch')
    return { span, subject, predicate: text`is ${String(label.outcome)}` };
  if (label.kind === 'default' || !label.span) {
    return { span: label.span ?? span, subject, predicate: text`matches no case` };
  }
  return { span: label.span, subject, predicate: text`is ${caseValue(source, label.span)}` };
}

export function caseValue(source: FunctionSource, label: Span): Text {
  return code(source.code(caseValueSpan(source, label)));
}

/** What stands between `case` and the colon. */
export function caseValueSpan(source: FunctionSource, { first, last }: Span): Span {
  return { first: first + 1, last: source.fn.tokens[last].text === ':' ? last - 1 : last };
}

/**
 * The event for each piece of evidence that the user can see. A constant that passes through a
 * temporary, as in `ok = a && b`, is told of the variable that takes it.
 */
export function evidenceEvents(
  source: FunctionSource,
  evidence: readonly Evidence[],
): (Event | undefined)[] {
  const constants = new Map<Place, { value: Term; index: number }>();
  const events: (Event | undefined)[] = [];
  evidence.forEach((piece, index) => {
    if (piece.kind !== 'assignment') {
      events.push(otherEvent(source, piece));
      return;
    }
    const assign = piece.site.instruction;
    const read = withoutConversions(assign.value);
    const held = read.kind === 'read' ? constants.get(read.place) : undefined;
    const keepsValue = held?.value.type === assign.value.type;
    if (held && keepsValue) events[held.index] = undefined;
    const value = held && keepsValue ? held.value : assign.value;
    if (isTemporary(assign.place) && value.kind === 'constant') {
      constants.set(assign.place, { value, index });
    }
    events.push(assignmentEvent(source, assign, value));
  });
  return events;
}

function otherEvent(
  source: FunctionSource,
  piece: Exclude<Evidence, { kind: 'assignment' }>,
): Event | undefined {
  if (piece.kind === 'test') return edgeEvent(source, piece.edge);
  if (piece.kind === 'requirement') return requirementEvent(source, piece.site.instruction);
  return rangeEvent(piece.place, piece.values);
}

function assignmentEvent(source: FunctionSource, assign: Assign, value: Term): Event | undefined {
  const { place, span, target, through } = assign;
  const constant = value.kind === 'constant' ? constantName(value) : undefined;
  if (isTemporary(place)) {
    if (constant === undefined || assign.role === 'callee') return undefined;
    return { span: target, subject: quote(source, target), predicate: text`gives ${constant}` };
  }

  const name = code(accessName(source, place, target, through));
  if (through) {
    const predicate = constant ? text`sets ${name} to ${constant}` : text`sets ${name}`;
    return { span, subject: functionName(through.functions[0]), predicate, through };
  }
  const written = assignedSpan(source, assign);
  const isComputed = value !== assign.value || !written;
  if (isComputed && constant)
    return { span, subject: name, predicate: text`is set to ${constant}` };
  if (!written) return { span, subject: quote(source, span), predicate: text`runs` };
  const spelled = source.code(written);
  const shown = spelled === constant ? spelled : code(spelled);
  return { span, subject: name, predicate: text`is set to ${shown}` };
}

/** What follows the `=` of a plain assignment to a scalar. */
export function assignedSpan(source: FunctionSource, { span, target }: Assign): Span | undefined {
  const { tokens } = source.fn;
  let operator = target.last + 1;
  while (operator < span.last && tokens[operator].text === ')') operator++;
  const isPlain = tokens[operator]?.text === '=' && tokens[operator + 1]?.text !== '{';
  return isPlain && operator < span.last ? { first: operator + 1, last: span.last } : undefined;
}

function constantName(term: Term & { kind: 'constant' }): string {
  return term.type.kind === 'pointer' && term.value === 0n ? 'null' : String(term.value);
}

export function withoutConversions(term: Term): Term {
  return term.kind === 'convert' ? withoutConversions(term.operand) : term;
}

const requirementPredicates = {
  pointer: 'is dereferenced',
  divisor: 'is a divisor',
  index: 'is an index',
};

function requirementEvent(source: FunctionSource, { need, operand }: Require): Event {
  return {
    span: operand,
    subject: quote(source, operand),
    predicate: [requirementPredicates[need]],
  };
}

function rangeEvent(place: Place, values: ValueSet): Event | undefined {
  const name = placeName(place);
  const { type } = place.shape;
  if (name === undefined || values.isEmpty) return undefined;
  const described = describeValues(values, type);
  const predicate = ValueSet.all(type).isSubsetOf(values)
    ? text`has type ${code(type.name)}`
    : text`is always ${described} there`;
  return { span: undefined, subject: code(name), predicate };
}

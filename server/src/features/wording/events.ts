/** Says what happens on a path: which way a test goes, what is assigned, how a call returns. */
import type { Edge } from '../../cfg/graph';
import type { Assign, CalleeSite, Require } from '../../cfg/instruction';
import { placesReadBy } from '../../cfg/reads';
import type { Place, Term } from '../../cfg/term';
import type { Evidence } from '../../mips/segment';
import type { Span } from '../../preprocess/token';
import { ValueSet } from '../../semantics/value-set';
import { isDiscrete, type ValueType, wrap } from '../../semantics/value-type';
import { encloses, type FunctionSource } from '../source/function-source';
import { literalValue } from './conversions';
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
  const subject = quote(source, label.kind === 'branch' ? truthOf(source, span) : span);
  if (label.kind === 'branch')
    return { span, subject, predicate: text`is ${String(label.outcome)}` };
  if (label.kind === 'default' || !label.span) {
    return { span: label.span ?? span, subject, predicate: text`matches no case` };
  }
  return { span: label.span, subject, predicate: text`is ${caseValue(source, label.span)}` };
}

/** `unlikely(n < 0)` tests `!!(n < 0)` or `(n < 0) != 0`, and the user wrote `n < 0`. */
function truthOf(source: FunctionSource, span: Span): Span {
  if (source.isExact(span)) return span;
  const { first, last } = span;
  const spelled = (from: number, to: number): string =>
    source
      .tokens({ first: from, last: to })
      .map((token) => (token.fromMacroBody ? token.text : '?'))
      .join('');
  const isDoubleNegation = spelled(first, first + 2) === '!!(' && spelled(last, last) === ')';
  const isComparison = spelled(first, first) === '(' && spelled(last - 2, last) === ')!=0';
  if (!isDoubleNegation && !isComparison) return span;
  const inner = isDoubleNegation
    ? { first: first + 3, last: last - 1 }
    : { first: first + 1, last: last - 3 };
  const isWhole = inner.first <= inner.last && isBalanced(source, inner);
  return isWhole && source.isExact(inner) ? inner : span;
}

function isBalanced(source: FunctionSource, span: Span): boolean {
  let depth = 0;
  return source.tokens(span).every(({ text }) => {
    if (text === '(') depth++;
    return text !== ')' || depth-- > 0;
  });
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
  const held = new Map<Place, { value: bigint; index: number }>();
  const events: (Event | undefined)[] = [];
  evidence.forEach((piece, index) => {
    if (piece.kind !== 'assignment') {
      events.push(otherEvent(source, piece));
      return;
    }
    const assign = piece.site.instruction;
    if (takesResult(assign, evidence[index - 1])) {
      events.push(undefined);
      return;
    }
    const constant = constantOf(assign.value, (place) => held.get(place)?.value);
    const [from] = constant === undefined ? [] : placesReadBy(assign.value);
    const origin = from && held.get(from);
    if (origin) events[origin.index] = undefined;
    if (constant !== undefined && isTemporary(assign.place)) {
      held.set(assign.place, { value: constant, index });
    }
    events.push(assignmentEvent(source, assign, constant, origin?.value));
  });
  return events;
}

/** After "`f()` returns 0", it goes without saying that `x = f()` sets `x` to that. */
function takesResult({ value, span }: Assign, previous: Evidence | undefined): boolean {
  const call = previous?.kind === 'test' ? previous.edge.from.test : undefined;
  const read = withoutConversions(value);
  if (call?.kind !== 'call' || read.kind !== 'read' || !isTemporary(read.place)) return false;
  return encloses(span, call.span) && span.last === call.span.last;
}

/** The value of a constant, or of a temporary that is converted or made a truth value. */
function constantOf(term: Term, valueOf: (place: Place) => bigint | undefined): bigint | undefined {
  if (term.kind === 'constant') return term.value;
  if (term.kind === 'read') return valueOf(term.place);
  if (term.kind === 'convert' && isDiscrete(term.type)) {
    const value = constantOf(term.operand, valueOf);
    return value === undefined ? undefined : wrap(value, term.type);
  }
  if (term.kind !== 'compare' || term.operator !== '!=' || term.right.kind !== 'constant') {
    return undefined;
  }
  const value = constantOf(term.left, valueOf);
  return value === undefined ? undefined : BigInt(value !== term.right.value);
}

function otherEvent(
  source: FunctionSource,
  piece: Exclude<Evidence, { kind: 'assignment' }>,
): Event | undefined {
  if (piece.kind === 'test') return edgeEvent(source, piece.edge);
  if (piece.kind === 'requirement') return requirementEvent(source, piece.site.instruction);
  return rangeEvent(piece.place, piece.values);
}

/** `held` is the constant that a temporary brings to the assignment, before any conversion. */
function assignmentEvent(
  source: FunctionSource,
  assign: Assign,
  value: bigint | undefined,
  held: bigint | undefined,
): Event | undefined {
  const { place, span, target, through } = assign;
  const { type } = place.shape;
  const constant = type.kind === 'pointer' && value === 0n ? 'null' : value?.toString();
  if (isTemporary(place)) {
    if (constant === undefined || assign.role === 'callee') return undefined;
    return { span: target, subject: quote(source, target), predicate: text`gives ${constant}` };
  }

  // The parts of `int table[2] = { 0, 1 }` are all written at the name of the whole.
  const part = assign.role === 'initializer' ? placeName(place) : undefined;
  const name = code(part ?? accessName(source, place, target, through));
  if (assign.role === 'parameter') {
    return { span, subject: name, predicate: text`comes from the caller` };
  }
  if (type.kind === 'other' && value === 0n && !through) {
    return { span, subject: name, predicate: text`is filled with zeros` };
  }
  if (through) {
    const predicate = constant ? text`sets ${name} to ${constant}` : text`sets ${name}`;
    return { span, subject: functionName(through.functions[0]), predicate, through };
  }
  const assigned = held === undefined ? assignedSpan(source, assign) : undefined;
  const isChain = constant && assigned && source.tokens(assigned).some(({ text }) => text === '=');
  const written = isChain ? undefined : assigned;
  const spelled = written ? source.code(written) : (held?.toString() ?? constant);
  if (spelled === undefined) return { span, subject: quote(source, span), predicate: text`runs` };

  const meant = written ? literalValue(source, written) : held;
  const isChanged = type.kind === 'integer' && constant && meant !== undefined && meant !== value;
  const change = isChanged ? text` (${constant} as ${code(type.name)})` : [];
  const shown = written && spelled !== constant ? code(spelled) : spelled;
  return { span, subject: name, predicate: text`is set to ${shown}${change}` };
}

/** What follows the `=` of a plain assignment to a scalar. */
function assignedSpan(source: FunctionSource, { span, target }: Assign): Span | undefined {
  const { tokens } = source.fn;
  let operator = target.last + 1;
  while (operator < span.last && tokens[operator].text === ')') operator++;
  const isPlain = tokens[operator]?.text === '=' && tokens[operator + 1]?.text !== '{';
  return isPlain && operator < span.last ? { first: operator + 1, last: span.last } : undefined;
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
  const isAny = ValueSet.all(type).isSubsetOf(values);
  // That `x` is an `int` is not why `(x & 4) == 1` fails.
  if (isAny && (type.kind === 'pointer' || (type.signed && type.bits >= 32))) return undefined;
  const predicate = isAny
    ? describeType(type)
    : text`is always ${describeValues(values, type)} there`;
  return { span: undefined, subject: code(name), predicate };
}

function describeType({ kind, name, bits, min, max }: ValueType): Text {
  const range = kind === 'integer' && bits <= 16 ? ` (${min}..${max})` : '';
  return name.includes(':')
    ? text`is a ${bits}-bit field${range}`
    : text`has type ${code(name)}${range}`;
}

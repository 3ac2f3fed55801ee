/**
 * What becomes of a query when it is carried back across a test that the path passed. Bodík's
 * detector can only answer it. Here it can also be narrowed, which settles exhaustive `if` chains,
 * or give rise to a query about something else, which settles masks and chains of `<`.
 */
import { mostValuesToSplit } from '../budgets';
import { ValueSet } from '../semantics/value-set';
import type { Asker } from './ask';
import { consequencesOf, rangeGiven } from './consequences';
import { differences, far, withoutConstant } from './differences';
import { besides } from './operands';
import { type Answer, both, type Query, yes } from './query';
import { splitConstant, type Value } from './value';
import type { ValueTable } from './value-table';

export type Meeting =
  | 'refuted'
  /** The test alone says yes, so whatever refutes the query refutes the test first. */
  | 'implied'
  | {
      /** Takes the query's place, and is refuted wherever that is. */
      readonly narrowed: readonly Query[] | undefined;
      /** Follow from query and test together. */
      readonly derived: readonly Query[];
    };

export interface MeetingPlace {
  readonly asker: Asker;
  readonly table: ValueTable;
  /** Whether some test looks at several of the value's bits, or few of its values, at once. */
  isTestedJointly(value: Value): boolean;
}

/** A bound this far out comes from a type, and nothing worth knowing follows from it. */
const farBound = 1n << 30n;

export function meetTest(query: Query, test: Query, place: MeetingPlace): Meeting {
  const exact = withoutWrapping(query, test, place);
  if (exact === 'refuted') return exact;
  if (exact.length !== 1) return meet(query, test, place);
  const meeting = meet(exact[0], test, place);
  return typeof meeting === 'string'
    ? meeting
    : { ...meeting, narrowed: meeting.narrowed ?? exact };
}

/** An unsigned `i + 1` is one more than `i` after `i < n`. Yes if the test shows nothing of the kind. */
function withoutWrapping({ subject, values }: Query, test: Query, { asker }: MeetingPlace): Answer {
  const { left, right } = subject;
  if (!right || subject.size === 1) return yes;
  const rangeOf = (operand: Value): ValueSet => valuesUnder(test, operand);
  const [first, added] = withoutConstant(left, rangeOf);
  const [second, subtracted] = withoutConstant(right, rangeOf);
  if (first === left && second === right) return yes;
  return asker.askDifference(first, second, values.shift(subtracted - added));
}

function valuesUnder(test: Query, value: Value): ValueSet {
  const { left, right } = test.subject;
  let values = consequencesOf(test).get(value);
  if (right && value === left) values = differences(test.values, right.range.negate());
  if (value === right) values = differences(left.range, test.values);
  return values?.intersects(value.range) ? values.intersect(value.range) : value.range;
}

function meet(query: Query, test: Query, place: MeetingPlace): Meeting {
  const { subject } = query;
  const isSame = subject === test.subject;
  const possible = isSame ? test.values : rangeGiven(subject, consequencesOf(test));
  const values = query.values.intersect(possible);
  if (values.isEmpty) return 'refuted';
  if (possible.isSubsetOf(query.values)) return 'implied';

  const isNarrower = values !== query.values && (isSame || !subject.right);
  const narrowed = isNarrower
    ? place.asker.askAgain(subject.left, subject.right, values)
    : undefined;
  const derived = isSame ? yes : derive(query, test, place);
  return narrowed === 'refuted' || derived === 'refuted' ? 'refuted' : { narrowed, derived };
}

function derive(query: Query, test: Query, place: MeetingPlace): Answer {
  const passing = test.values.intersect(rangeGiven(test.subject, consequencesOf(query)));
  if (passing.isEmpty) return 'refuted';
  const pinned = substitutePinned(query, test, place);
  if (query.subject.right || test.subject.right) return both(pinned, eliminate(query, test, place));
  const { left } = test.subject;
  const isNews = passing !== test.values && left.kind === 'operation';
  const reversed = isNews ? place.asker.ask(left, passing) : yes;
  const parts = both(combineParts(query, test, place), askOtherOperand(query, test, place));
  return both(pinned, both(reversed, parts));
}

/** After `h > 0`, a query on `w * h` is one on the sign of `w`. */
function askOtherOperand({ subject, values }: Query, test: Query, { asker }: MeetingPlace): Answer {
  const value = subject.left;
  if (value.kind !== 'operation' || value.form.kind !== 'binary' || splitConstant(value))
    return yes;
  const given = consequencesOf(test);
  const [first, second] = value.operands;
  const [tested, other] = given.has(first) ? [first, second] : [second, first];
  const known = given.get(tested);
  if (!known || known.isEmpty || known.single !== undefined) return yes;
  const needed = besides(known, other, value, values);
  const isNews = !besides(tested.range, other, value, values).isSubsetOf(needed);
  return isNews ? asker.ask(other, needed) : yes;
}

/** After `a == 1`, a query on `a & b` is one on `b`. */
function substitutePinned(query: Query, test: Query, { asker, table }: MeetingPlace): Answer {
  const { left, right, leaves, size } = query.subject;
  if (leaves.length < 2 || size === 1) return yes;
  const given = consequencesOf(test);
  const pin = (part: Value): Value | undefined => {
    const only = given.get(part)?.single;
    return only === undefined ? undefined : table.constant(only);
  };
  const [first, second] = [table.substitute(left, pin), right && table.substitute(right, pin)];
  return first === left && second === right ? yes : asker.askAgain(first, second, query.values);
}

/** `x & 2` and `x & 4` are nothing to each other, unless something tests `x & 6`. */
function combineParts(query: Query, test: Query, place: MeetingPlace): Answer {
  let answer: Answer = yes;
  for (const [part, asked] of consequencesOf(query)) {
    const tested = part === query.subject.left ? undefined : consequencesOf(test).get(part);
    const values = tested && asked.intersect(tested);
    if (!values || values === asked || values === tested) continue;
    if (values.size <= mostValuesToSplit || place.isTestedJointly(part)) {
      answer = both(answer, place.asker.ask(part, values));
    }
  }
  return answer;
}

/** From `shared - a` and `shared - b` follows `b - a`. */
function eliminate(query: Query, test: Query, { asker }: MeetingPlace): Answer {
  const { left, right } = query.subject;
  const isShared = (side: Value | undefined): boolean =>
    side !== undefined && (side === test.subject.left || side === test.subject.right);
  const shared = [left, right].find(isShared);
  if (!shared) return yes;
  const [a, asked] = seenFrom(shared, query);
  const [b, tested] = seenFrom(shared, test);
  const values = differences(asked, tested);
  if (asked.single !== undefined || tested.single !== undefined) {
    return asker.askDifference(b, a, values);
  }
  const low = isNear(asked.min) && isNear(tested.max) ? values.min : -far;
  const high = isNear(asked.max) && isNear(tested.min) ? values.max : far;
  return asker.askDifference(b, a, ValueSet.range(low, high));
}

/** The query as `shared - other`. */
function seenFrom(shared: Value, { subject, values }: Query): [Value | undefined, ValueSet] {
  return subject.left === shared ? [subject.right, values] : [subject.left, values.negate()];
}

function isNear(bound: bigint): boolean {
  return -farBound < bound && bound < farBound;
}

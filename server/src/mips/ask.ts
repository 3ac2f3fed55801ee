import { append } from '../cfg/lists';
import type { Comparison } from '../cfg/term';
import { beforeBinary, beforeConvert, beforeUnary } from '../semantics/operand-values';
import { mirrored, negated } from '../semantics/value-arithmetic';
import { ValueSet } from '../semantics/value-set';
import { isDiscrete } from '../semantics/value-type';
import {
  areApart,
  differences,
  far,
  isPointerDistance,
  offsetFrom,
  withoutConstant,
  withSignsOf,
} from './differences';
import { floatsWhere } from './floats';
import { operandsGiven } from './operands';
import { type Answer, both, type Query, type Subject, yes } from './query';
import { type Operation, splitConstant, type Value } from './value';
import type { ValueTable } from './value-table';

/** Nothing worth asking follows from a comparison with a value that spans as much. */
const wholeOfInt = (1n << 32n) - 1n;

const differencesWhere: Readonly<Record<Comparison, ValueSet>> = {
  '==': ValueSet.of(0n),
  '!=': ValueSet.range(-far, far).without(ValueSet.of(0n)),
  '<': ValueSet.range(-far, -1n),
  '<=': ValueSet.range(-far, 0n),
  '>': ValueSet.range(1n, far),
  '>=': ValueSet.range(0n, far),
};

/**
 * Puts questions in one form, so that `!(x + 1 <= 3)` and `x > 2` are the same query, and answers
 * those that the ranges of their values settle.
 */
export class Asker {
  private readonly subjects = new Map<number, Subject>();
  private count = 0;

  constructor(private readonly table: ValueTable) {}

  ask(value: Value, wanted: ValueSet): Answer {
    const values = value.range.intersect(wanted);
    if (values.isEmpty) return 'refuted';
    if (value.range.isSubsetOf(values)) return yes;
    const inner = value.kind === 'operation' ? this.askOperands(value, values) : undefined;
    if (inner) return inner;
    return both([this.query(this.subject(value, undefined), values)], this.askParts(value, values));
  }

  /** Whether `left - right` can be one of the values. A side left out is zero. */
  askDifference(left: Value | undefined, right: Value | undefined, wanted: ValueSet): Answer {
    const [first, added] = withoutConstant(left);
    const [second, subtracted] = withoutConstant(right);
    const values = wanted.shift(subtracted - added);
    if (first === second) return values.has(0n) ? yes : 'refuted';
    if (first && second) {
      return first.id < second.id
        ? this.relate(first, second, values)
        : this.relate(second, first, values.negate());
    }
    return first ? this.ask(first, values) : this.ask(second as Value, values.negate());
  }

  /** The query's question, about other values or a part of its set. */
  askAgain(left: Value, right: Value | undefined, values: ValueSet): Answer {
    return right ? this.askDifference(left, right, values) : this.ask(left, values);
  }

  private relate(left: Value, right: Value, wanted: ValueSet): Answer {
    if (areApart(left, right)) return wanted.single === 0n ? 'refuted' : yes;
    const index = offsetFrom(left, right, wanted) ?? offsetFrom(right, left, wanted.negate());
    if (index) return this.ask(index.value, index.values);
    const subject = this.subject(left, right);
    const values = subject.range.intersect(wanted);
    if (values.isEmpty) return 'refuted';
    if (subject.range.isSubsetOf(values)) return yes;
    const older = both(
      this.askOlderSide(left, right, values),
      this.askOlderSide(right, left, values.negate()),
    );
    return both([this.query(subject, values)], older);
  }

  /** `best = -1` answers whether `score <= best`, if the score that comes later is never negative. */
  private askOlderSide(side: Value, other: Value, distances: ValueSet): Answer {
    if (side.born <= side.opaqueBorn || other.opaqueBorn < side.born) return yes;
    if (other.range.max - other.range.min >= wholeOfInt) return yes;
    return this.ask(side, differences(distances, other.range.negate()));
  }

  /** The same question about the operands, where it can be put with no loss. */
  private askOperands(value: Operation, values: ValueSet): Answer | undefined {
    const { form, operands } = value;
    const [first, second] = operands;
    switch (form.kind) {
      case 'compare': {
        const outcome = values.has(1n);
        if (!isDiscrete(form.left.type)) return this.compareFloats(value, form.operator, outcome);
        const operator = outcome ? form.operator : negated[form.operator];
        return this.askDifference(first, second, differencesWhere[operator]);
      }
      case 'unary':
        return this.ask(first, beforeUnary(form.operator, values, form.type));
      case 'convert': {
        const from = form.operand.type;
        if (!isDiscrete(from) || !isDiscrete(form.type) || from.bits > form.type.bits) break;
        return this.ask(first, beforeConvert(values, from, form.type));
      }
      case 'binary': {
        const split = '+-^'.includes(form.operator) ? splitConstant(value) : undefined;
        if (split) {
          const { operand, constant, constantOnLeft } = split;
          const before = beforeBinary(form.operator, values, constant, constantOnLeft, form.type);
          return this.ask(operand, before);
        }
        if (form.operator === '-' && !form.type.wraps) {
          return this.askDifference(first, second, values);
        }
        if (form.operator === '^' && (values.single === 0n || isNonZero(values, value))) {
          return this.askDifference(first, second, differencesWhere[values.has(0n) ? '==' : '!=']);
        }
      }
    }
    return undefined;
  }

  /**
   * What else must hold. A query stops where a part of its value arises, as that on `failed | step()` does at the call.
   * What it demands of an older operand goes on from there.
   */
  private askParts(value: Value, values: ValueSet): Answer {
    if (value.kind !== 'operation') return yes;
    const [first, second] = value.operands;
    if (isPointerDistance(value)) return this.askDifference(first, second, withSignsOf(values));
    if (value.form.kind !== 'binary' || splitConstant(value)) return yes;
    return operandsGiven(value, values)
      .filter(([operand]) => operand.opaqueBorn < value.opaqueBorn)
      .reduce<Answer>((answer, [operand, needed]) => both(answer, this.ask(operand, needed)), yes);
  }

  private compareFloats(comparison: Operation, operator: Comparison, outcome: boolean): Answer {
    let [left, right] = comparison.operands;
    if (right.kind !== 'constant' && (left.kind === 'constant' || left.id > right.id)) {
      [left, right, operator] = [right, left, mirrored[operator]];
    }
    if (right.kind === 'constant') {
      return this.ask(left, floatsWhere(operator, right.range.min, outcome));
    }
    const order = this.table.floatOrder(left, right, comparison.form.type);
    return this.ask(order, floatsWhere(operator, 0n, outcome));
  }

  private subject(left: Value, right: Value | undefined): Subject {
    const key = left.id * 2 ** 26 + (right ? right.id + 1 : 0);
    let subject = this.subjects.get(key);
    if (!subject) {
      const other = right ?? left;
      subject = {
        id: this.subjects.size,
        left,
        right,
        range: right ? differences(left.range, right.range) : left.range,
        leaves: right ? [...left.leaves, ...right.leaves] : left.leaves,
        signature: left.signature | other.signature,
        size: Math.max(left.size, other.size),
        born: Math.max(left.born, other.born),
        opaqueBorn: Math.max(left.opaqueBorn, other.opaqueBorn),
        queries: new Map(),
      };
      this.subjects.set(key, subject);
    }
    return subject;
  }

  private query(subject: Subject, values: ValueSet): Query {
    const hash = hashOf(values);
    let query = subject.queries.get(hash)?.find((known) => known.values.equals(values));
    if (!query) append(subject.queries, hash, (query = { id: this.count++, subject, values }));
    return query;
  }
}

function hashOf({ intervals }: ValueSet): number {
  let hash = 0;
  for (const [low, high] of intervals) {
    hash = Math.imul(Math.imul(hash, 31) ^ Number(low), 31) ^ Number(high);
  }
  return hash & 0x3fffffff;
}

function isNonZero(values: ValueSet, { range }: Value): boolean {
  return range.without(values).single === 0n;
}

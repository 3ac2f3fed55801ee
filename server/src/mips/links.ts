/**
 * Tests of two values that may be equal, as where one starts as a copy of the other. In
 *
 *     for (i = n; i > 0; i--) ...;  if (n > 0) ...
 *
 * `i` is `n` only until the loop has run. A query on `n` that crosses the loop's exit becomes one on
 * `i - n`, which the edge into the loop then answers.
 */
import type { Edge } from '../cfg/graph';
import { append } from '../cfg/lists';
import { ValueSet } from '../semantics/value-set';
import { isDiscrete } from '../semantics/value-type';
import type { Asker } from './ask';
import { differences, withoutConstant } from './differences';
import { type Answer, type Query, type Subject, yes } from './query';
import type { Value } from './value';
import type { ValueFlow } from './value-flow';

/** On some edge, the merge is this value plus a constant. */
interface Original {
  readonly value: Value;
  readonly added: bigint;
}

const none: readonly Original[] = [];

export class Links {
  private readonly compared = new Map<Value, Value[]>();
  private readonly known = new Map<Value, readonly Original[]>();

  constructor(
    private readonly flow: ValueFlow,
    private readonly asker: Asker,
    private readonly isNeverTaken: (edge: Edge) => boolean,
  ) {}

  originalsOf({ left, right }: Subject): readonly Original[] {
    if (right || left.kind !== 'merge') return none;
    let originals = this.known.get(left);
    if (!originals) this.known.set(left, (originals = this.find(left)));
    return originals;
  }

  /** Tests of two values also bear on each other if some test compares the two. */
  noteComparison({ left, right }: Subject): void {
    if (!right) return;
    append(this.compared, left, right);
    append(this.compared, right, left);
  }

  areLinked(first: Subject, second: Subject): boolean {
    if (first.right || second.right) return false;
    if (this.areCompared(first, second)) return true;
    return (this.link(first, second) ?? this.link(second, first)) !== undefined;
  }

  /** What two queries say of the difference, if they settle whether one value equals the other. */
  relate(first: Query, second: Query): Answer {
    if (!this.areLinked(first.subject, second.subject)) return yes;
    const isFirstCopy = this.link(first.subject, second.subject) !== undefined;
    const [copy, original] = isFirstCopy ? [first, second] : [second, first];
    const added = this.link(copy.subject, original.subject)?.added ?? 0n;
    let distances = differences(copy.values, original.values);
    if (!original.values.shift(added).intersects(copy.values)) {
      distances = distances.without(ValueSet.of(added));
    } else if (distances.single === undefined) return yes;
    return this.asker.askDifference(copy.subject.left, original.subject.left, distances);
  }

  private areCompared(first: Subject, second: Subject): boolean {
    return this.compared.get(first.left)?.includes(second.left) ?? false;
  }

  private link(copy: Subject, { left, right }: Subject): Original | undefined {
    return right ? undefined : this.originalsOf(copy).find(({ value }) => value === left);
  }

  private find(merge: Extract<Value, { kind: 'merge' }>): readonly Original[] {
    if (!isDiscrete(merge.place.shape.type)) return none;
    return merge.block.incoming.flatMap((edge) => {
      if (this.isNeverTaken(edge)) return [];
      const [value, added] = withoutConstant(this.flow.before(merge, edge));
      // One that arises later stands for another turn of a loop.
      return value && value.born < merge.born ? [{ value, added }] : [];
    });
  }
}

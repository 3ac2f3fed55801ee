/**
 * Tests of two values that are one and the same on some of the paths. In
 *
 *     for (i = n; i > 0; i--) ...;  if (n > 0) ...
 *
 * `i` is `n` only until the loop has run. A query on `n` that crosses the loop's exit becomes one on
 * `i - n`, which the edge into the loop then answers.
 */
import type { Edge } from '../cfg/graph';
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

export class Copies {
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

  areLinked(first: Subject, second: Subject): boolean {
    return (this.link(first, second) ?? this.link(second, first)) !== undefined;
  }

  /** What follows from two queries that could not both hold where one value copies the other. */
  relate(first: Query, second: Query): Answer {
    const isFirstCopy = this.link(first.subject, second.subject) !== undefined;
    const [copy, original] = isFirstCopy ? [first, second] : [second, first];
    const added = this.link(copy.subject, original.subject)?.added;
    if (added === undefined || !original.values.shift(added).intersect(copy.values).isEmpty) {
      return yes;
    }
    const apart = differences(copy.values, original.values).without(ValueSet.of(added));
    return this.asker.askDifference(copy.subject.left, original.subject.left, apart);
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

import { largestValue, mostRewrites } from '../budgets';
import type { Block, Edge } from '../cfg/graph';
import { Asker } from './ask';
import { Assertions } from './assertions';
import { type Meeting, type MeetingPlace, meetTest } from './meet-test';
import type { Query, Subject } from './query';
import type { Value } from './value';
import type { ValueFlow } from './value-flow';

/** A query as it reads one edge earlier. */
export interface Rewritten {
  readonly query: Query;
  /** How often it has been changed in a way that could go on for ever. */
  readonly cost: number;
  /** Whether the edge's test had a part in it. */
  readonly usedTest: boolean;
}

export type Crossing = 'refuted by value' | 'refuted by test' | readonly Rewritten[];

export interface Policy {
  /** Whether a query that the edge's own test implies is given up, which keeps segments minimal. */
  readonly dropsImplied: boolean;
  mayNarrow(query: Query, edge: Edge): boolean;
}

/** Carries a query back across one edge: the `resolve` and `substitute` of Bodík's Figure 2. */
export class Rewriter {
  readonly asker: Asker;
  readonly assertions: Assertions;
  private readonly place: MeetingPlace;

  constructor(readonly flow: ValueFlow) {
    const asker = new Asker(flow.table);
    const assertions = new Assertions(flow, asker);
    this.asker = asker;
    this.assertions = assertions;
    this.place = {
      asker,
      table: flow.table,
      isTestedJointly: (value) => assertions.isTestedJointly(value),
    };
  }

  /** Whether the query is about something that arises in the block, and so cannot go further. */
  stopsIn(query: Query, block: Block): boolean {
    const rank = this.flow.order.rank(block);
    return rank === 0 || query.subject.opaqueBorn === rank;
  }

  /** Whether crossing the edge could change the query. Most edges do not. */
  concerns({ subject }: Query, edge: Edge): boolean {
    if (subject.born === this.flow.order.rank(edge.to)) return true;
    const { links } = this.assertions;
    for (const test of this.assertions.queriesOn(edge)) {
      if (areRelated(subject, test.subject) || links.areLinked(subject, test.subject)) return true;
    }
    return false;
  }

  cross(query: Query, cost: number, edge: Edge, policy: Policy): Crossing {
    let crossing = this.translate(query, cost, edge);
    for (const test of this.assertions.queriesOn(edge)) {
      if (typeof crossing === 'string') break;
      const met = crossing.map((each) => this.meet(each, test, edge, policy));
      crossing = met.every((each) => each !== undefined) ? met.flat() : 'refuted by test';
    }
    if (typeof crossing === 'string') return crossing;
    return crossing.filter((each) => each.cost <= mostRewrites);
  }

  /** Replaces what is merged at the edge's target with what this edge brings. */
  translate(query: Query, cost: number, edge: Edge): Crossing {
    const { subject } = query;
    const left = this.flow.before(subject.left, edge);
    const right = subject.right && this.flow.before(subject.right, edge);
    if (left === subject.left && right === subject.right) return [{ query, cost, usedTest: false }];
    const answer = this.asker.askAgain(left, right, query.values);
    if (answer === 'refuted') return 'refuted by value';
    const drifts =
      subject.leaves.length > 2 ||
      isComputed(left, subject.left) ||
      isComputed(right, subject.right);
    return answer
      .filter((next) => next.subject.size <= largestValue)
      .map((next) => {
        const grows = next.subject.size > subject.size && subject.size > 1;
        const price = drifts || grows ? this.priceOfArithmetic(edge) : 0;
        return { query: next, cost: cost + price, usedTest: false };
      });
  }

  /**
   * `i = i + 1` makes a new query on every turn of a loop, and `sum += x` a longer one. One turn
   * shows that `i` stops at `n`. More would only count the first turns of every loop.
   */
  private priceOfArithmetic(edge: Edge): number {
    return this.flow.order.goesBack(edge) ? mostRewrites : 1;
  }

  /** Undefined if the test refutes it. */
  private meet(
    current: Rewritten,
    test: Query,
    edge: Edge,
    policy: Policy,
  ): Rewritten[] | undefined {
    const { query, cost } = current;
    const meeting = areRelated(query.subject, test.subject)
      ? meetTest(query, test, this.place)
      : this.meetLinked(query, test);
    if (meeting === 'refuted') return undefined;
    if (meeting === 'implied') return policy.dropsImplied ? [] : [current];
    const derived = meeting.derived.map((next) => ({
      query: next,
      cost: cost + 1,
      usedTest: true,
    }));
    if (!meeting.narrowed || !policy.mayNarrow(query, edge)) return [current, ...derived];
    return [...meeting.narrowed.map((next) => ({ query: next, cost, usedTest: true })), ...derived];
  }

  private meetLinked(query: Query, test: Query): Meeting {
    const derived = this.assertions.links.relate(query, test);
    return derived === 'refuted' ? derived : { narrowed: undefined, derived };
  }
}

/** Whether a value gave way to an operation. A truth value has too few queries to matter. */
function isComputed(value: Value | undefined, replaced: Value | undefined): boolean {
  if (!value || !replaced || value.size <= replaced.size) return false;
  return value.range.min < 0n || value.range.max > 1n;
}

function areRelated(subject: Subject, other: Subject): boolean {
  if (subject === other) return true;
  if ((subject.signature & other.signature) === 0) return false;
  return subject.leaves.some((leaf) => other.leaves.includes(leaf));
}

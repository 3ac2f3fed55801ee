/**
 * Violations that take many turns of a loop, as in `for (i = 0; i <= N; i++) a[i] = 0`. No short
 * path shows them, and a range alone cannot tell a value that occurs from one that is not ruled out.
 * A counter with a known start, step and bound does take each of its values.
 */
import type { Block, Edge } from '../../cfg/graph';
import type { Assign, Require } from '../../cfg/instruction';
import { type Order, orderOf } from '../../cfg/order';
import { placesReadBy } from '../../cfg/reads';
import { isSiteOf, type Site, sitesIn } from '../../cfg/site';
import { operandsOf, type Place, type Term } from '../../cfg/term';
import { ValueSet } from '../../semantics/value-set';
import type { Violation } from '../facts';
import type { Paths } from '../paths';
import type { Solutions } from '../solutions';
import type { ValueAnalysis } from '../value-ranges';
import { PlaceValues } from './place-values';

interface CountingLoop {
  readonly counter: Place;
  readonly blocks: ReadonlySet<Block>;
  /** The edge by which the test at the loop's head starts a turn. */
  readonly turn: Edge;
  /** It stands in the block that closes the loop. */
  readonly increment: Site<Assign>;
  readonly first: bigint;
  readonly step: bigint;
  readonly last: bigint;
}

export class CountingLoops {
  private loops: readonly CountingLoop[] | undefined;
  private readonly order: Order;

  constructor(
    private readonly paths: Paths,
    private readonly ranges: Solutions<ValueAnalysis>,
  ) {
    this.order = orderOf(paths.graph);
  }

  violationAt(site: Site<Require>, forbidden: ValueSet): Violation | undefined {
    const operands = placesReadBy(site.instruction.term);
    this.loops ??= this.order.blocks.flatMap((head) => this.loopAt(head) ?? []);
    for (const loop of this.loops) {
      if (!operands.includes(loop.counter) || !isBeforeIncrement(site, loop)) continue;
      const values = this.valuesOnBadTurn(site, forbidden, loop);
      const path = values && this.paths.pathTo(site.block);
      if (path) return { site, path, values, evidence: [{ kind: 'test', edge: loop.turn }] };
    }
    return undefined;
  }

  private valuesOnBadTurn(
    site: Site<Require>,
    forbidden: ValueSet,
    loop: CountingLoop,
  ): ValueSet | undefined {
    const { flow } = this.ranges.analysis;
    const { term } = site.instruction;
    const state = this.ranges.before(site.block, site.index, 'mfp');
    const valuesWhen = (count: bigint): ValueSet | undefined => {
      const read = this.paths.graph.terms.read(loop.counter);
      const turn = state && flow.assume(state, read, ValueSet.of(count));
      return turn && flow.evaluate(term, turn);
    };
    const badValuesWhen = (count: bigint): ValueSet | undefined => {
      const values = valuesWhen(count);
      return values?.isSubsetOf(forbidden) ? values : undefined;
    };

    if (!this.alwaysRuns(site, loop)) {
      // A loop that may be left early can have a bound that it is never meant to get to, but one
      // that is off by one is a mistake, unless another test looks after the counter.
      const isOffByOne = valuesWhen(loop.last - loop.step)?.intersects(forbidden) === false;
      return isOffByOne && !isTestedInside(loop) ? badValuesWhen(loop.last) : undefined;
    }
    const failing = state && flow.assume(state, term, forbidden);
    const counts = failing && flow.valuesOf(loop.counter, failing);
    const ends = counts?.intervals.flatMap((ends) => ends.map((end) => nextCount(end, loop))) ?? [];
    const inOrder = loop.step > 0n ? ends : ends.reverse();
    return [...inOrder, loop.last].map(badValuesWhen).find((values) => values !== undefined);
  }

  /** Whether only the loop's own test ends it, and each turn passes the site. */
  private alwaysRuns(site: Site, { blocks, turn, increment }: CountingLoop): boolean {
    const staysInside = (block: Block): boolean =>
      block === turn.from || block.outgoing.every((edge) => blocks.has(edge.to));
    let block: Block | undefined = increment.block;
    while (block && block !== site.block && blocks.has(block)) block = this.order.dominator(block);
    return block === site.block && [...blocks].every(staysInside);
  }

  private loopAt(head: Block): CountingLoop | undefined {
    const closing = head.incoming.filter((edge) => this.order.goesBack(edge));
    const test = head.outgoing[0]?.guards[0]?.term;
    if (closing.length !== 1 || head.outgoing.length !== 2 || !test) return undefined;

    const tested = placesReadBy(test);
    const increment = sitesIn(this.paths.graph, closing[0].from)
      .filter((site) => isSiteOf(site, 'assign'))
      .find(({ instruction }) => tested.includes(instruction.place));
    const step = increment && stepOf(increment.instruction);
    const first = step ? this.startOf(increment.instruction.place, head) : undefined;
    if (!increment || !step || first === undefined) return undefined;

    const counter = increment.instruction.place;
    const blocks = this.blocksOfLoop(closing[0]);
    const turn = head.outgoing.find((edge) => blocks?.has(edge.to));
    if (!blocks || !turn || !this.isOnlyChange(increment, blocks)) return undefined;
    const last = this.lastCount(counter, first, step, turn);
    return last === undefined ? undefined : { counter, blocks, turn, increment, first, step, last };
  }

  private startOf(counter: Place, head: Block): bigint | undefined {
    const { flow } = this.ranges.analysis;
    let values = ValueSet.empty;
    for (const edge of head.incoming.filter((edge) => !this.order.goesBack(edge))) {
      const state = this.ranges.solved('mfp').at(edge.from, edge.from.instructions.length);
      if (!state) continue;
      values = values.union(flow.valuesOf(counter, state) ?? ValueSet.all(counter.shape.type));
    }
    return values.single;
  }

  /** The last count that passes the test, where all else in the test is one known value. */
  private lastCount(counter: Place, first: bigint, step: bigint, turn: Edge): bigint | undefined {
    const { flow } = this.ranges.analysis;
    const { terms } = this.paths.graph;
    const { term, values } = turn.guards[0];
    const atTest = this.ranges.solved('mfp').at(turn.from, turn.from.instructions.length);
    let state: PlaceValues | undefined = PlaceValues.unknown;
    for (const place of placesReadBy(term).filter((place) => place !== counter)) {
      const bound = atTest && flow.valuesOf(place, atTest);
      if (bound?.single === undefined) return undefined;
      state &&= flow.assume(state, terms.read(place), bound);
    }
    const passing = state && flow.assume(state, term, ValueSet.from(values));
    const counts = passing && flow.valuesOf(counter, passing);
    const run = counts?.intervals.find(([low, high]) => low <= first && first <= high);
    if (!state || !run) return undefined;

    const last = first + ((run[step > 0n ? 1 : 0] - first) / step) * step;
    // Going backwards from the test may give too many counts, so try the test on both sides of it.
    const outcomeWhen = (counts: ValueSet): ValueSet | undefined => {
      const at = flow.assume(state, terms.read(counter), counts);
      return at && flow.evaluate(term, at);
    };
    const taken = step > 0n ? ValueSet.range(first, last) : ValueSet.range(last, first);
    const staysThenLeaves =
      outcomeWhen(taken)?.isSubsetOf(ValueSet.from(values)) === true &&
      outcomeWhen(ValueSet.of(last + step))?.intersects(ValueSet.from(values)) === false;
    return staysThenLeaves ? last : undefined;
  }

  /** Nothing, if a jump enters the loop elsewhere than at its head. */
  private blocksOfLoop(closing: Edge): Set<Block> | undefined {
    const head = closing.to;
    const blocks = new Set([head, closing.from]);
    for (const block of blocks) {
      if (this.order.rank(block) < this.order.rank(head)) return undefined;
      if (block === head) continue;
      for (const { from } of block.incoming) if (this.order.has(from)) blocks.add(from);
    }
    return blocks;
  }

  private isOnlyChange({ instruction, block }: Site<Assign>, blocks: ReadonlySet<Block>): boolean {
    const { memory } = this.paths;
    const changes = [...blocks]
      .flatMap(({ instructions }) => instructions)
      .filter((other) => memory.changedBy(other).has(instruction.place.id));
    return changes.length === 1 && block.outgoing.length === 1;
  }
}

/** The constant in `i = i + 1`. */
function stepOf({ place, value }: Assign): bigint | undefined {
  const sum = withoutConversions(value);
  if (sum.kind !== 'binary' || sum.right.kind !== 'constant') return undefined;
  const old = withoutConversions(sum.left);
  if (old.kind !== 'read' || old.place !== place) return undefined;
  if (sum.operator === '+') return sum.right.value;
  return sum.operator === '-' ? -sum.right.value : undefined;
}

function withoutConversions(term: Term): Term {
  return term.kind === 'convert' && term.implicit ? withoutConversions(term.operand) : term;
}

function isBeforeIncrement(site: Site, { blocks, turn, increment }: CountingLoop): boolean {
  if (!blocks.has(site.block) || site.block === turn.from) return false;
  return site.block !== increment.block || site.index < increment.index;
}

/** The first count that the loop takes from `value` on, or its last. */
function nextCount(value: bigint, { first, step, last }: CountingLoop): bigint {
  const turns = (value - first + step - (step > 0n ? 1n : -1n)) / step;
  if (turns < 0n) return first;
  return turns > (last - first) / step ? last : first + turns * step;
}

/** Whether another test of the loop is about the counter itself, and not an element that it picks. */
function isTestedInside({ blocks, turn, counter }: CountingLoop): boolean {
  const mentions = (term: Term): boolean =>
    term.kind === 'read' ? term.place === counter : operandsOf(term).some(mentions);
  return [...blocks]
    .filter((block) => block !== turn.from)
    .some((block) => block.outgoing.some((edge) => edge.guards.some(({ term }) => mentions(term))));
}

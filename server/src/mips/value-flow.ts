import { largestValue, longestCopyChain } from '../budgets';
import { BitSet } from '../cfg/bit-set';
import type { Block, Edge, Graph } from '../cfg/graph';
import type { Instruction } from '../cfg/instruction';
import type { Memory } from '../cfg/memory';
import { type Order, orderOf } from '../cfg/order';
import { isSiteOf, type Site, sitesIn } from '../cfg/site';
import { operandsOf, type Place, type Term } from '../cfg/term';
import { isDiscrete } from '../semantics/value-type';
import { ordinalOf } from './floats';
import { findMerges } from './merges';
import { OtherNames } from './other-names';
import type { Bounds } from './segment';
import type { Value } from './value';
import { nonNull, rangeOfType, ValueTable } from './value-table';

/** One in so many dominators remembers what was looked up through it, so no climb is long twice. */
const checkpointInterval = 16;

/** Which value each term has at each point of a function, worked out on demand. */
export class ValueFlow {
  readonly table = new ValueTable();
  readonly order: Order;
  /** By rank. */
  private readonly changedIn: readonly BitSet[];
  private readonly merges: readonly BitSet[];
  private readonly otherNames: OtherNames;
  private readonly depths: number[] = [];
  private readonly atStarts = new Map<number, Value>();
  private readonly afterChanges = new Map<number, Value>();
  private readonly siteCount: number;
  private nesting = 0;

  constructor(
    readonly graph: Graph,
    readonly memory: Memory,
    readonly bounds: Bounds,
  ) {
    this.order = orderOf(graph);
    this.siteCount = graph.blocks.reduce((count, block) => count + block.instructions.length, 0);
    this.otherNames = new OtherNames(graph, memory, this);
    this.changedIn = this.order.blocks.map(({ instructions }) =>
      instructions.reduce((all, each) => all.union(memory.changedBy(each)), BitSet.empty),
    );
    this.merges = findMerges(this.order, this.changedIn);
    for (const block of this.order.blocks) {
      const dominator = this.order.dominator(block);
      this.depths.push(dominator ? this.depths[this.order.rank(dominator)] + 1 : 0);
    }
  }

  /** The term's value before instruction `index`. */
  valueOf(term: Term, block: Block, index = block.instructions.length): Value {
    if (term.kind === 'constant') return this.table.constant(term.value);
    if (term.kind === 'real') return this.table.constant(ordinalOf(term.value));
    const rank = this.order.rank(block);
    if (term.kind === 'literal') return this.table.opaque(nonNull(term.type), rank);
    const isFollowed = term.type.kind !== 'other' && this.nesting < longestCopyChain;
    if (term.kind === 'unknown' || !isFollowed || this.isErratic(term)) {
      return this.table.opaque(rangeOfType(term.type), rank);
    }
    this.nesting++;
    const value =
      term.kind === 'read'
        ? this.heldBy(this.memory.resolve(term.place), block, index)
        : this.table.apply(
            term,
            operandsOf(term).map((operand) => this.valueOf(operand, block, index)),
          );
    this.nesting--;
    return value.size > largestValue ? this.table.opaque(value.range, rank) : value;
  }

  /** What a value at the start of the edge's target was at the end of its source. */
  before(value: Value, edge: Edge): Value {
    if (value.born !== this.order.rank(edge.to)) return value;
    return this.table.substitute(value, (part) =>
      part.kind === 'merge' && part.block === edge.to
        ? this.heldBy(part.place, edge.from, edge.from.instructions.length)
        : undefined,
    );
  }

  isMerged(place: Place, block: Block): boolean {
    return this.merges[this.order.rank(block)].has(place.id);
  }

  /** Whether the instruction leaves its value, as it is, in the place. */
  assigns(instruction: Instruction, place: Place): boolean {
    if (instruction.kind !== 'assign') return false;
    if (!this.memory.overwrittenBy(instruction).has(place.id)) return false;
    if (this.memory.movedBy(instruction).has(place.id)) return false;
    const { value } = instruction;
    if (value.type.kind === 'other') return value.kind === 'constant';
    return this.memory.overlap(instruction.place, place) === 'same';
  }

  private isErratic(term: Term): boolean {
    return term.kind === 'read' && this.memory.isErratic(term.place);
  }

  private heldBy(place: Place, block: Block, index: number): Value {
    const passed: number[] = [];
    let value: Value | undefined;
    for (let at: Block | undefined = block; !value; at = this.order.dominator(at)) {
      if (!at) {
        value = this.arising(place, this.graph.entry, 0);
        break;
      }
      const rank = this.order.rank(at);
      if (this.changedIn[rank].has(place.id)) {
        value = this.lastChange(place, at, at === block ? index : at.instructions.length);
      }
      const isMerged = this.merges[rank].has(place.id);
      if (value || (!isMerged && this.depths[rank] % checkpointInterval !== 0)) continue;
      const key = place.id * this.depths.length + rank;
      value = this.atStarts.get(key) ?? (isMerged ? this.merge(place, at) : undefined);
      passed.push(key);
    }
    for (const key of passed) this.atStarts.set(key, value);
    return value;
  }

  private merge(place: Place, block: Block): Value {
    const { type } = place.shape;
    const bound = isDiscrete(type) ? this.bounds.atStart(block, place) : undefined;
    const range = bound && !bound.isEmpty ? bound : rangeOfType(type);
    return this.table.merge(place, block, range, this.order.rank(block));
  }

  private lastChange(place: Place, block: Block, end: number): Value | undefined {
    const sites = sitesIn(this.graph, block);
    for (let index = end - 1; index >= 0; index--) {
      const site = sites[index];
      if (!this.memory.changedBy(site.instruction).has(place.id)) continue;
      const key = place.id * this.siteCount + site.id;
      let value = this.afterChanges.get(key);
      if (!value) this.afterChanges.set(key, (value = this.leftBy(site, place)));
      return value;
    }
    return undefined;
  }

  private leftBy(site: Site, place: Place): Value {
    const { block, index } = site;
    if (!isSiteOf(site, 'assign')) return this.arising(place, block, index + 1);
    const { role, value } = site.instruction;
    if (role === 'parameter')
      return this.arising(place, block, this.graph.parameters.length, place);
    if (this.assigns(site.instruction, place)) return this.valueOf(value, block, index);
    return this.otherNames.valueOf(place, site) ?? this.arising(place, block, index + 1);
  }

  /** A value that comes from outside. Ranges know what callers pass, and what constants hold. */
  private arising(place: Place, block: Block, index: number, parameter?: Place): Value {
    const { base, shape } = place;
    const isKnown = base.kind === 'variable' && (base.constant || base.storage === 'parameter');
    const bound = isKnown && isDiscrete(shape.type) && this.bounds.before(block, index, place);
    const range = bound && !bound.isEmpty ? bound : rangeOfType(shape.type);
    if (range.single !== undefined) return this.table.constant(range.single);
    return this.table.opaque(range, this.order.rank(block), parameter);
  }
}

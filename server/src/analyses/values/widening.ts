import { mostStatesOfVariable, mostThresholds } from '../../budgets';
import type { Graph } from '../../cfg/graph';
import { append } from '../../cfg/lists';
import type { Memory } from '../../cfg/memory';
import type { Place, Term } from '../../cfg/term';
import { tidyIntervals } from '../../semantics/intervals';
import { ValueSet } from '../../semantics/value-set';
import type { Interval } from '../../semantics/value-type';

/** Alignment and parity survive a loop. Each further bit could cost a round. */
const keptBits = 7n;

/** Makes the values of a place that grows in a loop jump to where the function's constants lie. */
export class Widening {
  /** By place id: the constants that it is compared with, and those that it is assigned. */
  private readonly compared = new Map<number, Interval[]>();
  private readonly assigned = new Map<number, Interval[]>();
  /** By place id: the places that are copied to it, as a counter is by `best = i`. */
  private readonly copied = new Map<number, number[]>();
  private readonly knownThresholds = new Map<number, readonly bigint[]>();

  constructor(
    private readonly graph: Graph,
    private readonly memory: Memory,
  ) {
    for (const block of graph.blocks) {
      for (const instruction of block.instructions) {
        if (instruction.kind !== 'assign') continue;
        this.note(this.assigned, instruction.place, instruction.value);
        const source = placeIn(instruction.value);
        if (source) append(this.copied, this.idOf(instruction.place), this.idOf(source));
      }
      const term = block.outgoing[0]?.guards[0]?.term;
      if (term?.kind !== 'compare') continue;
      this.note(this.compared, placeIn(term.left), term.right);
      this.note(this.compared, placeIn(term.right), term.left);
    }
  }

  widen(known: ValueSet, added: ValueSet, id: number): ValueSet {
    const joined = known.union(added);
    if (joined === known || this.isNewState(known, joined, id)) return joined;

    const { type } = this.graph.terms.places[id].shape;
    const stops = this.thresholds(id);
    const low = joined.min < known.min ? stops.findLast((stop) => stop <= joined.min) : known.min;
    const high = joined.max > known.max ? stops.find((stop) => stop >= joined.max) : known.max;
    const bounds = ValueSet.range(low ?? type.min, high ?? type.max);
    return bounds.withBits(joined.zeros & keptBits, joined.ones & keptBits);
  }

  /** A variable that holds the state of a machine keeps the exact set of its few values. */
  private isNewState(known: ValueSet, joined: ValueSet, id: number): boolean {
    if (joined.size > mostStatesOfVariable) return false;
    return joined.without(known).isSubsetOf(ValueSet.from(this.assigned.get(id) ?? []));
  }

  /** In rising order. A counter stops at a constant that it is compared with, or next to it. */
  private thresholds(id: number): readonly bigint[] {
    let stops = this.knownThresholds.get(id);
    if (!stops) this.knownThresholds.set(id, (stops = this.findThresholds(id)));
    return stops;
  }

  private findThresholds(id: number): bigint[] {
    const { min, max } = this.graph.terms.places[id].shape.type;
    const related = [id, ...(this.copied.get(id) ?? [])];
    const compared = related.flatMap((each) => this.compared.get(each) ?? []);
    const constants = tidyIntervals([[0n, 0n], ...compared]).flat();
    const chosen =
      constants.length > 2 * mostThresholds
        ? [constants[0], 0n, constants[constants.length - 1]]
        : constants;
    const around = chosen.map((constant): Interval => [constant - 1n, constant + 1n]);
    return ValueSet.from(around)
      .members()
      .filter((stop) => min < stop && stop < max);
  }

  private note(constants: Map<number, Interval[]>, place: Place | undefined, value: Term): void {
    if (place && value.kind === 'constant') {
      append(constants, this.idOf(place), [value.value, value.value]);
    }
  }

  private idOf(place: Place): number {
    return this.memory.resolve(place).id;
  }
}

function placeIn(term: Term): Place | undefined {
  if (term.kind === 'convert') return placeIn(term.operand);
  return term.kind === 'read' ? term.place : undefined;
}

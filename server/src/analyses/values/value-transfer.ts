import { BitSet } from '../../cfg/bit-set';
import type { Block, Edge, Graph, Guard } from '../../cfg/graph';
import type { Memory } from '../../cfg/memory';
import type { Place, Term } from '../../cfg/term';
import { ValueSet } from '../../semantics/value-set';
import { type Assigned, assignedParts } from './assigned-parts';
import { constrain, evaluate } from './evaluate';
import { PlaceValues } from './place-values';
import { equationsAtEnd } from './equations';
import { lastMentions } from './temporaries';

/** An instruction that changes what places hold. */
interface Change {
  readonly index: number;
  readonly privateIds: readonly number[];
  readonly changed: BitSet;
  readonly assigned: readonly Assigned[];
}

interface Crossing {
  readonly guards: readonly (readonly [Term, ValueSet])[];
  /** A read and the term that it equals, for each of which the guards may tell about the other. */
  readonly equations: readonly (readonly [Term, Term])[];
}

const unguarded: Crossing = { guards: [], equations: [] };

/**
 * How instructions and edges change the values of places, for any analysis whose lattice is made of
 * sets of values. `abstract` says what is kept of a set; `undefined` is nothing.
 */
export class ValueTransfer {
  private readonly privatePlaces: BitSet;
  private readonly spentTemporaries: readonly (readonly number[])[];
  private readonly changes: (readonly Change[] | undefined)[];
  private readonly crossings: (Crossing | undefined)[];

  constructor(
    private readonly graph: Graph,
    private readonly memory: Memory,
    private readonly abstract: (values: ValueSet) => ValueSet | undefined,
  ) {
    const isPrivate = ({ base, shape }: Place): boolean =>
      base.kind === 'variable' && memory.isPrivate(base) && !shape.volatile;
    this.privatePlaces = BitSet.from(graph.terms.places.filter(isPrivate).map(({ id }) => id));
    this.spentTemporaries = lastMentions(graph);
    this.changes = graph.blocks.map(() => undefined);
    this.crossings = graph.edges.map(() => undefined);
  }

  evaluate(term: Term, state: PlaceValues): ValueSet {
    return evaluate(term, (place) => this.valuesOf(place, state));
  }

  valuesOf(place: Place, state: PlaceValues): ValueSet | undefined {
    return state.get(this.memory.resolve(place).id);
  }

  transfer(before: PlaceValues, block: Block, start: number, end: number): PlaceValues {
    let state = before;
    const changes = (this.changes[block.id] ??= this.findChanges(block));
    for (let at = firstFrom(changes, start); at < changes.length && changes[at].index < end; at++) {
      const { assigned, privateIds, changed } = changes[at];
      const old = state;
      state = state.without(privateIds, changed);
      for (const [place, value] of assigned) {
        state = this.record(state, place, this.evaluate(value, old));
      }
    }
    return state;
  }

  cross(before: PlaceValues, edge: Edge): PlaceValues | undefined {
    const { guards, equations } = (this.crossings[edge.id] ??= this.findCrossing(edge));
    let state: PlaceValues | undefined = before;
    for (const [term, values] of guards) state &&= this.assume(state, term, values);
    if (state !== before) {
      for (const [read, value] of equations) {
        state &&= this.assume(state, value, this.evaluate(read, state));
        state &&= this.assume(state, read, this.evaluate(value, state));
      }
    }
    return state?.without(this.spentTemporaries[edge.from.id]);
  }

  /** The state in those runs in which the term has one of the values, if there can be any. */
  assume(before: PlaceValues, term: Term, wanted: ValueSet): PlaceValues | undefined {
    let state = before;
    const isPossible = constrain(
      term,
      wanted,
      (place) => this.valuesOf(place, state),
      (place, values) => (state = this.record(state, place, values)),
    );
    return isPossible ? state : undefined;
  }

  private record(state: PlaceValues, named: Place, values: ValueSet): PlaceValues {
    if (this.memory.isErratic(named)) return state;
    const { id, shape } = this.memory.resolve(named);
    const kept = this.abstract(values);
    const isKnown = kept && !ValueSet.all(shape.type).isSubsetOf(kept);
    return state.with(id, this.privatePlaces.has(id), isKnown ? kept : undefined);
  }

  private findChanges(block: Block): Change[] {
    const changes: Change[] = [];
    block.instructions.forEach((instruction, index) => {
      if (!this.memory.mayStore(instruction)) return;
      const changed = this.memory.changedBy(instruction);
      const privateIds = changed.intersect(this.privatePlaces).members();
      const assigned =
        instruction.kind === 'assign' ? assignedParts(instruction, this.graph, this.memory) : [];
      changes.push({ index, privateIds, changed, assigned });
    });
    return changes;
  }

  private findCrossing({ guards, from }: Edge): Crossing {
    if (guards.length === 0) return unguarded;
    const sets = guards.map(({ term, values }) => [term, ValueSet.from(values)] as const);
    const isAlike = (other: Edge): boolean =>
      other.guards.length === guards.length &&
      other.guards.every(({ term }, index) => term === guards[index].term);
    // The edges of a branch or a `switch` test the same term.
    const [first] = from.outgoing;
    const known = isAlike(first) ? this.crossings[first.id]?.equations : undefined;
    return { guards: sets, equations: known ?? this.findEquations(from, guards) };
  }

  private findEquations(block: Block, guards: readonly Guard[]): Crossing['equations'] {
    const tested = guards.map(({ term }) => term);
    return equationsAtEnd(block, tested, this.memory).map(({ place, value }) => [
      this.graph.terms.read(place),
      value,
    ]);
  }
}

/** The position of the first change at or after an instruction. */
function firstFrom(changes: readonly Change[], index: number): number {
  let [start, end] = [0, index === 0 ? 0 : changes.length];
  while (start < end) {
    const middle = (start + end) >> 1;
    if (changes[middle].index < index) start = middle + 1;
    else end = middle;
  }
  return start;
}

/**
 * The memory model: which places may an instruction write, read or make mean something else?
 *
 *     int x, y, *p = &x;     `*p` *resolves* to `x`, the only thing that `p` is ever given
 *     f();                   writes neither: no address has *escaped* yet
 *     g(&y);                 may write `y`, globals, and what pointers from elsewhere point at
 *     q->len = 0;            *overwrites* `q->len`, may write `r->len`, leaves `q->mode` alone
 *     q = q->next;           writes `q`, and so *moves* `q->len`, which is now other storage
 *
 * Sets hold the ids of places. They include places that were made after the graph was.
 */
import { BitSet } from './bit-set';
import type { Graph } from './graph';
import type { Instruction } from './instruction';
import { Accesses } from './memory/accesses';
import { Escapes } from './memory/escapes';
import { type Footprint, footprintIn } from './memory/footprint';
import { Locations } from './memory/locations';
import { type Overlap, overlapOf } from './memory/overlap';
import { PlaceIndex } from './memory/place-index';
import { Pointers } from './memory/pointers';
import { Beyond } from './memory/targets';
import { isVolatile } from './reads';
import type { Place, Term, Variable } from './term';

export class Memory {
  private readonly pointers: Pointers;
  private readonly locations: Locations;
  private readonly accesses: Accesses;
  /** The first has the graph's places, and each further one some that were made later. */
  private readonly indexes: PlaceIndex[] = [];
  private indexedCount = 0;
  private readonly graphPlaceCount: number;

  constructor(private readonly graph: Graph) {
    this.graphPlaceCount = graph.terms.places.length;
    this.pointers = new Pointers(graph);
    const escapes = new Escapes(graph, this.pointers);
    this.locations = new Locations(graph, this.pointers, escapes.ever);
    this.accesses = new Accesses(this.pointers, escapes, this.locations);
  }

  /** Whether instructions of its kind can write or declare anything. */
  mayStore({ kind }: Instruction): boolean {
    return kind === 'assign' || kind === 'call' || kind === 'declare' || kind === 'clobber';
  }

  /** The places whose read may give another value afterwards. Volatile ones always may. */
  changedBy(instruction: Instruction): BitSet {
    return this.mayStore(instruction) ? this.changed(instruction) : this.erratic(this.graph);
  }

  /** The places whose storage may be written. A declaration writes nothing. */
  writtenBy(instruction: Instruction): BitSet {
    return this.mayStore(instruction) ? this.written(instruction) : BitSet.empty;
  }

  /** The places that are certainly written, all of each, as they were located beforehand. */
  overwrittenBy(instruction: Instruction): BitSet {
    if (instruction.kind === 'assign') return this.covered(instruction.place);
    const result = instruction.kind === 'call' ? instruction.result : undefined;
    return result ? this.covered(result) : BitSet.empty;
  }

  /** The places that may be other storage afterwards, because a pointer or an index changes. */
  movedBy(instruction: Instruction): BitSet {
    return this.mayStore(instruction) ? this.moved(instruction) : BitSet.empty;
  }

  /** The places that a use, a callee or an unknown construct may read. */
  readBy(instruction: Instruction): BitSet {
    return this.read(instruction);
  }

  /** The places that may outlive the call, and the result. */
  get readAtExit(): BitSet {
    return this.outliving(this.graph);
  }

  /** The places that may share storage with this one, at any time. */
  overlapping(place: Place): BitSet {
    return this.overlapped(place);
  }

  /** How `a` relates to `b` when both are located at the same moment. */
  overlap(a: Place, b: Place): Overlap {
    return overlapOf(this.locations.of(a), this.locations.of(b));
  }

  /** `x` for `*p`, where `p` can only point at `x` and the function names it. Else the place. */
  resolve(place: Place): Place {
    if (place.base.kind === 'variable' || !this.variableOf(place)) return place;
    for (const id of this.covered(place).members()) {
      // The answer must not change when more places are made.
      if (id >= this.graphPlaceCount) break;
      const other = this.graph.terms.places[id];
      const isNamed = other.base.kind === 'variable' && isVolatile(other) === isVolatile(place);
      if (isNamed && this.overlap(place, other) === 'same') return other;
    }
    return place;
  }

  /** The variable that the place certainly lies in, by name or through a pointer. */
  variableOf(place: Place): Variable | undefined {
    const { root } = this.locations.of(place);
    return root.kind === 'variable' ? root : undefined;
  }

  /** Whether the place is the same storage wherever in the function it is used. */
  isFixed(place: Place): boolean {
    return this.locations.of(place).locators.length === 0;
  }

  /** Whether two reads in a row may differ: the place, or what locates it, is volatile. */
  isErratic(place: Place): boolean {
    return this.locations.of(place).wanders || isVolatile(place);
  }

  /** What a write of the place is to the function's callers. */
  footprintOf(place: Place): Footprint | undefined {
    return footprintIn(this.locations.of(place).region);
  }

  /** The same for a callee's writes through an argument. */
  footprintBehind(argument: Term, inner: Footprint | undefined): Footprint | undefined {
    return footprintIn(this.accesses.behind(argument), inner);
  }

  /** Whether it is a local, a parameter or a temporary whose address is never taken. */
  isPrivate(variable: Variable): boolean {
    return this.pointers.isPrivate(variable);
  }

  private readonly written = this.cached((instruction: Instruction, index) =>
    this.accesses.writes(instruction, index),
  );

  private readonly read = this.cached((instruction: Instruction, index) =>
    this.accesses.reads(instruction, index),
  );

  private readonly declared = this.cached((variable: Variable, index) =>
    index.inside(BitSet.of(variable.id)),
  );

  private readonly moved = this.cached((instruction: Instruction, index) =>
    index.locatedBy(this.storedBy(instruction)),
  );

  private readonly changed = this.cached((instruction: Instruction, index) =>
    this.storedBy(instruction).union(this.moved(instruction)).union(index.erratic),
  );

  private readonly covered = this.cached(
    (place: Place, index) => index.touchedBy(this.locations.of(place)).covered,
  );

  private readonly overlapped = this.cached(
    (place: Place, index) => index.touchedBy(this.locations.of(place)).overlapped,
  );

  private readonly erratic = this.cached((_: Graph, index) => index.erratic);

  private readonly outliving = this.cached((graph: Graph, index) =>
    index.where(
      ({ root, region }) =>
        root === graph.result || region.beyond !== Beyond.nothing || region.statics.length > 0,
    ),
  );

  private storedBy(instruction: Instruction): BitSet {
    if (instruction.kind === 'declare') return this.declared(instruction.variable);
    return this.written(instruction);
  }

  /** Asks each index once for each key, and unites the answers. */
  private cached<Key>(find: (key: Key, index: PlaceIndex) => BitSet): (key: Key) => BitSet {
    const answers = new Map<Key, { places: BitSet; asked: number }>();
    return (key) => {
      const indexes = this.currentIndexes();
      let answer = answers.get(key);
      if (!answer) answers.set(key, (answer = { places: BitSet.empty, asked: 0 }));
      for (; answer.asked < indexes.length; answer.asked++) {
        answer.places = answer.places.union(find(key, indexes[answer.asked]));
      }
      return answer.places;
    };
  }

  private currentIndexes(): readonly PlaceIndex[] {
    if (this.indexedCount < this.graph.terms.places.length) this.indexNewPlaces();
    return this.indexes;
  }

  private indexNewPlaces(): void {
    const { places, variables } = this.graph.terms;
    const added = places.slice(this.indexedCount).map((place) => this.locations.of(place));
    this.indexes.push(new PlaceIndex(added, variables));
    this.indexedCount = places.length;
  }
}

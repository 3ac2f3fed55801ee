import type { Block, Graph } from '../cfg/graph';
import type { Assign } from '../cfg/instruction';
import type { Memory } from '../cfg/memory';
import type { Site } from '../cfg/site';
import type { Place, Term } from '../cfg/term';
import { Namesakes } from './namesakes';
import type { Value } from './value';

interface Values {
  valueOf(term: Term, block: Block, index: number): Value;
}

/** Finds the value that an assignment leaves in a place that it changes without naming it. */
export class OtherNames {
  /** Values are followed only in the places that there are by now. */
  private readonly placeCount: number;
  private known: Namesakes | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly memory: Memory,
    private readonly values: Values,
  ) {
    this.placeCount = graph.terms.places.length;
  }

  valueOf(place: Place, site: Site<Assign>): Value | undefined {
    const term = this.copiedWithStruct(place, site) ?? this.sameStorage(place, site);
    return term && this.values.valueOf(term, site.block, site.index);
  }

  /** After `a = b`, `a.len` holds what `b.len` did. */
  private copiedWithStruct(place: Place, { instruction }: Site<Assign>): Term | undefined {
    const { value } = instruction;
    if (value.kind !== 'read' || value.type.kind !== 'other') return undefined;
    if (this.memory.movedBy(instruction).has(place.id)) return undefined;
    const source = this.namesakes.counterpart(place, instruction.place, value.place);
    return source && this.graph.terms.read(source);
  }

  /** After `q = p`, `q->len` holds what `p->len` did, and goes on to take what that is given. */
  private sameStorage(place: Place, site: Site<Assign>): Term | undefined {
    if (this.memory.isFixed(place)) return undefined;
    const { instruction } = site;
    const written = this.memory.writtenBy(instruction);
    if (written.has(place.id)) {
      const target = instruction.place;
      const isSame = this.namesakes.has(place, target) && this.comesToBe(place, target, site);
      return isSame ? instruction.value : undefined;
    }
    const other = this.namesakes
      .of(place)
      .find((each) => !written.has(each.id) && this.comesToBe(place, each, site));
    return other && this.graph.terms.read(other);
  }

  /** Whether the place lies after the instruction where its namesake lay before. */
  private comesToBe(place: Place, other: Place, { block, index }: Site): boolean {
    const { values } = this;
    return place.locators.every(
      (term, at) =>
        values.valueOf(term, block, index + 1) === values.valueOf(other.locators[at], block, index),
    );
  }

  private get namesakes(): Namesakes {
    return (this.known ??= new Namesakes(this.graph.terms.places.slice(0, this.placeCount)));
  }
}

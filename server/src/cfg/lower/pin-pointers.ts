/**
 * The memory model ignores control flow, so after `p = &a; ...; p = &b;` it takes `*p` for either.
 * This pass *pins* each read of a pointer variable that holds one address on every path to it.
 */
import type { Block, Edge, Graph, Guard } from '../graph';
import type { Instruction } from '../instruction';
import { orderOf } from '../order';
import type { Place, Term, Variable } from '../term';
import { Substitution } from './substitution';
import type { Variables } from './variables';

/** The address that each pointer certainly holds. */
type Pins = ReadonlyMap<Variable, Term>;

export function pinPointers(graph: Graph, variables: Variables): void {
  if (!isWorthPinning(graph, variables)) return;
  const pinning = new Pinning(graph, variables);
  for (const [block, atStart] of pinning.solve()) pinning.rewrite(block, atStart);
}

/** A private pointer that is assigned only once needs no pin. */
function isWorthPinning({ blocks }: Graph, variables: Variables): boolean {
  const assigned = new Set<Place>();
  const reassigned = new Set<Place>();
  const addressed: Place[] = [];
  for (const { instructions } of blocks) {
    for (const instruction of instructions) {
      if (instruction.kind !== 'assign' || !pointerIn(instruction.place)) continue;
      const { place, value } = instruction;
      (assigned.has(place) ? reassigned : assigned).add(place);
      if (isFixedAddress(value)) addressed.push(place);
    }
  }
  return addressed.some((place) => reassigned.has(place) || variables.isExposed(place));
}

class Pinning {
  constructor(
    private readonly graph: Graph,
    private readonly variables: Variables,
  ) {}

  solve(): Map<Block, Pins> {
    const atStarts = new Map<Block, Pins>([[this.graph.entry, new Map()]]);
    const order = orderOf(this.graph);
    for (let changed = true; changed;) {
      changed = false;
      for (const block of order.blocks) {
        const atStart = atStarts.get(block) as Pins;
        const atEnd = block.instructions.reduce((pins, each) => this.after(pins, each), atStart);
        for (const edge of block.outgoing) {
          const known = atStarts.get(edge.to);
          const common = known ? keeping(known, (pointer, to) => atEnd.get(pointer) === to) : atEnd;
          changed ||= common !== known && order.goesBack(edge);
          atStarts.set(edge.to, common);
        }
      }
    }
    return atStarts;
  }

  /** The graph is still being made, so nothing has seen the instructions that this replaces. */
  rewrite(block: Block, atStart: Pins): void {
    const instructions = block.instructions as Instruction[];
    let pins = atStart;
    instructions.forEach((instruction, index) => {
      if (pins.size > 0) instructions[index] = this.pinned(pins).instruction(instruction);
      pins = this.after(pins, instruction);
    });
    for (const edge of pins.size > 0 ? block.outgoing : []) {
      const pin = (guard: Guard): Guard => ({ ...guard, term: this.pinned(pins).term(guard.term) });
      Object.assign(edge, { guards: edge.guards.map(pin) } satisfies Partial<Edge>);
    }
  }

  private pinned(pins: Pins): Substitution {
    const { terms } = this.graph;
    return new Substitution(terms, (term) => {
      const pointer = term.kind === 'read' ? pointerIn(term.place) : undefined;
      const pinned = pointer && pins.get(pointer);
      if (term.kind !== 'read' || !pinned) return undefined;
      return terms.term({ kind: 'read', place: term.place, pinned }, term.type);
    });
  }

  private after(pins: Pins, instruction: Instruction): Pins {
    const kept = pins.size > 0 ? this.surviving(pins, instruction) : pins;
    const pointer = instruction.kind === 'assign' && pointerIn(instruction.place);
    const address = pointer && addressIn(instruction.value, pins);
    return address ? new Map(kept).set(pointer, address) : kept;
  }

  private surviving(pins: Pins, instruction: Instruction): Pins {
    switch (instruction.kind) {
      case 'declare':
        return keeping(pins, (pointer) => pointer !== instruction.variable);
      case 'assign':
        return this.afterWrite(pins, instruction.place);
      case 'call':
        return this.onlyPrivate(
          instruction.result ? this.afterWrite(pins, instruction.result) : pins,
        );
      case 'clobber':
        if (instruction.places === 'all') return new Map();
        return instruction.places.reduce(
          (kept, place) => this.afterWrite(kept, place),
          this.onlyPrivate(pins),
        );
      default:
        return pins;
    }
  }

  private afterWrite(pins: Pins, { base }: Place): Pins {
    const address = base.kind === 'variable' ? undefined : addressIn(base, pins);
    const written = address?.kind === 'address' ? address.place.base : base;
    if (written.kind !== 'variable' || written.unplaced) return this.onlyPrivate(pins);
    return keeping(pins, (pointer) => pointer !== written);
  }

  private onlyPrivate(pins: Pins): Pins {
    return keeping(pins, (pointer) => !this.variables.isExposed(this.graph.terms.whole(pointer)));
  }
}

function pointerIn({ base, parent, shape }: Place): Variable | undefined {
  const isPlain = !parent && shape.type.kind === 'pointer' && !shape.volatile;
  return isPlain && base.kind === 'variable' && !base.unplaced ? base : undefined;
}

function addressIn(term: Term, pins: Pins): Term | undefined {
  if (isFixedAddress(term)) return term;
  const pointer = term.kind === 'read' ? pointerIn(term.place) : undefined;
  return pointer && pins.get(pointer);
}

function isFixedAddress(term: Term): boolean {
  if (term.kind !== 'address' || term.place.base.kind !== 'variable') return false;
  return term.place.locators.every(({ kind }) => kind === 'constant');
}

/** It is `pins` itself if all are kept. */
function keeping(pins: Pins, keeps: (pointer: Variable, address: Term) => boolean): Pins {
  const kept = [...pins].filter(([pointer, address]) => keeps(pointer, address));
  return kept.length === pins.size ? pins : new Map(kept);
}

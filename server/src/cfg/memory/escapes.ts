import { BitSet } from '../bit-set';
import type { Block, Graph } from '../graph';
import type { Instruction } from '../instruction';
import { orderOf } from '../order';
import type { Pointers } from './pointers';
import { isAutomatic } from './targets';

/** Which locals code elsewhere may know the address of, and from which instruction on. */
export class Escapes {
  /** The ids of the automatic variables that escape anywhere in the function. */
  readonly ever: BitSet = BitSet.empty;
  private readonly escaping = new Map<Instruction, BitSet>();
  private readonly pending = new Map<Instruction, BitSet>();

  constructor(graph: Graph, pointers: Pointers) {
    const { variables } = graph.terms;
    const locals = BitSet.from(
      pointers.addressed.members().filter((id) => isAutomatic(variables[id])),
    );
    if (locals.isEmpty) return;
    for (const block of graph.blocks) {
      for (const instruction of block.instructions) {
        const escaping = pointers.escapingAt(instruction).intersect(locals);
        if (escaping.isEmpty) continue;
        this.escaping.set(instruction, escaping);
        this.ever = this.ever.union(escaping);
      }
    }
    if (!this.ever.isEmpty) this.propagate(graph);
  }

  /** The variables that escape, but on no path up to and including the instruction. */
  notYetAt(instruction: Instruction): BitSet {
    // The graph has one order for the calls of an expression, but a compiler may pick another.
    if (instruction.kind === 'call' && instruction.unsequenced) return BitSet.empty;
    return this.pending.get(instruction) ?? BitSet.empty;
  }

  /** A declaration ends no escape: `goto` can pass it again while the variable lives on. */
  private propagate(graph: Graph): void {
    const { blocks } = orderOf(graph);
    const atStart = new Array<BitSet>(graph.blocks.length).fill(this.ever);
    for (let changed = true; changed;) {
      changed = false;
      for (const block of blocks) {
        const atEnd = this.cross(block, atStart[block.id]);
        for (const edge of block.outgoing) {
          const joined = atStart[edge.to.id].intersect(atEnd);
          changed ||= joined !== atStart[edge.to.id] && orderOf(graph).goesBack(edge);
          atStart[edge.to.id] = joined;
        }
      }
    }
    for (const block of blocks) this.cross(block, atStart[block.id], this.pending);
  }

  private cross(block: Block, atStart: BitSet, record?: Map<Instruction, BitSet>): BitSet {
    let notYet = atStart;
    for (const instruction of block.instructions) {
      if (notYet.isEmpty) break;
      notYet = notYet.without(this.escaping.get(instruction) ?? BitSet.empty);
      record?.set(instruction, notYet);
    }
    return notYet;
  }
}

import { mostRelations } from '../../budgets';
import type { Edge, Graph } from '../../cfg/graph';
import type { Instruction } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import type { Relation } from '../../cfg/summary';
import type { Term } from '../../cfg/term';
import { isDiscrete } from '../../semantics/value-type';
import type { Condition, Conditions } from './conditions';

export interface TestedRelation {
  /** Its bit in a set of relations. */
  readonly bit: number;
  readonly subject: Relation;
  readonly sides: readonly Condition[];
}

/** The tests that compare two things of which a caller may know, as `i >= list->length` does. */
export class Relations {
  readonly all: TestedRelation[] = [];
  private readonly byTerm = new Map<Term, TestedRelation>();

  constructor(
    private readonly memory: Memory,
    private readonly conditions: Conditions,
  ) {}

  findIn({ edges }: Graph): void {
    for (const { guards } of edges) {
      for (const { term } of guards) {
        if (this.all.length < mostRelations && !this.byTerm.has(term)) this.note(term);
      }
    }
  }

  /** The set of those that the edge shows to have this truth. */
  shownOn({ guards }: Edge, truth: boolean): number {
    let shown = 0;
    for (const { term, values } of guards) {
      const bit = this.byTerm.get(term)?.bit;
      const other = truth ? 0n : 1n;
      if (bit && values.every(([low, high]) => other < low || high < other)) shown |= bit;
    }
    return shown;
  }

  /** The set of those that may have another truth after the instruction. */
  changedBy(instruction: Instruction): number {
    if (this.all.length === 0) return 0;
    let changed = 0;
    for (const { bit, sides } of this.all) {
      const isChanged = ({ place }: Condition): boolean =>
        this.memory.changedBy(instruction).has(place.id);
      if (sides.some(isChanged)) changed |= bit;
    }
    return changed;
  }

  private note(term: Term): void {
    if (term.kind !== 'compare' || !isDiscrete(term.left.type)) return;
    const [left, right] = [this.sideOf(term.left), this.sideOf(term.right)];
    if (!left || !right) return;
    const subject: Relation = {
      operator: term.operator,
      sides: [left.subject, right.subject],
      type: term.left.type,
    };
    const relation = { bit: 1 << this.all.length, subject, sides: [left, right] };
    this.all.push(relation);
    this.byTerm.set(term, relation);
  }

  private sideOf(side: Term): Condition | undefined {
    const read = side.kind === 'convert' ? side.operand : side;
    if (read.kind !== 'read' || !this.conditions.isStated(read)) return undefined;
    return this.conditions.all.find(({ place }) => place === read.place);
  }
}

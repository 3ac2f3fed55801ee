import { deepestFormula, mostRelations } from '../../budgets';
import type { Edge, Graph } from '../../cfg/graph';
import type { Instruction } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import type { Formula, Relation } from '../../cfg/summary';
import { operandsOf, type Term } from '../../cfg/term';
import type { Condition, Conditions } from './conditions';

export interface TestedRelation {
  /** Its bit in a set of relations. */
  readonly bit: number;
  readonly subject: Relation;
  readonly sides: readonly Condition[];
}

/** The tests, such as `i >= list->length`, that are no conditions but that a caller may know of. */
export class Relations {
  readonly all: TestedRelation[] = [];
  private readonly byTerm = new Map<Term, TestedRelation>();

  constructor(
    private readonly memory: Memory,
    private readonly conditions: Conditions,
  ) {}

  findIn({ edges }: Graph): void {
    for (const { guards, label } of edges) {
      for (const { term } of guards) {
        // Round a recursion such as `f(n - 1)`, what is taken over from a callee would keep growing.
        if (label?.kind === 'outcome' && hasArithmetic(term)) continue;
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
    if (term.kind !== 'compare' || this.conditions.isStated(term)) return;
    const sides: Condition[] = [];
    const formula = this.formulaOf(term, sides, deepestFormula);
    if (!formula || sides.length === 0) return;
    const subject = { formula, subjects: sides.map((side) => side.subject) };
    const relation = { bit: 1 << this.all.length, subject, sides };
    this.all.push(relation);
    this.byTerm.set(term, relation);
  }

  /** Adds what the term reads to `sides`. */
  private formulaOf(term: Term, sides: Condition[], depth: number): Formula | undefined {
    const { type } = term;
    if (depth === 0) return undefined;
    switch (term.kind) {
      case 'constant':
        return { kind: 'constant', value: term.value, type };
      case 'real':
        return { kind: 'real', value: term.value, type };
      case 'read': {
        const side = this.conditions.knowable(term.place);
        if (side) sides.push(side);
        return side && { kind: 'subject', subject: side.subject, type };
      }
      case 'convert': {
        const operand = this.formulaOf(term.operand, sides, depth - 1);
        return operand && { kind: 'convert', operand, type };
      }
      case 'binary':
      case 'compare': {
        const left = this.formulaOf(term.left, sides, depth - 1);
        const right = left && this.formulaOf(term.right, sides, depth - 1);
        if (!left || !right) return undefined;
        return term.kind === 'binary'
          ? { kind: 'binary', operator: term.operator, sides: [left, right], type }
          : { kind: 'compare', operator: term.operator, sides: [left, right], type };
      }
      default:
        return undefined;
    }
  }
}

function hasArithmetic(term: Term): boolean {
  return term.kind === 'binary' || operandsOf(term).some(hasArithmetic);
}

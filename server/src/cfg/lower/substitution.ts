import type { Instruction } from '../instruction';
import { operandsOf, type Place, type Term, type TermData } from '../term';
import type { Terms } from '../terms';

/** Rebuilds instructions with some of their terms replaced. A term without one stays as it is. */
export class Substitution {
  constructor(
    private readonly terms: Terms,
    private readonly replace: (term: Term) => Term | undefined,
  ) {}

  instruction(instruction: Instruction): Instruction {
    switch (instruction.kind) {
      case 'assign':
        return {
          ...instruction,
          place: this.place(instruction.place),
          value: this.term(instruction.value),
        };
      case 'call':
        return { ...instruction, arguments: instruction.arguments.map((each) => this.term(each)) };
      case 'clobber':
        if (instruction.places === 'all') return instruction;
        return { ...instruction, places: instruction.places.map((each) => this.place(each)) };
      case 'use':
        return { ...instruction, place: this.place(instruction.place) };
      case 'require':
      case 'compute':
        return { ...instruction, term: this.term(instruction.term) };
      default:
        return instruction;
    }
  }

  term(term: Term): Term {
    const replaced = this.replace(term);
    if (replaced) return replaced;
    return this.touches(term) ? this.terms.term(this.rebuilt(term), term.type) : term;
  }

  private touches(term: Term): boolean {
    return operandsOf(term).some((each) => this.replace(each) ?? this.touches(each));
  }

  private rebuilt(term: Term): TermData {
    switch (term.kind) {
      case 'read':
      case 'address':
        return { kind: term.kind, place: this.place(term.place) };
      case 'unary':
        return { kind: term.kind, operator: term.operator, operand: this.term(term.operand) };
      case 'convert':
        return { kind: term.kind, operand: this.term(term.operand), implicit: term.implicit };
      case 'binary':
        return { kind: term.kind, operator: term.operator, ...this.sides(term) };
      case 'compare':
        return { kind: term.kind, operator: term.operator, ...this.sides(term) };
      case 'offset': {
        const [pointer, index] = [this.term(term.pointer), this.term(term.index)];
        return { kind: term.kind, pointer, index, stride: term.stride };
      }
      case 'pure':
        return { kind: term.kind, name: term.name, operands: this.all(term.operands) };
      default:
        return { kind: 'unknown', operands: this.all(operandsOf(term)) };
    }
  }

  private sides({ left, right }: { left: Term; right: Term }): { left: Term; right: Term } {
    return { left: this.term(left), right: this.term(right) };
  }

  private all(terms: readonly Term[]): Term[] {
    return terms.map((each) => this.term(each));
  }

  private place(place: Place): Place {
    const { base, parent, step, shape } = place;
    if (!parent || !step) {
      const pointer = base.kind === 'variable' ? base : this.term(base);
      return pointer === base || pointer.kind === 'variable'
        ? place
        : this.terms.target(pointer, shape);
    }
    const outer = this.place(parent);
    const index = step.kind === 'index' ? this.term(step.index) : undefined;
    if (outer === parent && (step.kind !== 'index' || index === step.index)) return place;
    return this.terms.part(
      outer,
      step.kind === 'index' && index ? { ...step, index } : step,
      shape,
    );
  }
}

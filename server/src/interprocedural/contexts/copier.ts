import type { Instruction } from '../../cfg/instruction';
import type { Place, Term, TermData, Variable } from '../../cfg/term';
import type { Terms } from '../../cfg/terms';

/** Copies one function's code into terms that it shares with others. Globals are made only once. */
export class Copier {
  private readonly variables = new Map<Variable, Variable>();
  private readonly copies = new Map<Term, Term>();

  constructor(
    private readonly terms: Terms,
    private readonly globals: Map<string, Variable>,
    private readonly result: Variable | undefined,
  ) {}

  variable(original: Variable): Variable {
    const { key } = original;
    let copy = key === undefined ? this.variables.get(original) : this.globals.get(key);
    if (!copy) {
      // Analyses forget a temporary after its last mention, but the caller still needs the result.
      const storage = original === this.result ? 'local' : original.storage;
      copy = this.terms.variable({ ...original, storage });
      if (key === undefined) this.variables.set(original, copy);
      else this.globals.set(key, copy);
    }
    return copy;
  }

  readonly place = ({ base, parent, step, shape }: Place): Place => {
    const { terms } = this;
    if (parent && step) {
      const copy = step.kind === 'index' ? { ...step, index: this.term(step.index) } : step;
      return terms.part(this.place(parent), copy, shape);
    }
    if (base.kind === 'variable') return terms.whole(this.variable(base));
    return terms.target(this.term(base), shape);
  };

  readonly term = (original: Term): Term => {
    let copy = this.copies.get(original);
    if (!copy) {
      const data: TermData & { id?: number } = this.withOperands(original);
      delete data.id;
      this.copies.set(original, (copy = this.terms.term(data, original.type)));
    }
    return copy;
  };

  instruction(original: Instruction): Instruction {
    const { place, term } = this;
    switch (original.kind) {
      case 'declare':
        return { ...original, variable: this.variable(original.variable) };
      case 'assign':
        return { ...original, place: place(original.place), value: term(original.value) };
      case 'call': {
        const result = original.result && place(original.result);
        const callee = term(original.callee);
        return { ...original, callee, arguments: original.arguments.map(term), result };
      }
      case 'clobber': {
        const { places } = original;
        return { ...original, places: places === 'all' ? places : places.map(place) };
      }
      case 'use':
        return { ...original, place: place(original.place) };
      case 'require':
      case 'compute':
        return { ...original, term: term(original.term) };
      case 'statement':
        return original;
    }
  }

  private withOperands(original: Term): TermData {
    const { place, term } = this;
    switch (original.kind) {
      case 'read': {
        const pinned = original.pinned && term(original.pinned);
        return { ...original, place: place(original.place), pinned };
      }
      case 'address':
        return { ...original, place: place(original.place) };
      case 'unary':
      case 'convert':
        return { ...original, operand: term(original.operand) };
      case 'binary':
      case 'compare':
        return { ...original, left: term(original.left), right: term(original.right) };
      case 'offset':
        return { ...original, pointer: term(original.pointer), index: term(original.index) };
      case 'pure':
      case 'unknown':
        return { ...original, operands: original.operands.map(term) };
      default:
        return { ...original };
    }
  }
}

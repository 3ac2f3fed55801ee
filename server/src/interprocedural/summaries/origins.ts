import type { Graph } from '../../cfg/graph';
import type { Instruction } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import { operandsOf, type Place, type Term, type Variable } from '../../cfg/term';

/** A set of origins has a bit for each parameter, and this one for all other memory of the callers. */
export const elsewhere = 1 << 30;
export const mostParameters = 30;

/** Which arguments each value of a function may point into, regardless of control flow. */
export class Origins {
  /** By the id of a private variable. */
  private readonly contents: Int32Array;
  private readonly values = new Map<Variable, (Term | undefined)[]>();
  private readonly copies = new Map<Variable, number | undefined>();

  constructor(
    private readonly graph: Graph,
    private readonly memory: Memory,
    instructions: readonly Instruction[],
  ) {
    this.contents = new Int32Array(graph.terms.variables.length);
    graph.parameters.forEach(({ id }, position) => (this.contents[id] = 1 << position));
    const stores = instructions.filter((instruction) => this.noteStore(instruction));
    for (let changed = true; changed;) {
      changed = false;
      for (const store of stores) changed = this.follow(store) || changed;
    }
  }

  /** No origin at all is the function's own locals, or a literal. */
  of(term: Term): number {
    const ifPointer = term.type.kind === 'pointer' ? elsewhere : 0;
    switch (term.kind) {
      case 'constant':
        return term.value === 0n ? 0 : ifPointer;
      case 'real':
      case 'compare':
      case 'function':
      case 'literal':
        return 0;
      case 'address':
        return this.ofPlace(term.place);
      case 'offset':
        return term.pointer.kind === 'constant' ? elsewhere : this.of(term.pointer);
      case 'read': {
        const variable = this.privateBase(term.place);
        if (!variable) return elsewhere;
        const isPlain = !term.place.parent && !term.place.shape.volatile;
        return this.contents[variable.id] | (isPlain ? 0 : elsewhere);
      }
      default:
        return this.ofAll(operandsOf(term)) | ifPointer;
    }
  }

  ofAll(terms: readonly Term[]): number {
    return terms.reduce((origins, term) => origins | this.of(term), 0);
  }

  /** Whose storage the place may be. */
  ofPlace({ base }: Place): number {
    if (base.kind === 'variable') return base.key === undefined ? 0 : elsewhere;
    return base.kind === 'constant' ? elsewhere : this.of(base);
  }

  /** The position of the argument whose very value the term always has. */
  argumentOf(term: Term): number | undefined {
    const variable = term.kind === 'read' && !term.place.parent && this.privateBase(term.place);
    if (!variable || variable.shape.volatile) return undefined;
    if (!this.copies.has(variable)) {
      this.copies.set(variable, undefined);
      this.copies.set(variable, this.copiedArgument(variable));
    }
    return this.copies.get(variable);
  }

  /** The terms that a private variable is assigned. `undefined` stands for the result of a call. */
  assignedTo(variable: Variable): readonly (Term | undefined)[] {
    return this.values.get(variable) ?? [];
  }

  privateBase({ base }: Place): Variable | undefined {
    return base.kind === 'variable' && this.memory.isPrivate(base) ? base : undefined;
  }

  private copiedArgument(variable: Variable): number | undefined {
    const sources = this.assignedTo(variable).map((value) => value && this.argumentOf(value));
    if (variable.storage === 'parameter') sources.push(this.graph.parameters.indexOf(variable));
    return sources.every((source) => source === sources[0]) ? sources[0] : undefined;
  }

  private noteStore(instruction: Instruction): boolean {
    const variable = this.storedIn(instruction);
    if (!variable) return false;
    const value = instruction.kind === 'assign' ? instruction.value : undefined;
    if (!this.values.get(variable)?.push(value)) this.values.set(variable, [value]);
    return true;
  }

  private follow(store: Instruction): boolean {
    const { id } = this.storedIn(store) as Variable;
    const before = this.contents[id];
    if (store.kind === 'assign') this.contents[id] |= this.of(store.value);
    else if (store.kind === 'call') {
      // An integer can hold an address only if the callee is said to keep that.
      const isInteger = store.result?.shape.type.kind === 'integer';
      this.contents[id] |= elsewhere | (isInteger ? 0 : this.ofAll(store.arguments));
    }
    return this.contents[id] !== before;
  }

  private storedIn(instruction: Instruction): Variable | undefined {
    if (instruction.kind === 'call')
      return instruction.result && this.privateBase(instruction.result);
    const isStore = instruction.kind === 'assign' && instruction.role !== 'parameter';
    return isStore ? this.privateBase(instruction.place) : undefined;
  }
}

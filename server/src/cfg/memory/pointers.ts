import { BitSet } from '../bit-set';
import type { Graph } from '../graph';
import type { Call, Clobber, Instruction } from '../instruction';
import { placesReadBy, termsOf } from '../reads';
import { operandsOf, type Place, type Term, type Variable } from '../term';
import { distanceOf, extentOf } from './extent';
import {
  escapedTargets,
  isAutomatic,
  joinTargets,
  moveTargets,
  noTargets,
  olderTargets,
  parameterTargets,
  type Targets,
} from './targets';

/** A private variable is given whatever the terms point at, and `also`. */
interface Flow {
  readonly variable: Variable;
  readonly terms: readonly Term[];
  readonly also: Targets;
}

/**
 * Where the pointers of one function may point, regardless of control flow.
 *
 * Only *private* variables are followed: the automatic ones whose address is never taken. An
 * address that is stored anywhere else *escapes*, and a pointer that is loaded from anywhere else
 * may point at all that has escaped.
 */
export class Pointers {
  /** The ids of the variables whose address the function takes. */
  readonly addressed: BitSet;
  private readonly contents: Targets[];

  constructor(private readonly graph: Graph) {
    const instructions = graph.blocks.flatMap((block) => block.instructions);
    this.addressed = findAddressed(instructions);
    this.contents = graph.terms.variables.map(() => noTargets);
    this.propagate(instructions.flatMap((instruction) => this.flowsOf(instruction)));
  }

  isPrivate(variable: Variable): boolean {
    return isAutomatic(variable) && !this.addressed.has(variable.id);
  }

  targetsOf(term: Term): Targets {
    switch (term.kind) {
      case 'constant':
        return term.type.kind === 'pointer' && term.value !== 0n ? olderTargets : noTargets;
      case 'function':
      case 'literal':
        return olderTargets;
      case 'real':
      case 'compare':
        return noTargets;
      case 'read':
        return term.pinned ? this.targetsOf(term.pinned) : this.contentsOf(term.place);
      case 'address':
        return this.addressOf(term.place);
      case 'offset':
        if (term.pointer.kind === 'constant') return this.mixtureOf(term);
        return moveTargets(this.targetsOf(term.pointer), distanceOf(term));
      case 'convert': {
        const keepsPointer = term.type.kind === 'pointer' && term.operand.type.kind === 'pointer';
        return keepsPointer ? this.targetsOf(term.operand) : this.mixtureOf(term);
      }
      default:
        return this.mixtureOf(term);
    }
  }

  /** The ids of the variables whose address escapes at the instruction. */
  escapingAt(instruction: Instruction): BitSet {
    switch (instruction.kind) {
      case 'assign':
        if (this.privateBase(instruction.place)) return BitSet.empty;
        return this.targetsOf(instruction.value).variables;
      case 'call': {
        // A result whose address is taken is not followed, and it may point into an argument.
        const isResultFollowed = !instruction.result || this.privateBase(instruction.result);
        const kept = isResultFollowed ? capturedBy(instruction) : instruction.arguments;
        return this.targetsOfAll(kept).variables;
      }
      case 'clobber':
        // `longjmp` comes back to a `setjmp` from later code, by which time anything has escaped.
        if (instruction.places === 'all') return this.addressed;
        return BitSet.from(exposedBy(instruction));
      default:
        return BitSet.empty;
    }
  }

  private contentsOf(place: Place): Targets {
    const variable = this.privateBase(place);
    const isPointer = place.shape.type.kind === 'pointer';
    if (!variable) return isPointer ? escapedTargets : noTargets;
    const contents = this.contents[variable.id] ?? escapedTargets;
    // A member may have been written as another type, through a union or a copy of the whole.
    const isPlain = !place.parent && !place.shape.volatile;
    return isPointer && !isPlain ? joinTargets(contents, escapedTargets) : contents;
  }

  private addressOf(place: Place): Targets {
    const { base } = place;
    const extent = extentOf(place);
    const offset = extent.fixed ? extent.start : undefined;
    if (base.kind === 'variable') return { ...noTargets, variables: BitSet.of(base.id), offset };
    return base.kind === 'constant' ? olderTargets : moveTargets(this.targetsOf(base), offset);
  }

  /** A computed value points where its operands do. As a pointer, it may be made of any integer. */
  private mixtureOf(term: Term): Targets {
    const targets = moveTargets(this.targetsOfAll(operandsOf(term)), undefined);
    return term.type.kind === 'pointer' ? joinTargets(targets, escapedTargets) : targets;
  }

  private targetsOfAll(terms: readonly Term[]): Targets {
    let targets = noTargets;
    for (const term of terms) targets = joinTargets(targets, this.targetsOf(term));
    return targets;
  }

  private passedIn({ base }: Place): Targets {
    if (base.kind !== 'variable') return olderTargets;
    return parameterTargets(base, this.graph.parameters.indexOf(base));
  }

  private privateBase({ base }: Place): Variable | undefined {
    return base.kind === 'variable' && this.isPrivate(base) ? base : undefined;
  }

  private flowsOf(instruction: Instruction): Flow[] {
    const into = (place: Place | undefined, terms: readonly Term[], also: Targets): Flow[] => {
      const variable = place && this.privateBase(place);
      return variable ? [{ variable, terms, also }] : [];
    };
    switch (instruction.kind) {
      case 'assign':
        return instruction.role === 'parameter'
          ? into(instruction.place, [], this.passedIn(instruction.place))
          : into(instruction.place, [instruction.value], noTargets);
      case 'call':
        return into(instruction.result, returnableBy(instruction), escapedTargets);
      case 'clobber':
        if (instruction.places !== 'all') {
          return instruction.places.flatMap((place) => into(place, [], escapedTargets));
        }
        this.contents.fill(escapedTargets);
        return [];
      default:
        return [];
    }
  }

  private propagate(flows: readonly Flow[]): void {
    const readers: Flow[][] = this.contents.map(() => []);
    for (const flow of flows) {
      for (const term of flow.terms) {
        for (const { base } of placesReadBy(term)) {
          if (base.kind === 'variable') readers[base.id].push(flow);
        }
      }
    }
    const pending = new Set(flows);
    for (const flow of pending) {
      pending.delete(flow);
      const { id } = flow.variable;
      const added = joinTargets(flow.also, this.targetsOfAll(flow.terms));
      const joined = joinTargets(this.contents[id], added);
      if (joined === this.contents[id]) continue;
      this.contents[id] = joined;
      for (const reader of readers[id]) pending.add(reader);
    }
  }
}

function findAddressed(instructions: readonly Instruction[]): BitSet {
  const addressed: number[] = [];
  const seen: boolean[] = [];
  const visit = (term: Term): void => {
    if (seen[term.id]) return;
    seen[term.id] = true;
    if (term.kind === 'address' && term.place.base.kind === 'variable') {
      addressed.push(term.place.base.id);
    }
    operandsOf(term).forEach(visit);
  };
  for (const instruction of instructions) {
    termsOf(instruction).forEach(visit);
    if (instruction.kind === 'clobber') addressed.push(...exposedBy(instruction));
  }
  return BitSet.from(addressed);
}

/** An unknown macro, or assembly, may keep the address of a variable that it is given. */
function exposedBy({ places, escaped, through }: Clobber): number[] {
  if (places === 'all' || !escaped || through) return [];
  return places.flatMap(({ base }) => (base.kind === 'variable' ? [base.id] : []));
}

function capturedBy(call: Call): readonly Term[] {
  const { effects } = call;
  return call.arguments.filter((_, position) => !effects || effects.captures.includes(position));
}

/** The arguments that the result may point into. An integer could only if the address is kept. */
function returnableBy(call: Call): readonly Term[] {
  const kind = call.result?.shape.type.kind;
  return call.effects && (kind === 'pointer' || kind === 'other') ? call.arguments : [];
}

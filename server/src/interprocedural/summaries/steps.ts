/** The instructions that matter to a summary, and what each does to the shared places. */
import type { Block, Graph } from '../../cfg/graph';
import type { Assign, Clobber, Instruction, Use } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import type { Term, Variable } from '../../cfg/term';
import { isDiscrete } from '../../semantics/value-type';
import type { Buffers } from './buffers';
import type { Conditions } from './conditions';
import { unlistedWrites } from './effects';
import { elsewhere, type Origins } from './origins';
import type { Relations } from './relations';
import { placesOf, type SharedPlace, type SharedPlaces } from './shared-places';

export type Write = Assign | Clobber;

/** The numbers are sets of shared places. */
export type Step = { readonly index: number } & (
  | { readonly kind: 'read'; readonly instruction: Use; readonly place: SharedPlace }
  | {
      readonly kind: 'write';
      readonly instruction: Write;
      readonly places: number;
      /** Those that it certainly writes, all of each. */
      readonly covered: number;
      readonly touched: number;
    }
  /** It follows the `write` of an integer or a pointer that an argument points at. */
  | { readonly kind: 'store'; readonly instruction: Assign; readonly place: SharedPlace }
  /** A write of something unlisted, which these places may be a part of, or which is `elsewhere`. */
  | { readonly kind: 'touch'; readonly touched: number }
  /** A write of something unlisted through these arguments. */
  | { readonly kind: 'fill'; readonly buffers: number }
  /** These relations may no longer be as they were found. */
  | { readonly kind: 'forget'; readonly relations: number }
  /** An assignment to a variable that may be returned, or of the result itself. */
  | { readonly kind: 'choice' | 'return'; readonly instruction: Assign }
  /** An assignment to a parameter that is tested. */
  | { readonly kind: 'reassign'; readonly instruction: Assign }
);

export class Steps {
  private readonly byBlock: (readonly Step[] | undefined)[] = [];
  private readonly returned = new Set<Variable>();

  constructor(
    private readonly graph: Graph,
    private readonly memory: Memory,
    private readonly origins: Origins,
    private readonly shared: SharedPlaces,
    private readonly conditions: Conditions,
    private readonly relations: Relations,
    private readonly buffers: Buffers,
  ) {
    if (graph.result) this.returned.add(graph.result);
    for (const variable of this.returned) {
      for (const value of origins.assignedTo(variable)) {
        const copied = value && this.copiedVariable(value);
        if (copied) this.returned.add(copied);
      }
    }
  }

  /** Whether some result is a negation, as in `return -errno`. */
  returnsNegation(): boolean {
    const isNegation = (term: Term | undefined): boolean =>
      term?.kind === 'convert'
        ? isNegation(term.operand)
        : term?.kind === 'unary' && term.operator === '-';
    return [...this.returned].some((variable) =>
      this.origins.assignedTo(variable).some(isNegation),
    );
  }

  in(block: Block): readonly Step[] {
    let steps = this.byBlock[block.id];
    if (!steps) {
      const found: Step[] = [];
      block.instructions.forEach((instruction, index) => {
        const relations = this.relations.changedBy(instruction);
        if (relations) found.push({ kind: 'forget', index, relations });
        const buffers = this.buffers.filledBy(instruction);
        if (buffers) found.push({ kind: 'fill', index, buffers });
        found.push(...this.stepsOf(instruction, index));
      });
      steps = this.byBlock[block.id] = found;
    }
    return steps;
  }

  private stepsOf(instruction: Instruction, index: number): Step[] {
    switch (instruction.kind) {
      case 'use': {
        const place = this.shared.of(instruction.place);
        return place ? [{ kind: 'read', index, instruction, place }] : [];
      }
      case 'assign': {
        const variable = this.origins.privateBase(instruction.place);
        if (!variable) return this.writesOf(instruction, index);
        if (variable === this.graph.result) return [{ kind: 'return', index, instruction }];
        if (instruction.role === 'parameter') return [];
        if (this.conditions.all.some(({ place }) => place === instruction.place)) {
          return [{ kind: 'reassign', index, instruction }];
        }
        const chooses = this.returned.has(variable) && !this.copiedVariable(instruction.value);
        return chooses ? [{ kind: 'choice', index, instruction }] : [];
      }
      case 'clobber':
        return this.writesOf(instruction, index);
      case 'call':
        return this.touchesOf(instruction, index);
      default:
        return [];
    }
  }

  private writesOf(instruction: Write, index: number): Step[] {
    const { shared, memory } = this;
    const steps = this.touchesOf(instruction, index);
    for (const place of placesOf(instruction)) {
      const written = shared.of(place);
      if (!written) continue;
      const overlapOf = (other: SharedPlace): string => memory.overlap(written.place, other.place);
      const covers = (other: SharedPlace): boolean =>
        other === written || overlapOf(other) === 'same' || overlapOf(other) === 'covers';
      const covered = instruction.kind === 'assign' ? shared.where(covers) : 0;
      const touched = shared.where(
        (other) => other.argument === written.argument && overlapOf(other) !== 'no',
      );
      steps.push({ kind: 'write', index, instruction, places: written.bit, covered, touched });
      const isOutput = written.bit & shared.wholeOutputs && isDiscrete(place.shape.type);
      if (isOutput && instruction.kind === 'assign') {
        steps.push({ kind: 'store', index, instruction, place: written });
      }
    }
    return steps;
  }

  private touchesOf(instruction: Instruction, index: number): Step[] {
    const { shared, origins, memory } = this;
    if (shared.all.length === 0) return [];
    const written = unlistedWrites(instruction, origins, shared);
    if (written === 0) return [];
    const touched = shared.where(
      ({ argument, place }) =>
        argument !== undefined &&
        (written & (1 << argument)) !== 0 &&
        memory.writtenBy(instruction).has(place.id),
    );
    const all = touched | (written & elsewhere);
    return all ? [{ kind: 'touch', index, touched: all }] : [];
  }

  private copiedVariable(value: Term): Variable | undefined {
    while (value.kind === 'convert') value = value.operand;
    return value.kind === 'read' ? this.origins.privateBase(value.place) : undefined;
  }
}

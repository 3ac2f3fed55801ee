/**
 * C leaves open the order of an operator's operands and of a call's arguments, but a graph has one
 * order. In `g + f()`, the read of `g` may see what `f` wrote, or not: the two *race*.
 *
 * We put the operands with calls first. A read that races with a call then comes after it and gives
 * an unknown value, and what the call certainly wrote is weakened to what it may have written. So
 * definitions from before the call and from inside it both reach the read, and no claim depends on
 * the order.
 */
import type { Span } from '../../preprocess/token';
import type { Instruction } from '../instruction';

/** The instructions of one call, by the list that each is in and its index there. */
export interface EmittedCall {
  readonly writes: boolean;
  readonly parts: { readonly list: Instruction[]; readonly index: number }[];
}

/** The calls in the other operands of every expression around this one. */
interface Rivals {
  readonly outer: Rivals | undefined;
  /** Those that are already in the graph, and not yet weakened. */
  readonly earlier: EmittedCall[];
  /** Whether there are any. */
  readonly call: boolean;
  /** Whether another operand has a side effect of any kind. */
  readonly effect: boolean;
  /** Whether one of the earlier ones may write. */
  readonly wrote: boolean;
  /** An operand that is still to come, and whose calls may write. */
  readonly willWrite: Span | undefined;
}

/** What an operand's calls may do, known before it is lowered. */
export type CallsIn = 'none' | 'read' | 'write';

export interface Operand {
  readonly span: Span;
  readonly calls: CallsIn;
  readonly hasEffects: boolean;
  lower(): void;
}

export class Sequencer {
  private rivals: Rivals | undefined;
  private readonly log: EmittedCall[] = [];

  /** Whether a call of another operand may run before or after what is lowered now. */
  get racesWithCall(): boolean {
    return this.rivals?.call ?? false;
  }

  get racesWithEffect(): boolean {
    return this.rivals?.effect ?? false;
  }

  get racesWithWrite(): boolean {
    return this.rivals !== undefined && (this.rivals.wrote || this.rivals.willWrite !== undefined);
  }

  get laterWriter(): Span | undefined {
    return this.rivals?.willWrite;
  }

  /** Lowers operands in the order given, in which those with calls come first. */
  run(operands: readonly Operand[]): void {
    const outer = this.rivals;
    const earlier: EmittedCall[] = [];
    const lastCaller = operands.findLastIndex(({ calls }) => calls !== 'none');
    const lastWriter = operands.findLastIndex(({ calls }) => calls === 'write');
    const effect = outer?.effect || operands.filter(({ hasEffects }) => hasEffects).length > 1;
    let call = outer?.call ?? false;
    let wrote = outer?.wrote ?? false;
    operands.forEach((operand, index) => {
      const willWrite = index < lastWriter ? operands[lastWriter].span : outer?.willWrite;
      this.rivals = { outer, earlier, call: call || index < lastCaller, effect, wrote, willWrite };
      const start = this.log.length;
      operand.lower();
      for (const emitted of this.log.slice(start)) {
        earlier.push(emitted);
        call = true;
        wrote ||= emitted.writes;
      }
    });
    this.rivals = outer;
    if (!outer) this.log.length = 0;
  }

  noteCall(call: EmittedCall): void {
    if (!this.rivals) return;
    this.log.push(call);
    if (!this.rivals.call) return;
    weaken(call);
    this.weakenRivals();
  }

  weakenRivals(): void {
    for (let rivals = this.rivals; rivals; rivals = rivals.outer) {
      rivals.earlier.splice(0).forEach(weaken);
    }
  }
}

function weaken({ parts }: EmittedCall): void {
  for (const { list, index } of parts) list[index] = weakened(list[index]);
}

function weakened(instruction: Instruction): Instruction {
  switch (instruction.kind) {
    case 'call':
      return { ...instruction, unsequenced: true };
    case 'use':
      return { ...instruction, purpose: 'possible' };
    case 'assign': {
      const { place, span, through } = instruction;
      return { kind: 'clobber', places: [place], escaped: false, span, through };
    }
    default:
      return instruction;
  }
}

import type { Precision } from './checks/precision';
import { generateProgram } from './generator/program';
import { noPrecision, type Oracle, type Verdict } from './oracle';
import { readProgram } from './twin/read-program';

/** The programs of one compilation share their flags, and their seeds share a quotient by this. */
const batchSize = 50;

const flagSets = [[], [], ['-fwrapv'], [], ['-funsigned-char'], [], ['-fno-strict-aliasing'], []];

export interface Case extends Verdict {
  readonly seed: number;
  readonly flags: readonly string[];
}

/** Judges the programs from `firstSeed` on, until they have at least so many functions. */
export async function* campaign(
  oracle: Oracle,
  firstSeed: number,
  functions: number,
): AsyncGenerator<Case> {
  let [seed, missing] = [firstSeed, functions];
  while (missing > 0) {
    const first = seed;
    const flags = flagSets[Math.floor(first / batchSize) % flagSets.length];
    const programs = [];
    do {
      programs.push(readProgram(generateProgram(seed++)));
      missing -= programs.at(-1)!.functions.length;
    } while (missing > 0 && seed % batchSize !== 0);

    for (const [index, verdict] of (await oracle.judge(programs, flags)).entries()) {
      if (verdict.invalid) throw new Error(`Seed ${first + index} is not C: ${verdict.invalid}`);
      yield { ...verdict, seed: first + index, flags };
    }
  }
}

export class Tally {
  functions = 0;
  readonly precision = noPrecision();

  add({ program, precision }: Verdict): void {
    this.functions += program.functions.length;
    for (const key of Object.keys(precision) as (keyof Precision)[]) {
      this.precision[key] += precision[key];
    }
  }

  toString(): string {
    const { neverExecuted, ruledOut, alwaysInitialized, alarmed } = this.precision;
    const { unwrittenReads, reported } = this.precision;
    return [
      `${this.functions} functions`,
      `never-executed def-use pairs that are ruled out: ${share(ruledOut, neverExecuted)}`,
      `always-initialized variables with an alarm: ${share(alarmed, alwaysInitialized)}`,
      `uninitialized reads with an alarm: ${share(reported, unwrittenReads)}`,
    ].join('\n');
  }
}

function share(part: number, whole: number): string {
  return `${((100 * part) / (whole || 1)).toFixed(2)}% (${part} of ${whole})`;
}

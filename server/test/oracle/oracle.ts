/**
 * The execution oracle: it runs generated programs, and holds what the product claims against them.
 *
 *     generator/   seed -> a program in a subset of C
 *     twin/        program -> a traced twin, compiled and run -> the truth
 *     checks/      the truth and the product's facts -> wrong claims, and precision
 *     shrink.ts    a program with a wrong claim -> a small one with a claim of that kind
 */
import type { DefinedFunction } from '../../src/workspace/unit';
import { checkContexts, checkSlices } from './checks/across-calls';
import { checkAnalyses } from './checks/analyses';
import { checkFindings } from './checks/findings';
import { checkPairs } from './checks/pairs';
import { measurePrecision, type Loss, type Precision } from './checks/precision';
import { checkSegments } from './checks/segments';
import { Trial, type WrongClaim } from './checks/trial';
import { checkUnwrittenReads } from './checks/unwritten-reads';
import { Product } from './product';
import { Runner, type RunOptions } from './twin/runner';
import type { Program } from './twin/tree';
import type { Truth } from './twin/truth';

export interface Verdict {
  readonly program: Program;
  /** Why the twin could not be built. There is then nothing else to say. */
  readonly invalid?: string;
  readonly wrongClaims: WrongClaim[];
  readonly losses: Loss[];
  readonly precision: Precision;
}

export class Oracle {
  private readonly runner: Runner;

  constructor(options: RunOptions = { patience: 1000 }) {
    this.runner = new Runner(options);
  }

  /** `flags` go to the compiler and to the product alike. */
  async judge(programs: readonly Program[], flags: readonly string[]): Promise<Verdict[]> {
    const product = await Product.create(flags);
    return this.runner.run(programs, flags).map((truth, index) => {
      const program = programs[index];
      const verdict = { program, wrongClaims: [], losses: [], precision: noPrecision() };
      if (typeof truth === 'string') return { ...verdict, invalid: truth };
      product.analyze(program.text, (functions) => judgeFunctions(functions, truth, verdict));
      return verdict;
    });
  }

  dispose(): void {
    this.runner.dispose();
  }
}

export function noPrecision(): Precision {
  return {
    neverExecuted: 0,
    ruledOut: 0,
    alwaysInitialized: 0,
    alarmed: 0,
    unwrittenReads: 0,
    reported: 0,
  };
}

function judgeFunctions(functions: readonly DefinedFunction[], truth: Truth, verdict: Verdict) {
  const { program, wrongClaims, losses, precision } = verdict;
  program.functions.forEach(({ name, isStatic }, index) => {
    const fn = functions.find((defined) => defined.name === name);
    fn?.attempt((facts) => {
      const trial = new Trial(fn, facts, truth);
      checkSegments(trial, truth.paths.get(index) ?? []);
      checkPairs(trial);
      checkFindings(trial);
      losses.push(...checkUnwrittenReads(trial, precision));
      checkAnalyses(trial);
      checkSlices(trial);
      if (functions.length > 1) checkContexts(trial);
      wrongClaims.push(...trial.wrongClaims);
      if (isStatic || truth.uninitializedReads.length > 0) return;
      losses.push(...measurePrecision(trial, program, precision));
    });
    // Silence would pass every check, and these functions are far below any limit.
    const trouble = fn ? fn.incomplete() : 'it is not found';
    if (trouble) wrongClaims.push({ kind: 'incomplete', message: `${name}: ${trouble}` });
  });
}

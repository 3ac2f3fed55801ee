import { setFlagsFromString } from 'node:v8';

/**
 * The analysis is thousands of small functions, none of them very hot. With its usual inlining,
 * V8's optimizing compiler takes as much processor time as the analysis does, and gains nothing.
 * The setting holds for every thread.
 */
export function tuneEngine(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=60');
}

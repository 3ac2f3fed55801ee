/**
 * Takes mutated fixtures through the whole pipeline, and prints a small input for each kind of
 * internal error. Usage: npm run fuzz -- [--seed N] [--count N]
 */
import { setImmediate } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { exerciser, type Outcome } from '../test/robustness/exercise';
import { mutant, wordsOf } from '../test/robustness/mutate';

const { values } = parseArgs({
  options: { seed: { type: 'string', default: '0' }, count: { type: 'string', default: '5000' } },
});
void fuzz(Number(values.seed), Number(values.count));

async function fuzz(firstSeed: number, count: number): Promise<void> {
  const exercise = await exerciser();
  const seen = new Set<string>();
  let [functions, incomplete] = [0, 0];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    // tree-sitter's native trees are freed only on a turn of the event loop.
    await setImmediate();
    const text = mutant(seed);
    const outcome = exercise(text);
    functions += outcome.functions;
    incomplete += outcome.incomplete.length;
    for (const origin of originsOf(outcome)) {
      if (seen.has(origin)) continue;
      seen.add(origin);
      const small = shrink(text, (candidate) => originsOf(exercise(candidate)).includes(origin));
      console.log(`seed ${seed}: ${origin}\n${small.trim()}\n`);
    }
  }
  console.log(
    `${count} inputs, ${functions} functions (${incomplete} incomplete),`,
    `${seen.size} kinds of internal error`,
  );
  if (seen.size > 0) process.exitCode = 1;
}

/** Each error's message, and the place where it was thrown. */
function originsOf({ errors }: Outcome): string[] {
  return errors.map((error) => String(error.stack).split('\n').slice(0, 2).join('\n'));
}

/** Removes ever shorter stretches of words for as long as the text still fails. */
function shrink(text: string, fails: (text: string) => boolean): string {
  let words = wordsOf(text);
  for (let length = words.length >> 1; length > 0; length = length > 8 ? length >> 1 : length - 1) {
    for (let start = 0; start < words.length;) {
      const candidate = words.toSpliced(start, length);
      if (fails(candidate.join(''))) words = candidate;
      else start += length > 8 ? length : 1;
    }
  }
  return words.join('');
}

/** A long run of the execution oracle. Its status is 1 if a run contradicts any claim. */
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { campaign, Tally, type Case } from '../test/oracle/campaign';
import { Oracle, type Verdict } from '../test/oracle/oracle';
import { withoutPrelude } from '../test/oracle/prelude';
import { complaintOf, shrink } from '../test/oracle/shrink';
import { readProgram } from '../test/oracle/twin/read-program';
import { cached } from './evaluation/cache';
import { runScript, wholeNumber } from './evaluation/script';

const options = new Command('npm run oracle --')
  .option('--functions <count>', 'how many functions to generate', wholeNumber, 20_000)
  .option('--seed <number>', 'the seed of the first program', wholeNumber, 0)
  .option(
    '--patience <runs>',
    'leave a function after so many runs with no news',
    wholeNumber,
    1000,
  )
  .option('--examples <count>', 'how many programs to shrink for each kind', wholeNumber, 1)
  .option('--show <pattern>', 'shrink these kinds, such as false-alarm, instead of wrong claims')
  .option(
    '--file <path>',
    'judge this program, written in the generator’s subset of C, and no others',
  )
  .parse()
  .opts();

const oracle = new Oracle({ patience: options.patience, cached });
runScript(() => main().finally(() => oracle.dispose()));

async function main() {
  const tally = new Tally();
  const wrong = new Map<string, number>();
  const lost = new Map<string, number>();
  const shown = new Map<string, number>();
  for await (const found of options.file ? fromFile(options.file) : generated()) {
    tally.add(found);
    for (const kind of kindsOf(found.wrongClaims)) count(wrong, kind);
    for (const { kind } of found.losses) count(lost, kind);
    for (const kind of wantedKinds(found)) {
      if (count(shown, kind) <= options.examples) await showShrunk(found, kind);
      else console.log(headline(found, found, kind));
    }
  }
  console.log(
    `${tally}\nlost precision: ${listed(lost)}\nprograms with wrong claims: ${listed(wrong)}`,
  );
  process.exitCode = wrong.size > 0 ? 1 : 0;
}

function generated() {
  return campaign(oracle, options.seed, options.functions);
}

async function* fromFile(path: string): AsyncGenerator<Case> {
  const program = readProgram(withoutPrelude(readFileSync(path, 'utf8')));
  const [verdict] = await oracle.judge([program], []);
  if (verdict.invalid) throw new Error(verdict.invalid);
  yield { ...verdict, seed: NaN, flags: [] };
}

function wantedKinds({ wrongClaims, losses }: Case): string[] {
  if (!options.show) return kindsOf(wrongClaims);
  return kindsOf([...wrongClaims, ...losses]).filter((kind) => new RegExp(options.show).test(kind));
}

function kindsOf(complaints: readonly { kind: string }[]): string[] {
  return [...new Set(complaints.map(({ kind }) => kind))];
}

function headline({ seed, flags }: Case, verdict: Verdict, kind: string): string {
  const origin = [options.file ?? `seed ${seed}`, ...flags].join(' ');
  return `${kind} (${origin}): ${complaintOf(verdict, kind)}`;
}

async function showShrunk(found: Case, kind: string) {
  const small = await shrink(oracle, found, found.flags, kind);
  const lines = small.program.text.trimEnd().split('\n');
  console.log(headline(found, small, kind));
  console.log(lines.map((line, index) => `${String(index + 1).padStart(4)}  ${line}\n`).join(''));
}

function count(counts: Map<string, number>, kind: string): number {
  counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return counts.get(kind)!;
}

function listed(counts: Map<string, number>): string {
  const sorted = [...counts].sort(([, a], [, b]) => b - a);
  return sorted.map(([kind, times]) => `${kind} ${times}`).join(', ') || 'none';
}

/**
 * Applies random edits to files of the corpus and to their headers, and checks after each that the
 * results are those of a fresh start.
 * Usage: npm run edit-corpus -- [PROGRAM...] [--files N] [--edits N] [--seed N]
 */
import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { corpus, type Program } from '../bench/corpus';
import { Random } from '../test/oracle/generator/random';
import { type Difference, firstDifference } from '../test/workspace/edit-sequence';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    files: { type: 'string', default: '3' },
    edits: { type: 'string', default: '30' },
    seed: { type: 'string', default: '0' },
  },
});
const [files, edits, seed] = [values.files, values.edits, values.seed].map(Number);
void main();

async function main(): Promise<void> {
  if (![files, edits, seed].every(Number.isInteger)) {
    throw new Error('--files, --edits and --seed take whole numbers.');
  }
  for (const program of corpus(positionals)) await editProgram(program);
}

async function editProgram({ name, folder, files: sources }: Program): Promise<void> {
  const first = new Random(seed).between(0, sources.length - 1);
  for (let count = 0; count < Math.min(files, sources.length); count++) {
    const source = sources[(first + count) % sources.length];
    const difference = await firstDifference({
      root: folder,
      paths: [source, source.replace(/c$/, 'h')].filter(existsSync),
      otherFiles: 'background',
      hostHeaders: true,
      seed: seed + count,
      edits,
      sample: 20,
    });
    const verdict = difference ? describe(difference) : `${edits} edits, no difference`;
    console.log(`${name}/${path.relative(folder, source)}: ${verdict}`);
    if (difference) process.exitCode = 1;
  }
}

function describe({ edit, path: where, kept, fresh, texts }: Difference): string {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'feasible-edits-'));
  for (const [file, text] of texts) writeFileSync(path.join(folder, path.basename(file)), text);
  const heading = `edit ${edit} left other results for ${path.basename(where)}. The texts are in ${folder}.`;
  return [heading, `  kept:  ${kept}`, `  fresh: ${fresh}`].join('\n');
}

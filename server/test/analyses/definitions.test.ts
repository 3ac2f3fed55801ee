/** Def-use pairs are found backwards, and printed forwards. Both must be the same pairs. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solutions } from '../../src/dataflow/analysis';
import { fixturesFolder, openText } from '../fixtures/open';

const files = ['segments', 'memory'].flatMap((topic) =>
  readdirSync(join(fixturesFolder, topic)).map((name) => join(topic, name)),
);

test.each(files)('%s has the same definitions from both ends', async (file) => {
  const unit = await openText(readFileSync(join(fixturesFolder, file), 'utf8'));
  for (const fn of unit.functions) {
    const { definitions, paths } = fn.facts()!;
    // Of a place that moves, as `a[i]` does, each direction misses other overwrites.
    const fixed = definitions.uses().filter((use) => paths.memory.isFixed(use.instruction.place));
    for (const use of fixed) {
      const [mfp, ppmfp, fpmfp] = solutions.map(
        (solution) => new Set(definitions.definitionsOf(use, solution).reaching),
      );
      const forwards = (solution) =>
        new Set(definitions.reachingAt(use.instruction.place, use.block, use.index, solution));
      const missing = (some: Set<unknown>, all: Set<unknown>) =>
        [...some].filter((definition) => !all.has(definition)).length;
      const differences = [
        [mfp, forwards('mfp')],
        [forwards('mfp'), mfp],
        [fpmfp, forwards('fpmfp')],
        [forwards('fpmfp'), fpmfp],
        [fpmfp, ppmfp],
        [ppmfp, mfp],
      ].map(([some, all]) => missing(some, all));
      expect(differences, `${fn.name}, use ${use.block.id}.${use.index}`).toEqual([
        0, 0, 0, 0, 0, 0,
      ]);
    }
  }
});

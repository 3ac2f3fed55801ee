import { expect, test } from 'vitest';
import { PlaceQuery } from '../../src/analyses/place-query';
import type { Site } from '../../src/cfg/site';
import { openText } from '../fixtures/open';
import { generateProgram } from '../oracle/generator/program';
import { preludeFor } from '../oracle/prelude';

test('a query finds the writes that the exhaustive solution does', async () => {
  let pruned = 0;
  for (let seed = 0; seed < Number(process.env.FEASIBLE_SEEDS ?? 40); seed++) {
    const program = generateProgram(seed);
    const unit = await openText(preludeFor(program) + program);
    const { paths, definitions } = unit.functions.at(-1)!.facts()!;
    for (const solution of ['mfp', 'fpmfp'] as const) {
      const { graph, memory } = paths;
      const terrain = { graph, memory, feasibility: paths.feasibilityUnder(solution) };
      for (const use of definitions.uses()) {
        const found = new Set<Site>();
        const visitor = { meet: (site: Site) => found.add(site), leave: () => true };
        new PlaceQuery(terrain, use.instruction.place, 'backward', visitor).raise(
          use.block,
          use.index,
        );
        const exhaustive = definitions.definitionsOf(use, solution);
        const sites = exhaustive.reaching.flatMap(({ site }) => site ?? []);
        expect(idsOf([...found]), `seed ${seed}, ${solution}, use ${use.id}`).toEqual(idsOf(sites));
        pruned += exhaustive.pruned.length;
      }
    }
  }
  expect(pruned).toBeGreaterThan(100);
});

test('a query visits only the blocks between the use and its writes', async () => {
  const unit = await openText(`int other(void); int f(int a, int b) {
    ${'if (other()) b--;'.repeat(200)}
    int x = 1;
    if (a) x = 2;
    return x;
  }`);
  const { paths, definitions } = unit.functions[0].facts()!;
  const { block, index, instruction } = definitions.uses().at(-1)!;
  const terrain = {
    graph: paths.graph,
    memory: paths.memory,
    feasibility: paths.feasibilityUnder('fpmfp'),
  };
  const visitor = { meet: () => {}, leave: () => true };
  expect(new PlaceQuery(terrain, instruction.place, 'backward', visitor).raise(block, index)).toBe(
    3,
  );
});

function idsOf(sites: readonly Site[]): number[] {
  return sites.map(({ id }) => id).sort((a, b) => a - b);
}

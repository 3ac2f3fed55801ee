import { expect, test } from 'vitest';
import { exerciser } from './exercise';
import { mutant } from './mutate';

test('mutated fixtures cause no internal error', async () => {
  const exercise = await exerciser();
  let analyzed = 0;
  for (let seed = 0; seed < 150; seed++) {
    const { errors, functions, incomplete } = exercise(mutant(seed));
    expect(errors, `npm run fuzz -- --seed ${seed} --count 1`).toEqual([]);
    analyzed += functions - incomplete.length;
  }
  // Mutants that never got past the parser would test little.
  expect(analyzed).toBeGreaterThan(300);
});

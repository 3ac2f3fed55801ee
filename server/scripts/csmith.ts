/**
 * Checks that random valid programs go through whole: no notice, and no incomplete function.
 * It needs Debian's csmith and libcsmith-dev. Usage: npm run csmith -- [--seed N] [--count N]
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { exerciser } from '../test/robustness/exercise';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '200' },
    include: { type: 'string', default: '/usr/include/csmith' },
  },
});
// csmith leaves a file in the folder that it runs in.
const scratch = mkdtempSync(join(tmpdir(), 'csmith-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
void run(Number(values.seed), Number(values.count));

async function run(firstSeed: number, count: number): Promise<void> {
  const exercise = await exerciser([`-I${values.include}`], true);
  let [whole, total] = [0, 0];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { functions, incomplete, notices, errors } = exercise(generate(seed));
    const problems = [...incomplete, ...notices, ...errors.map((error) => error.stack)];
    for (const problem of problems) console.log(`seed ${seed}: ${problem}`);
    if (problems.length === 0 && functions > 0) whole++;
    total += functions;
    // tree-sitter's native trees are freed only on a turn of the event loop.
    await setImmediate();
  }
  console.log(`${whole} of ${count} programs went through whole, with ${total} functions`);
  if (whole < count) process.exitCode = 1;
}

function generate(seed: number): string {
  const options = { cwd: scratch, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { stdout, status } = spawnSync('csmith', ['--seed', String(seed)], options);
  if (status === 0) return stdout;
  console.error('Cannot run csmith. On Debian: apt-get install csmith libcsmith-dev');
  process.exit(2);
}

/** Runs the built command and its peers. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const feasible = [
  process.execPath,
  fileURLToPath(new URL('../../dist/cli.js', import.meta.url)),
];

export interface Run {
  readonly milliseconds: number;
  readonly megabytes: number;
  readonly output: string;
}

/** Loaded before the command, to write its peak resident size in kilobytes to descriptor 3. */
const reportMemory = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
`)}`;

export function runFeasible(args: readonly string[]): Run {
  const started = performance.now();
  const [node, command] = feasible;
  const { status, output } = spawnSync(node, ['--import', reportMemory, command, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const milliseconds = performance.now() - started;
  // Status 1 only means that there were findings.
  if (status !== 0 && status !== 1) throw new Error(`feasible ${args[0]} failed:\n${output[2]}`);
  return { milliseconds, megabytes: Number(output[3]) / 1024, output: output[1] ?? '' };
}

/** The milliseconds that a peer took. */
export function runPeer(tool: string, args: readonly string[], cwd: string): number {
  const started = performance.now();
  const { status, stderr } = spawnSync(tool, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${tool} ${args.join(' ')} failed:\n${stderr}`);
  return performance.now() - started;
}

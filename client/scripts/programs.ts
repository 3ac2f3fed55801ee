import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

const isWindows = process.platform === 'win32';

/** Runs a program to its end with its output shown, and throws if it fails. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  // On Windows `npm` and `code` are batch files, which only a shell can start.
  const quote = (word: string): string => (isWindows ? `"${word}"` : word);
  const result = spawnSync(quote(findProgram(program) ?? program), args.map(quote), {
    stdio: 'inherit',
    shell: isWindows,
    ...options,
  });
  if (result.status !== 0) {
    const cause = result.error?.message ?? `it ended with ${result.status ?? result.signal}`;
    throw new Error(`Could not run "${[program, ...args].join(' ')}": ${cause}.`);
  }
}

/** The full path of a program on PATH. */
export function findProgram(name: string): string | undefined {
  const extensions = isWindows ? ['.cmd', '.exe'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => extensions.map((extension) => path.join(folder, name + extension)))
    .find((candidate) => existsSync(candidate));
}

/** `npm run` passes this project's folder and settings down, and they do not apply elsewhere. */
export function environmentOutsideProject(): NodeJS.ProcessEnv {
  const isOurs = (name: string): boolean => /^npm_(package_|config_local_prefix)/i.test(name);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
}

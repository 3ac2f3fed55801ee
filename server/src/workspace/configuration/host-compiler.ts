import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { disk } from '../files/file-system';
import { resolvePath } from '../files/paths';
import { machineTriple } from './target';

/** What the C compiler on PATH says of itself. Plain data, so that threads can share it. */
export interface HostCompiler {
  readonly path: string;
  readonly triple: string;
  /** A function-like macro's name has its parameters: `__INT8_C(c)`. */
  readonly macros: readonly (readonly [name: string, body: string])[];
  readonly includeFolders: readonly string[];
}

const sharedAnswer = 'feasible.hostCompiler';

/** Only ends the wait for a compiler that hangs. */
const timeoutMilliseconds = 20_000;

/** Asks once. Worker threads started after that inherit the answer. */
export function hostCompiler(): HostCompiler | undefined {
  let answer = getEnvironmentData(sharedAnswer) as { compiler?: HostCompiler } | undefined;
  if (!answer) {
    answer = { compiler: askCompilerOn(process.env.PATH ?? '') };
    setEnvironmentData(sharedAnswer, answer);
  }
  return answer.compiler;
}

export function askCompilerOn(searchPath: string): HostCompiler | undefined {
  // A relative entry, or the one that npx adds, would run what a checked-out repository holds.
  const folders = searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder) && !/node_modules/i.test(folder));
  const extension = process.platform === 'win32' ? '.exe' : '';
  for (const name of ['cc', 'gcc', 'clang']) {
    const candidates = folders.map((folder) => path.join(folder, name + extension));
    const program = candidates.find((candidate) => disk.kindOf(candidate) === 'file');
    const compiler = program && ask(program);
    if (compiler) return compiler;
  }
  return undefined;
}

function ask(program: string): HostCompiler | undefined {
  const { status, stdout, stderr } = spawnSync(program, ['-E', '-dM', '-v', '-x', 'c', '-'], {
    input: '',
    encoding: 'utf8',
    cwd: path.dirname(program),
    // The lines that frame the search list are translated in other locales.
    env: { ...process.env, LC_ALL: 'C' },
    timeout: timeoutMilliseconds,
    windowsHide: true,
  });
  if (status !== 0) return undefined;
  const definitions = [...stdout.matchAll(/^#define (\w+(?:\([^)]*\))?) ?(.*)$/gm)];
  if (definitions.length === 0) return undefined;
  return {
    path: program,
    triple: /^Target: (\S+)/m.exec(stderr)?.[1] ?? machineTriple(),
    macros: definitions.map(([, name, body]) => [name, body]),
    includeFolders: searchList(stderr),
  };
}

function searchList(verboseOutput: string): string[] {
  const list = /^#include <\.\.\.> search starts here:$([^]*?)^End of search list/m;
  const lines = list.exec(verboseOutput)?.[1].split('\n') ?? [];
  return lines
    .map((line) => line.trim())
    .filter((line) => path.isAbsolute(line) && !line.endsWith('(framework directory)'))
    .map((folder) => resolvePath(path, folder));
}

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Unreadable } from './tokens';
import { traceProgram, type Twin } from './trace-program';
import type { Program } from './tree';
import { readTruth, type Truth } from './truth';

const compiler = process.env.CC ?? 'cc';
const here = fileURLToPath(new URL('.', import.meta.url));
const runtimeFiles = ['runtime.h', 'watch.h', 'watch.c', 'world.c'];

/** Shrinking must not turn a pointer into an integer. */
const strictness = ['-Werror=int-conversion', '-Werror=implicit-function-declaration'];
const quiet = ['-Wno-overflow', '-Wno-switch-unreachable', '-Wno-div-by-zero'];

export interface RunOptions {
  /** A function is run until so many runs in a row have shown nothing new. */
  readonly patience: number;
  /** Keeps what the twins print, which does not depend on the product. */
  readonly cached?: <Result>(inputs: readonly unknown[], compute: () => Result) => Result;
}

export function hasCompiler(): boolean {
  return spawnSync(compiler, ['--version']).status === 0;
}

/** Compiles the twins of many programs at once, and runs them. */
export class Runner {
  private readonly folder = mkdtempSync(join(tmpdir(), 'feasible-oracle-'));
  private readonly runtime = runtimeFiles.map((name) => readFileSync(join(here, name), 'utf8'));

  constructor(private readonly options: RunOptions) {
    const sources = runtimeFiles.filter((name) => name.endsWith('.c'));
    const flags = ['-O2', '-fno-strict-aliasing', '-c'];
    execFileSync(compiler, [...flags, ...sources.map((name) => join(here, name))], {
      cwd: this.folder,
    });
  }

  /** A program that is not valid C gets the reason in place of its truth. */
  run(programs: readonly Program[], flags: readonly string[]): (Truth | string)[] {
    const twins = programs.map(twinOf);
    const inputs = [compiler, flags, this.runtime, this.sourceOf(twins, flags)];
    const execute = () => this.execute([...twins], flags);
    const { errors, output } = this.options.cached?.(inputs, execute) ?? execute();
    const outputs = output.split(/^p \d+$/m).slice(1);
    return twins.map((twin, index) =>
      typeof twin === 'string' ? twin : errors[index] || readTruth(twin.probes, outputs.shift()!),
    );
  }

  dispose(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private execute(twins: (Twin | string)[], flags: readonly string[]) {
    while (!this.compile(twins, flags));
    const output = execFileSync(join(this.folder, 'twins'), {
      encoding: 'latin1',
      maxBuffer: Infinity,
    });
    return { errors: twins.map((twin) => (typeof twin === 'string' ? twin : '')), output };
  }

  /** On failure, the twins that the compiler blames are replaced by its messages. */
  private compile(twins: (Twin | string)[], flags: readonly string[]): boolean {
    writeFileSync(join(this.folder, 'twins.c'), this.sourceOf(twins, flags));
    const options = ['-O0', '-pipe', ...strictness, ...quiet, ...flags, '-I', here, '-o', 'twins'];
    const { status, stderr } = spawnSync(compiler, [...options, 'twins.c', 'watch.o', 'world.o'], {
      cwd: this.folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status === 0) return true;
    const blamed = blamedPrograms(stderr);
    if (blamed.size === 0) throw new Error(`The twins do not compile:\n${stderr.slice(0, 2000)}`);
    for (const [index, message] of blamed) twins[index] = message;
    return false;
  }

  private sourceOf(twins: readonly (Twin | string)[], flags: readonly string[]): string {
    const valid = [...twins.entries()].filter(([, twin]) => typeof twin !== 'string');
    return [
      '#include "runtime.h"',
      ...valid.map(([index, twin]) => `#line 1 "program${index}"\n${(twin as Twin).text}`),
      '#line 1 "main"',
      `const int patience = ${this.options.patience};`,
      'int main(void) {',
      `set_up(__builtin_frame_address(0), ${Number(flags.includes('-fwrapv'))});`,
      ...valid.map(([index]) => `begin_program(${index}); p${index}_explore();`),
      '}\n',
    ].join('\n');
  }
}

function twinOf(program: Program, index: number): Twin | string {
  try {
    return traceProgram(program, `p${index}_`);
  } catch (error) {
    if (error instanceof Unreadable) return error.message;
    throw error;
  }
}

/** An error inside a macro of the runtime names its program only in the notes that follow. */
function blamedPrograms(messages: string): Map<number, string> {
  const blamed = new Map<number, string>();
  for (const message of messages.split(/^(?=\S+ (?:error|warning):)/m)) {
    const program = /^program(\d+):\d/m.exec(message);
    if (program && /^\S+ error:/.test(message)) blamed.set(Number(program[1]), message);
  }
  return blamed;
}

/**
 * Whether a program's own run reads a variable whose initializer is gone. One build serves all the
 * removals: the initializer still runs, and valgrind is told that what it stored is undefined. The
 * run then takes its usual course, where a true removal could crash or hang it.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Program } from '../../bench/corpus';
import { cached, cacheFolder, digest } from './cache';
import { rewritten, sourceText, type Initializer } from './initializers';
import { inScratchFolder } from './scratch';
import { workloadFolder, workloads, type Workload } from './workloads';

export type Observation = 'not reached' | 'no read seen' | 'read';

const errorStatus = 97;
const valgrind = `valgrind -q --error-exitcode=${errorStatus} --exit-on-first-error=yes --leak-check=no`;

export class Watcher {
  private readonly workload: Workload;
  private readonly folder: string;
  /** For each command, the initializers that it runs. None if valgrind objects to it as it is. */
  private readonly reached: number[][];

  constructor(
    private readonly program: Program,
    initializers: readonly Initializer[],
  ) {
    this.workload = workloads[program.name];
    this.folder = path.join(cacheFolder, digest([initializers, this.workload]));
    if (!fs.existsSync(path.join(this.folder, 'built'))) this.build(initializers);
    this.reached = cached([this.folder], () => this.survey());
  }

  observe({ id }: Initializer): Observation {
    const watched = this.reached.map((ids) => ids.includes(id));
    if (!watched.includes(true)) return 'not reached';
    return cached([this.folder, id], () =>
      inScratchFolder((scratch) => {
        const commands = this.workload.commands.slice(0, watched.lastIndexOf(true) + 1);
        const fails = (command: string, index: number) =>
          this.run(command, scratch, watched[index], { REMOVED: String(id) }) === errorStatus;
        return commands.some(fails) ? 'read' : 'no read seen';
      }),
    );
  }

  private survey(): number[][] {
    return inScratchFolder((scratch) =>
      this.workload.commands.map((command, index) => {
        const list = path.join(scratch, `reached${index}`);
        if (this.run(command, scratch, true, { REACHED: list }) === errorStatus) {
          console.error(`Left out, as valgrind objects to it with nothing removed: ${command}`);
          this.run(command, scratch, false, { REACHED: list });
          return [];
        }
        return fs.existsSync(list)
          ? fs.readFileSync(list, 'utf8').trim().split('\n').map(Number)
          : [];
      }),
    );
  }

  private run(command: string, cwd: string, isWatched: boolean, variables: object): number | null {
    const env = { ...process.env, ...variables, BIN: this.folder, SOURCE: this.program.folder };
    const line = isWatched ? command.replace('$BIN', `${valgrind} $BIN`) : command;
    const { status } = spawnSync('sh', ['-c', line], { cwd, env, stdio: 'ignore' });
    if (status === 127) throw new Error(`Cannot run ${line}. Is valgrind installed?`);
    return status;
  }

  private build(initializers: readonly Initializer[]): void {
    const { folder, program, workload } = this;
    fs.mkdirSync(folder, { recursive: true });
    const mains = Object.values(workload.executables).map((main) =>
      path.resolve(program.folder, main),
    );
    const spoil = path.join(workloadFolder, 'spoil.c');
    const objectOf = (file: string) => path.join(folder, `${path.basename(file)}.o`);
    for (const file of new Set([...program.files, ...mains, spoil])) {
      const own = initializers.filter((initializer) => initializer.file === file);
      const input = rewritten(sourceText(file), own, spoiled);
      const flags = ['-O0', '-w', ...program.flags, '-I.', '-iquote', path.dirname(file)];
      execFileSync('gcc', [...flags, '-c', '-o', objectOf(file), '-xc', '-'], {
        cwd: program.folder,
        input,
      });
    }
    const library = [...program.files, spoil].filter((file) => !mains.includes(file));
    execFileSync('ar', ['rcs', 'library.a', ...library.map(objectOf)], { cwd: folder });
    Object.keys(workload.executables).forEach((name, index) => {
      const inputs = [objectOf(mains[index]), 'library.a', ...workload.libraries];
      execFileSync('gcc', ['-o', name, ...inputs], { cwd: folder });
    });
    fs.writeFileSync(path.join(folder, 'built'), '');
  }
}

function spoiled(old: string, { id, variable }: Initializer): string {
  const declaration = 'void spoil_initializer(int, void *, unsigned long);';
  const call = `spoil_initializer(${id}, (void *)&spoiled, sizeof spoiled);`;
  return ` = ({ ${declaration} __typeof__(${variable}) spoiled ${old}; ${call} spoiled; })`;
}

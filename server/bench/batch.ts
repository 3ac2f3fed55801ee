/** The command on whole programs, against compilers. */
import os from 'node:os';
import type { Stats } from '../src/features/stats';
import type { Program } from './corpus';
import { atMost, faster, type Row } from './rows';
import { type Run, runFeasible, runPeer } from './run';
import { findTool } from './tools';

export function* checkSmallPrograms(programs: readonly Program[]): Generator<Row> {
  const ours = sum(programs, (program) => check(program).milliseconds);
  yield faster('check --jobs 1, five programs', ours, ['gcc -O2', sum(programs, gcc)], 4);
}

export function* checkSqlite(sqlite: Program): Generator<Row> {
  const { milliseconds, megabytes } = check(sqlite);
  yield faster('check --jobs 1, sqlite3.c', milliseconds, ['gcc -O2', gcc(sqlite)], 3);
  yield atMost('check --jobs 1, sqlite3.c, peak memory', megabytes, 'MB', 1500);
}

export function* compareWithAnalyzer(programs: readonly Program[]): Generator<Row> {
  const clang = findTool('clang-19', 'clang');
  const ours = sum(programs, (program) => check(program).milliseconds);
  const theirs = sum(programs, (program) => compile(program, clang, ['--analyze', '-w']));
  yield faster('check --jobs 1, five programs', ours, ['clang --analyze', theirs]);
}

export function* compareSolutions(programs: readonly Program[]): Generator<Row> {
  const times = programs.map(({ folder }) => {
    const { output } = runFeasible(['stats', '--jobs', '1', '--format', 'json', '-p', folder]);
    return (JSON.parse(output) as Stats).milliseconds;
  });
  const ratio = sum(times, ({ refined }) => refined) / sum(times, ({ plain }) => plain);
  yield atMost('Lifted solve against plain solve', ratio, '×', 1.5);
}

function check({ folder }: Program): Run {
  return runFeasible(['check', '--jobs', '1', '-p', folder]);
}

function gcc(program: Program): number {
  return compile(program, findTool('gcc'), ['-O2', '-Wmaybe-uninitialized', '-c']);
}

function compile({ files, flags, folder }: Program, tool: string, options: string[]): number {
  return sum(files, (file) =>
    runPeer(tool, [...options, ...flags, file, '-o', os.devNull], folder),
  );
}

function sum<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}

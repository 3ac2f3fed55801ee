/** The options that several commands share. */
import { availableParallelism } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { solutions, type Solution } from '../dataflow/analysis';
import { isKnownEncoding } from '../workspace/files/decode';

export interface SourceOptions {
  /** What came after `--`. */
  readonly compilerFlags: readonly string[];
  readonly compileCommands?: string;
  readonly projectFile?: string;
  readonly configuration?: string;
  readonly encoding?: string;
  readonly otherFiles?: boolean;
}

export interface BatchOptions extends SourceOptions {
  readonly exclude: readonly string[];
  readonly jobs: number;
  readonly shard?: Shard;
  readonly solution: Solution;
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** A command that takes any number of files and folders. Its action gets `BatchOptions`. */
export function batchCommand(name: string): Command {
  const jobs = new Option('-j, --jobs <n>', 'files to analyze at once')
    .argParser(parseCount)
    .default(availableParallelism(), 'the number of cores');
  const solution = new Option('--solution <name>', 'mfp counts every path as feasible')
    .choices(solutions)
    .default('fpmfp');
  const exclude = new Option(
    '--exclude <pattern>',
    'leave out paths, as .gitignore would (repeatable)',
  )
    .argParser(collect)
    .default([], 'none');
  return withSourceOptions(new Command(name))
    .usage('[options] [path...] [-- compiler flags]')
    .argument('[path...]', 'files or folders; by default, the project in this folder')
    .addOption(exclude)
    .option('--shard <i/n>', 'take only the i-th of n shares of the files', parseShard)
    .addOption(jobs)
    .addOption(solution)
    .optionsGroup('Options:');
}

/** A command that looks at one file. Its action gets `SourceOptions`. */
export function fileCommand(name: string, argument = 'file', description = 'a C file'): Command {
  return withSourceOptions(new Command(name))
    .usage(`[options] <${argument}> [-- compiler flags]`)
    .argument(`<${argument}>`, description)
    .optionsGroup('Options:');
}

/** The first is the default. */
export function formatOption(...formats: string[]): Option {
  return new Option('--format <format>', 'the form of the result')
    .choices(formats)
    .default(formats[0]);
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

function withSourceOptions(command: Command): Command {
  return command
    .optionsGroup('What to analyze, and how:')
    .option('-p, --compile-commands <dir>', 'the folder of a compile_commands.json, or the file')
    .option('--project-file <file>', 'use this instead of the nearest feasible.json')
    .option('--configuration <name>', 'the one to take where a file is compiled in several ways')
    .option(
      '--encoding <name>',
      'of the sources, such as shiftjis; by default a guess',
      parseEncoding,
    )
    .option('--no-other-files', 'do not follow calls into other source files');
}

function collect(value: string, earlier: readonly string[]): string[] {
  return [...earlier, value];
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) {
    throw new InvalidArgumentError('Write it as 2/4: the shards of 4 are numbered 1 to 4.');
  }
  return { index, count };
}

function parseEncoding(name: string): string {
  if (isKnownEncoding(name)) return name;
  throw new InvalidArgumentError('Give a name such as utf8, latin1, shiftjis, gbk or windows1251.');
}

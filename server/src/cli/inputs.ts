/** Turns what the user named into the files to analyze, or says why it cannot be done. */
import { maxListedEntries } from '../budgets';
import { databaseName } from '../workspace/configuration/configuration-files';
import { Configurations } from '../workspace/configuration/configurations';
import { FileTree } from '../workspace/files/file-tree';
import { distinctFiles, Files } from '../workspace/files/files';
import { ancestors, compareText, isWithin } from '../workspace/files/paths';
import { pathMatcher } from '../workspace/project/project';
import { checkConfiguration, reportProblems } from './check-configuration';
import { Failure } from './failure';
import type { BatchOptions, SourceOptions } from './options';
import { showPath } from './places';
import { openSources, type SessionPlan, type Sources } from './session';
import { counted, printLabelled } from './terminal';

export interface Inputs {
  readonly plan: SessionPlan;
  readonly sources: Sources;
  /** Sorted. Only a shard can be empty. */
  readonly paths: readonly string[];
}

export type InputOptions = SourceOptions & Partial<BatchOptions> & Pick<SessionPlan, 'summaries'>;

const otherLanguages = /\.(cpp|cxx|cc|c\+\+|hpp|hxx|hh|mm?|cu|s|asm|json|txt|md|py|rs|js|ts)$/i;

export function findInputs(named: readonly string[], options: InputOptions): Inputs {
  const files = new Files();
  const given = named.flatMap((name) => matchesOf(files, name) ?? existingPath(files, name));
  const configuration = configurationOptions(files, options);
  const found = new Configurations(files, { ...configuration, roots: [] });
  const all = given.length > 0 ? filesIn(given, files, found) : wholeProject(files, found, options);
  const program = distinctFiles(files, all).sort(compareText);

  const plan: SessionPlan = {
    configuration: { ...configuration, roots: rootsOf(files, given, program), sources: program },
    encoding: options.encoding,
    solution: options.solution ?? 'fpmfp',
    otherFiles: options.otherFiles ?? true,
    summaries: options.summaries,
  };
  const sources = openSources(plan);
  const included = withoutExcluded(program, sources, options.exclude);
  checkConfiguration(sources.configurations, included, options.configuration);
  if (included.length === 0) reportAllExcluded(program, given, files);

  const { index, count } = options.shard ?? { index: 1, count: 1 };
  return { plan, sources, paths: included.filter((_, at) => at % count === index - 1) };
}

function configurationOptions(
  files: Files,
  { compileCommands, projectFile, configuration, compilerFlags }: SourceOptions,
): Omit<SessionPlan['configuration'], 'roots'> {
  return {
    flags: compilerFlags,
    flagsOrigin: 'command-line',
    compileCommands:
      compileCommands === undefined ? undefined : databasePath(files, compileCommands),
    projectFile: projectFile === undefined ? undefined : existingPath(files, projectFile),
    configuration,
  };
}

/** The shells of Windows leave `src\*.c` for the program to expand. */
function matchesOf(files: Files, name: string): string[] | undefined {
  const { dir, base } = files.paths.parse(files.resolve(name));
  if (!/[*?]/.test(base) || files.kindOf(files.resolve(name))) return undefined;
  const entries = files.list(dir).map((entry) => files.resolve(dir, entry.name));
  const matches = entries.filter(pathMatcher(files, dir, [base]));
  return matches.length > 0 ? matches : undefined;
}

function existingPath(files: Files, name: string): string {
  if (name === '') throw new Failure('a path is empty');
  if (name === '-') throw new Failure('standard input cannot be analyzed: name a file');
  const path = files.resolve(name);
  const kind = files.kindOf(path);
  if (kind === undefined) throw new Failure(`${name}: no such file or folder`);
  if (kind === 'other') throw new Failure(`${name} is not a regular file`);
  return path;
}

function databasePath(files: Files, name: string): string {
  const path = existingPath(files, name);
  if (files.kindOf(path) === 'file') return path;
  const candidates = ['.', 'build'].map((folder) => files.resolve(path, folder, databaseName));
  const database = candidates.find((candidate) => files.kindOf(candidate));
  if (database) return database;
  throw new Failure(
    `there is no ${databaseName} in ${name}. CMake writes one with ` +
      '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON, and `bear -- make` does for other builds.',
  );
}

function filesIn(given: readonly string[], files: Files, found: Configurations): string[] {
  const all = given.flatMap((path) => {
    if (files.kindOf(path) === 'folder') return filesInFolder(path, files, found);
    if (!otherLanguages.test(path)) return [path];
    const advice = path.endsWith(databaseName) ? `: name a database with -p` : '';
    printLabelled(showPath(path), 'note', `skipped, as it is not a C file${advice}`);
    return [];
  });
  if (all.length > 0) return all;
  throw new Failure(`no C files in ${given.map(showPath).join(', ')}`);
}

/** A file that the database lacks may be one just added, so it is checked too. */
function filesInFolder(folder: string, files: Files, found: Configurations): string[] {
  const tree = new FileTree(files, folder, maxListedEntries);
  if (tree.truncated) {
    const limit = counted(maxListedEntries, 'file');
    throw new Failure(`${showPath(folder)} holds more than ${limit}: name a part of it`);
  }
  return [...tree.sources, ...found.sourcesIn(folder)];
}

function wholeProject(files: Files, found: Configurations, options: SourceOptions): string[] {
  const here = files.resolve('.');
  const compiled = found.compiledSources(here);
  const isNamed = (options.compileCommands ?? found.projectOf(here).compileCommands) !== undefined;
  const listed = isNamed ? compiled : compiled.filter((path) => isWithin(files.paths, here, path));
  if (listed.length === 0) reportProblems(found.problems().filter(isError));
  if (listed.length === 0 && isNamed) throw new Failure(`no C files in the ${databaseName}`);
  if (listed.length === 0) return filesIn([here], files, found);

  const missing = listed.filter((path) => !files.kindOf(path));
  if (missing.length === listed.length) {
    throw new Failure(
      `no file of the ${databaseName} exists, such as ${missing[0]}: make it again`,
    );
  }
  for (const path of missing) {
    printLabelled(
      showPath(path),
      'warning',
      `skipped: it is in the ${databaseName}, but not on disk`,
    );
  }
  return listed.filter((path) => files.kindOf(path));
}

function isError({ severity }: { severity: string }): boolean {
  return severity === 'error';
}

/** Where to look for headers. The current folder counts only if the files lie below it. */
function rootsOf(files: Files, given: readonly string[], program: readonly string[]): string[] {
  const { paths } = files;
  const here = files.resolve('.');
  const holdsAll = (folder: string): boolean =>
    program.every((path) => isWithin(paths, folder, path));
  if (given.length === 0)
    return [ancestors(paths, paths.dirname(program[0])).find(holdsAll) ?? here];
  const roots = given.map((path) => {
    if (isWithin(paths, here, path) && paths.dirname(here) !== here) return here;
    return files.kindOf(path) === 'folder' ? path : paths.dirname(path);
  });
  return [...new Set(roots)];
}

/** `--exclude` is absent from the commands that look at one file, which take it whatever it is. */
function withoutExcluded(
  program: readonly string[],
  { files, configurations }: Sources,
  patterns: readonly string[] | undefined,
): readonly string[] {
  if (!patterns) return program;
  const isExcluded = pathMatcher(files, files.resolve('.'), patterns);
  return program.filter(
    (path) => !isExcluded(path) && !configurations.projectOf(path).isExcluded(path),
  );
}

/** A hook that passes the changed files must not fail because they are all excluded. */
function reportAllExcluded(
  program: readonly string[],
  given: readonly string[],
  files: Files,
): void {
  const message = `no C files are left: ${program.length === 1 ? 'the only one is' : 'all are'} excluded`;
  const onlyFiles = given.length > 0 && given.every((path) => files.kindOf(path) === 'file');
  if (!onlyFiles) throw new Failure(message);
  printLabelled('feasible', 'note', message);
}

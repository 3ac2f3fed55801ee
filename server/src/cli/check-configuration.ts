import type { Configurations } from '../workspace/configuration/configurations';
import type { FileProblem } from '../workspace/files/json-file';
import { Failure } from './failure';
import { showPath } from './places';
import { printLabelled } from './terminal';

/** Reads the flags of every file, so that a mistake stops the command before it prints a result. */
export function checkConfiguration(
  configurations: Configurations,
  paths: readonly string[],
  wanted: string | undefined,
): void {
  const notices = new Set(paths.flatMap((path) => configurations.of(path).notices));
  reportProblems(configurations.problems());
  for (const notice of notices) printLabelled('feasible', 'warning', notice);
  if (wanted === undefined || paths.length === 0) return;

  const names = paths.map((path) => configurations.allOf(path).map(({ name }) => name));
  if (names.flat().some((name) => name.includes(wanted))) return;
  const choice = names.find((own) => own.length > 1) ?? names[0];
  throw new Failure(`no configuration has "${wanted}" in its name; there is ${choice.join(', ')}`);
}

/** Prints each problem, and stops the command if one is an error. */
export function reportProblems(problems: readonly FileProblem[]): void {
  for (const { file, line, column, severity, message } of problems) {
    const place = file === 'command-line' ? 'feasible' : `${showPath(file)}:${line}:${column}`;
    printLabelled(place, severity, message);
  }
  const broken = problems.find(({ severity }) => severity === 'error');
  if (broken) throw new Failure(`cannot use ${showPath(broken.file)}`);
}

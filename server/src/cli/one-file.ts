/** For the commands that look at one file, or at one function of it. */
import { isReadable } from '../workspace/files/files';
import type { DefinedFunction, TranslationUnit } from '../workspace/unit';
import { noticesOf, printNotices } from './batch/notices';
import { Failure } from './failure';
import { findInputs, type InputOptions } from './inputs';
import { showPath } from './places';
import { openSession, type Session } from './session';
import { printLabelled } from './terminal';

export interface OpenFile extends Session {
  readonly unit: TranslationUnit;
}

export async function openFile(name: string, options: InputOptions): Promise<OpenFile> {
  const { plan, sources } = findInputs([name], options);
  const path = sources.files.resolve(name);
  const file = sources.files.read(path);
  if (!isReadable(file)) throw new Failure(`cannot read ${name}: ${file.reason}`);
  const session = await openSession(plan, sources);
  return { ...session, unit: session.workspace.unit(path) };
}

const namesShown = 12;

/** The function of that name; with no name, the file's only one. */
export function findFunction(unit: TranslationUnit, name: string | undefined): DefinedFunction {
  printNotices(noticesOf(unit));
  const { functions } = unit;
  if (name === undefined && functions.length === 1) return functions[0];
  const found = functions.find((fn) => fn.name === name);
  if (found) return found;

  const file = showPath(unit.file.path);
  if (functions.length === 0) throw new Failure(`${file} defines no function`);
  const all = functions.map((fn) => fn.name);
  const similar = all.filter((each) => name && each.toLowerCase().includes(name.toLowerCase()));
  const names = similar.length > 0 ? similar : all;
  const list = names.slice(0, namesShown).join(', ') + (names.length > namesShown ? ', ...' : '');
  const problem = name === undefined ? 'name a function with --function' : `no function "${name}"`;
  throw new Failure(`${problem}: ${file} defines ${list}`);
}

/** A feature's result, or the reason why there is none. It also tells of one that is limited. */
export function resultFor<Result>(fn: DefinedFunction, result: Result | undefined): Result {
  const reason = fn.incomplete();
  if (result === undefined) throw new Failure(`cannot analyze \`${fn.name}\`: ${reason}`);
  if (reason) printLabelled('feasible', 'note', `\`${fn.name}\` is not fully analyzed: ${reason}`);
  return result;
}

import ignore from 'ignore';
import type { JSONPath } from 'jsonc-parser';
import type { RuleSettings } from '../../../../shared/src/views';
import type { SourceFile } from '../../preprocess/token';
import type { FunctionModels } from '../../semantics/models/function-model';
import functionModelSchema from '../../semantics/models/function-model.schema.json';
import { flagsOfList, locateFrom, type Reader } from '../configuration/command';
import type { Flag, NamedFile, Origin } from '../configuration/configuration';
import { checkSchema, checkVersion } from '../files/check-schema';
import type { Files } from '../files/files';
import { JsonFile, type FileProblem } from '../files/json-file';
import { isWindows, isWithin, portablePath } from '../files/paths';
import schema from './feasible.schema.json';

export const projectFileName = 'feasible.json';

/** What a team keeps in `feasible.json`, for the editor and the command alike. */
export interface Project {
  readonly file: string | undefined;
  readonly rules: RuleSettings;
  readonly functions: FunctionModels;
  readonly flags: readonly Flag[];
  readonly compileCommands: NamedFile | undefined;
  readonly configuration: string | undefined;
  readonly problems: readonly FileProblem[];
  isExcluded(path: string): boolean;
}

export const noProject: Project = {
  file: undefined,
  rules: {},
  functions: {},
  flags: [],
  compileCommands: undefined,
  configuration: undefined,
  problems: [],
  isExcluded: () => false,
};

interface WrittenProject {
  readonly rules?: RuleSettings;
  readonly functions?: FunctionModels;
  readonly exclude?: string[];
  readonly flags?: string[];
  readonly compileCommands?: string;
  readonly configuration?: string;
}

/** A file with a mistake gives the defaults: half of what a team meant could mislead. */
export function readProject(source: SourceFile, reader: Reader): Project {
  const json = new JsonFile(source);
  const { problems } = json;
  const referenced = { 'function-model.schema.json': functionModelSchema };
  const isValid = checkVersion(json, 1) && checkSchema(json, schema, referenced);
  if (!isValid) return { ...noProject, file: source.path, problems };
  const written = json.value as WrittenProject;
  const folder = reader.files.paths.dirname(source.path);
  const originOf = (...path: JSONPath): Origin => {
    return { kind: 'file', file: source.path, line: json.lineOf(path) };
  };
  const flags = (written.flags ?? []).map((text, at) => ({ text, origin: originOf('flags', at) }));
  const database =
    written.compileCommands && locateFrom(reader.files, folder)(written.compileCommands);
  return {
    file: source.path,
    rules: written.rules ?? {},
    functions: written.functions ?? {},
    flags: flagsOfList(flags, folder, reader),
    compileCommands: database ? { path: database, origin: originOf('compileCommands') } : undefined,
    configuration: written.configuration,
    problems,
    isExcluded: pathMatcher(reader.files, folder, written.exclude ?? []),
  };
}

/** Tests paths against patterns written as in a `.gitignore` that lies in `folder`. */
export function pathMatcher(
  { paths }: Files,
  folder: string,
  patterns: readonly string[],
): (path: string) => boolean {
  // A backslash before a letter escapes nothing: it is a path written the Windows way.
  const slashed = patterns.map((pattern) => pattern.replace(/\\(?=[\p{L}\d_.]|$)/gu, '/'));
  const plain = slashed.map((pattern) => pattern.replace(/^(!?)\.\//, '$1/'));
  const matcher = ignore({ ignorecase: isWindows(paths), allowRelativePaths: true }).add(plain);
  return (path) => {
    const relative = portablePath(paths, folder, path);
    return relative !== '' && isWithin(paths, folder, path) && matcher.ignores(relative);
  };
}

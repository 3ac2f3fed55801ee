import { maxConfigurationFileBytes } from '../../budgets';
import type { SourceFile } from '../../preprocess/token';
import { isReadable, type Files } from '../files/files';
import { isRecord, JsonFile, type FileProblem } from '../files/json-file';
import { isWithin, pathKey } from '../files/paths';
import { readProject, type Project } from '../project/project';
import { buildFoldersOf } from './build-folders';
import type { Reader } from './command';
import { CompilationDatabase } from './compilation-database';
import type { Flag, NamedFile, Origin } from './configuration';
import {
  hasEditorDefaults,
  readEditorProperties,
  type EditorConfiguration,
} from './editor-properties';
import { readFlagsFile } from './flags-file';

export const databaseName = 'compile_commands.json';

/** Reads each configuration file once, and remembers which were looked for and what was wrong. */
export class ConfigurationFiles implements Reader {
  private readonly parsed = new Map<string, unknown>();
  private readonly extended = new Map<Project, Project>();
  private readonly usual = new Map<string, readonly string[]>();
  private readonly consulted = new Set<string>();
  private readonly found = new Map<string, FileProblem>();

  constructor(readonly files: Files) {}

  database(path: string): CompilationDatabase | undefined {
    return this.load(path, (source) => this.keepProblems(new CompilationDatabase(source, this)));
  }

  /** Users name a database by its file or by its folder. */
  databaseAt(path: string): string {
    const kind = this.files.kindOf(path);
    const isFolder = kind ? kind === 'folder' : !/\.json$/i.test(path);
    return isFolder ? this.files.paths.join(path, databaseName) : path;
  }

  /** Where the database of a project in `folder` would be, likeliest first. */
  usualDatabases(folder: string): readonly string[] {
    let paths = this.usual.get(folder);
    if (!paths) {
      const folders = buildFoldersOf(this.files, folder);
      paths = folders.map((each) => this.files.paths.join(each, databaseName));
      this.usual.set(folder, paths);
    }
    return paths;
  }

  flagsFile(path: string): Flag[] | undefined {
    return this.load(path, (source) => readFlagsFile(source, this));
  }

  editorConfigurations(path: string): readonly EditorConfiguration[] | undefined {
    const settingsPath = this.files.resolve(path, '..', 'settings.json');
    const parse = (source: SourceFile): readonly EditorConfiguration[] =>
      this.keepProblems(readEditorProperties(source, this.editorSettings(settingsPath), this))
        .configurations;
    const written = this.load(path, parse);
    if (written || !hasEditorDefaults(this.editorSettings(settingsPath))) return written;
    const defaults = parse({ path: settingsPath, text: '{"configurations":[{"name":"default"}]}' });
    this.parsed.set(path, defaults);
    return defaults;
  }

  project(path: string): Project | undefined {
    return this.load(path, (source) => this.keepProblems(readProject(source, this)));
  }

  /** Adds the models of the editor's settings. The same project gives the same object. */
  withFunctions(project: Project, functions: unknown): Project {
    if (!functions || (isRecord(functions) && Object.keys(functions).length === 0)) return project;
    let extended = this.extended.get(project);
    if (!extended) {
      const source = { path: 'settings', text: JSON.stringify({ functions }) };
      const own = this.keepProblems(readProject(source, this)).functions;
      extended = { ...project, functions: { ...project.functions, ...own } };
      this.extended.set(project, extended);
    }
    return extended;
  }

  require({ path, origin }: NamedFile): void {
    if (!this.files.kindOf(path)) this.addAt(origin, 'error', `there is no ${path}`);
  }

  problems(): FileProblem[] {
    return [...this.found.values()];
  }

  /** Whether a change at `path`, which may be a folder, can change what was read. */
  dependsOn(path: string): boolean {
    const { paths } = this.files;
    if (paths.basename(path) === databaseName) return true;
    if (this.consulted.has(pathKey(paths, path))) return true;
    if (this.files.kindOf(path) === 'file') return false;
    return [...this.consulted].some((file) => isWithin(paths, path, file));
  }

  dependOn(path: string): void {
    this.consulted.add(pathKey(this.files.paths, path));
    // A database is often a link into the build folder, where the change is seen.
    if (this.files.kindOf(path)) this.consulted.add(this.files.identity(path));
  }

  warn(origin: Origin, message: string): void {
    this.addAt(origin, 'warning', message);
  }

  /** These are the editor's to complain about. */
  private editorSettings(path: string): Record<string, unknown> {
    const settings = this.load(path, (source) => new JsonFile(source).value);
    return isRecord(settings) ? settings : {};
  }

  private load<Parsed>(path: string, parse: (source: SourceFile) => Parsed): Parsed | undefined {
    if (!this.parsed.has(path)) {
      this.dependOn(path);
      const source = this.read(path);
      this.parsed.set(path, source && parse(source));
    }
    return this.parsed.get(path) as Parsed | undefined;
  }

  private read(path: string): SourceFile | undefined {
    if (!this.files.kindOf(path)) return undefined;
    const file = this.files.readSaved(path, maxConfigurationFileBytes);
    if (isReadable(file)) return file;
    this.addAt({ kind: 'file', file: path }, 'error', `it cannot be read: ${file.reason}`);
    return undefined;
  }

  private keepProblems<Parsed extends { problems: readonly FileProblem[] }>(
    parsed: Parsed,
  ): Parsed {
    for (const problem of parsed.problems) this.add(problem);
    return parsed;
  }

  private addAt(origin: Origin, severity: FileProblem['severity'], message: string): void {
    const { kind, file = kind, line = 1 } = origin;
    this.add({ file, line, column: 1, severity, message });
  }

  private add(problem: FileProblem): void {
    this.found.set(JSON.stringify(problem), problem);
  }
}

import { maxLinkedFiles, maxSourceFileBytes } from '../../budgets';
import type { Configurations } from '../configuration/configurations';
import { type Files, isReadable } from '../files/files';
import type { FunctionRecord } from './function-record';
import { likelyDefinitions } from './likely-definitions';
import type { LiveUnit, Version } from './live-unit';

export interface LinkerHost {
  readonly files: Files;
  readonly configurations: Configurations;
  unitOf(path: string): LiveUnit;
  openPaths(): Iterable<string>;
}

/** Finds the one definition, among the project's other files, that a call must reach. */
export class Linker {
  private readonly projects = new Map<string, ReadonlySet<string>>();
  /** The same list of files is one set, however many of them ask for it. */
  private readonly sets = new Map<string, ReadonlySet<string>>();
  private readonly scanned = new Set<string>();
  private readonly scannedProjects = new WeakSet<ReadonlySet<string>>();
  private readonly candidates = new Map<string, Set<string>>();
  private readonly exported = new WeakMap<Version['definitions'], ReadonlySet<string>>();

  constructor(private readonly host: LinkerHost) {}

  find(name: string, caller: LiveUnit): FunctionRecord | undefined {
    if (declaresStatic(caller.current(), name)) return undefined;
    for (const path of this.unscanned(caller.path)) this.scan(path);

    const found: FunctionRecord[] = [];
    for (const path of this.filesToRead(name, caller)) {
      const version = this.host.unitOf(path).current();
      if (!this.exportsOf(version).has(name)) continue;
      const record = version.definitions.get(name);
      if (!record || found.push(record) > 1) return undefined;
    }
    return found[0] && this.canLink(caller.current(), found[0].unit.current())
      ? found[0]
      : undefined;
  }

  /** False when it is plain, without reading anything, that `find` would find nothing. */
  mayFind(name: string, caller: LiveUnit): boolean {
    return this.unscanned(caller.path).length > 0 || this.filesToRead(name, caller).length > 0;
  }

  /** The files that `find` would still have to glance at for this caller. */
  unscanned(caller: string): string[] {
    const project = this.projectOf(caller);
    if (this.scannedProjects.has(project)) return [];
    const paths = [...project].filter((path) => !this.scanned.has(path));
    if (paths.length === 0) this.scannedProjects.add(project);
    return paths;
  }

  scan(path: string): void {
    this.scanned.add(path);
    const file = this.host.files.readSaved(path, maxSourceFileBytes);
    for (const name of isReadable(file) ? likelyDefinitions(file.text) : []) {
      if (!this.candidates.get(name)?.add(path)) this.candidates.set(name, new Set([path]));
    }
  }

  /** The project may have other files now, and the one at `path` other functions. */
  changedOnDisk(path?: string): void {
    this.projects.clear();
    this.sets.clear();
    if (path !== undefined) this.scanned.delete(path);
  }

  /** An open file's buffer may define what its saved text does not. */
  private filesToRead(name: string, caller: LiveUnit): string[] {
    const project = this.projectOf(caller.path);
    const paths = new Set([...(this.candidates.get(name) ?? []), ...this.host.openPaths()]);
    return [...paths].filter((path) => project.has(path) && !this.isPartOf(caller, path));
  }

  /** The files that its database compiles, or with none, the workspace's. */
  private projectOf(caller: string): ReadonlySet<string> {
    let project = this.projects.get(caller);
    if (!project) {
      const { configurations } = this.host;
      const compiled = configurations.compiledSources(caller);
      const all = compiled.length > 0 ? compiled : configurations.sourceFiles();
      const paths = all.length > maxLinkedFiles || all.every((path) => path === caller) ? [] : all;
      const key = paths.join('\n');
      project = this.sets.get(key) ?? new Set(paths);
      this.sets.set(key, project);
      this.projects.set(caller, project);
    }
    return project;
  }

  private isPartOf(caller: LiveUnit, path: string): boolean {
    const { files } = this.host;
    const main = caller.current().configuration.includer ?? caller.path;
    return files.identity(path) === files.identity(main);
  }

  /** Two files that both define a name, as two programs define `main`, are never linked. */
  private canLink(first: Version, second: Version): boolean {
    const theirs = this.exportsOf(second);
    for (const name of this.exportsOf(first)) {
      if (theirs.has(name)) return false;
    }
    return true;
  }

  private exportsOf(version: Version): ReadonlySet<string> {
    let names = this.exported.get(version.definitions);
    if (!names) {
      const isExported = (name: string): boolean =>
        !declaresStatic(version, name) && !isInlineOnly(version, name);
      names = new Set([...version.definitions.keys()].filter(isExported));
      this.exported.set(version.definitions, names);
    }
    return names;
  }
}

function declaresStatic({ index, declarations }: Version, name: string): boolean {
  return index.placesOf(name, false).some((place) => declarations[place].hasSpecifier(/^static$/));
}

/** An inline definition in a header stands in every file that includes it, and clashes with none. */
function isInlineOnly({ definitions }: Version, name: string): boolean {
  return definitions.get(name)?.declaration.hasSpecifier(/^_*(?:force)?inline_*$/) ?? false;
}

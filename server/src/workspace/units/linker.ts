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

/** A call's callee. It holds while the units that were looked at declare and define the same. */
interface Link {
  readonly callee: FunctionRecord;
  readonly seen: readonly (readonly [LiveUnit, Version['definitions']])[];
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
  private links = new WeakMap<LiveUnit, Map<string, Link>>();

  constructor(private readonly host: LinkerHost) {}

  find(name: string, caller: LiveUnit): FunctionRecord | undefined {
    const links = this.links.get(caller) ?? new Map<string, Link>();
    const known = links.get(name);
    if (known?.seen.every(([unit, seen]) => unit.current().definitions === seen)) {
      return known.callee;
    }
    const link = this.search(name, caller);
    if (link) this.links.set(caller, links.set(name, link));
    else links.delete(name);
    return link?.callee;
  }

  /** The other files whose own text has the name of a function that `owner` exports. */
  mentioning(name: string, owner: LiveUnit): string[] {
    if (!this.exportsOf(owner.current()).has(name)) return [];
    return [...this.projectOf(owner.path)].filter((path) => {
      const file = this.host.files.read(path);
      return isReadable(file) && file.text.includes(name) && !this.isPartOf(owner, path);
    });
  }

  /** Other files are open now, or have been let go. */
  forgetLinks(): void {
    this.links = new WeakMap();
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
    this.forgetLinks();
    if (path !== undefined) this.scanned.delete(path);
  }

  private search(name: string, caller: LiveUnit): Link | undefined {
    for (const path of this.unscanned(caller.path)) this.scan(path);
    const paths = this.filesToRead(name, caller);
    if (paths.length === 0 || declaresStatic(caller.current(), name)) return undefined;

    const units = paths.map((path) => this.host.unitOf(path));
    const owners = units.filter((unit) => this.exportsOf(unit.current()).has(name));
    for (const { path } of units) {
      if (this.candidates.get(name)?.has(path)) caller.consulted.add(path);
    }
    const callee = owners.length === 1 ? owners[0].current().definitions.get(name) : undefined;
    if (!callee || !this.canLink(caller.current(), callee.unit.current())) return undefined;
    return { callee, seen: [caller, ...units].map((unit) => [unit, unit.current().definitions]) };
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

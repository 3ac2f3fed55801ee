import { FileTree, isCSource } from '../files/file-tree';
import { distinctFiles, foldersAbove, type Files } from '../files/files';
import type { FileProblem } from '../files/json-file';
import { ancestors, compareText, isWithin } from '../files/paths';
import { noProject, projectFileName, type Project } from '../project/project';
import { assemble, type Environment } from './assemble';
import { BuildFlags } from './build-flags';
import { flagsOfList, type Candidate } from './command';
import type { Configuration, ConfigurationOptions, Flag } from './configuration';
import { ConfigurationFiles, databaseName } from './configuration-files';
import { wordsFrom } from './flags';
import { guessHeader, hidesSystemHeader, IncluderSearch } from './header-search';
import { hostCompiler, type HostCompiler } from './host-compiler';

/** The files whose changes `changedOnDisk` must hear of, besides sources and headers. */
export const configurationFilePatterns = [
  `**/{${databaseName},compile_flags.txt,${projectFileName},*.rsp}`,
  '**/.vscode/{c_cpp_properties,settings}.json',
];

/**
 * Answers "how is this file compiled?". Its flags are those of its build (`BuildFlags`), then the
 * project file's, then the user's. A header takes those of a source file that includes it.
 */
export class Configurations {
  private read: ConfigurationFiles;
  private readonly resolved = new Map<string, Configuration[]>();
  private readonly environments = new Map<string, Environment>();
  private readonly trees = new Map<string, FileTree>();
  private readonly guesses = new Map<string, Map<string, string>>();
  private readonly includers: IncluderSearch;

  constructor(
    private readonly files: Files,
    private options: ConfigurationOptions,
    private readonly compiler: () => HostCompiler | undefined = hostCompiler,
  ) {
    this.read = new ConfigurationFiles(files);
    this.includers = new IncluderSearch(files);
  }

  /** The configuration that the user chose for the file, or else its first. */
  of(path: string): Configuration {
    const all = this.allOf(path);
    const { configurationByFile, configuration } = this.optionsOf(path);
    const wanted =
      configurationByFile?.[path] ?? configuration ?? this.projectOf(path).configuration;
    if (wanted === undefined) return all[0];
    const isWanted = ({ name }: Configuration): boolean => name === wanted;
    return all.find(isWanted) ?? all.find(({ name }) => name.includes(wanted)) ?? all[0];
  }

  /** Every different way in which the file is compiled: at least one. */
  allOf(path: string): readonly Configuration[] {
    let all = this.resolved.get(path);
    if (!all) {
      all = this.resolve(path);
      this.resolved.set(path, all);
    }
    return all;
  }

  /**
   * Looks for a header in `searchedTrees`.
   * @param usual is what the include folders give for a name in quotes, if anything.
   */
  findHeader(
    name: string,
    includer: string,
    configuration: Configuration,
    usual?: string,
  ): string | undefined {
    const { searchedTrees, systemFolders } = configuration;
    const isSystems = (path: string): boolean =>
      systemFolders.some((folder) => isWithin(this.files.paths, folder, path));
    if (searchedTrees.length === 0 || isSystems(includer) || (usual && !isSystems(usual))) {
      return undefined;
    }
    for (const root of searchedTrees) {
      const found = guessHeader(this.files, this.tree(root), name, includer);
      if (!found || (usual && !hidesSystemHeader(this.files, root, found))) continue;
      const known = this.guesses.get(configuration.key) ?? new Map<string, string>();
      this.guesses.set(configuration.key, known.set(name, found));
      return found;
    }
    return undefined;
  }

  /** What `findHeader` has found for a configuration: each name with its file. */
  guessedHeaders(configuration: Configuration): ReadonlyMap<string, string> {
    return this.guesses.get(configuration.key) ?? new Map();
  }

  /** The nearest project file's settings for a file or a folder; the defaults if there is none. */
  projectOf(path: string): Project {
    return this.read.withFunctions(this.nearestProject(path), this.options.functions);
  }

  /** The C files of the whole workspace, excluded ones too, sorted. */
  sourceFiles(): string[] {
    const { roots, sources } = this.options;
    const all = sources
      ? [...sources, ...roots.flatMap((root) => this.compiledSources(root))]
      : roots.flatMap((root) => this.sourcesIn(root));
    const present = all.filter((path) => this.files.kindOf(path) === 'file');
    return distinctFiles(this.files, present).sort(compareText);
  }

  /** The C files below a folder: those that its database compiles, or with none, all of them. */
  sourcesIn(folder: string): readonly string[] {
    const { paths } = this.files;
    const compiled = this.buildFlags(folder).compiledSources();
    const real = this.files.identity(folder);
    const isInside = (path: string): boolean =>
      isWithin(paths, folder, path) || isWithin(paths, real, this.files.identity(path));
    const inside = compiled.filter((path) => isInside(path) && this.files.kindOf(path));
    return inside.length > 0 ? inside : this.tree(folder).sources;
  }

  /** The C files of the database that governs a file or a folder, wherever they are. */
  compiledSources(path: string): readonly string[] {
    return this.buildFlags(path).compiledSources();
  }

  /** The mistakes in the configuration files that have been read so far. */
  problems(): FileProblem[] {
    return this.read.problems();
  }

  setOptions(options: ConfigurationOptions): void {
    this.options = options;
    this.trees.clear();
    this.forgetConfigurations();
  }

  /** Call it after `Files.changedOnDisk`. @returns whether any answer may have changed. */
  changedOnDisk(path: string): boolean {
    const treeChanged = this.forgetTreesChangedAt(path);
    const includesChanged = this.includers.forget(path);
    if (this.read.dependsOn(path)) this.forgetConfigurations();
    else if (treeChanged || includesChanged) this.resolved.clear();
    else return false;
    return true;
  }

  private nearestProject(path: string): Project {
    const { projectFile } = this.options;
    if (projectFile) {
      this.read.require({ path: projectFile, origin: { kind: 'command-line' } });
      return this.read.project(projectFile) ?? noProject;
    }
    for (const folder of foldersAbove(this.files, path)) {
      const project = this.read.project(this.files.paths.join(folder, projectFileName));
      if (project) return project;
    }
    return noProject;
  }

  private forgetConfigurations(): void {
    this.read = new ConfigurationFiles(this.files);
    this.resolved.clear();
    this.environments.clear();
    this.guesses.clear();
  }

  private forgetTreesChangedAt(path: string): boolean {
    const before = this.trees.size;
    for (const [root, tree] of this.trees) {
      if (isWithin(this.files.paths, root, path) && tree.isOutdatedBy(path))
        this.trees.delete(root);
    }
    return this.trees.size < before;
  }

  private resolve(path: string): Configuration[] {
    const build = this.buildFlags(path);
    const own = build.listed();
    if (own.length > 0) return this.complete(path, own, undefined);
    // A `.c` file that the build leaves out may be a part of one that it compiles.
    const mayBeIncluded = !isCSource(path) || build.compiledSources().length > 0;
    const includer = mayBeIncluded ? this.includerOf(path, build) : undefined;
    if (!includer) return this.complete(path, build.unlisted(this.treesAround(path)), undefined);
    const includersBuild = this.buildFlags(includer);
    const listed = includersBuild.listed();
    const lent = listed.length > 0 ? listed : includersBuild.unlisted(this.treesAround(includer));
    return this.complete(path, lent, includer);
  }

  private includerOf(path: string, build: BuildFlags): string | undefined {
    const trees = this.treesAround(path).map((root) => this.tree(root));
    const compiled = build.compiledSources();
    const sources = compiled.length > 0 ? compiled : trees.flatMap((tree) => tree.sources);
    return this.includers.find(path, [...new Set(sources)], trees);
  }

  private complete(
    path: string,
    candidates: readonly Candidate[],
    includer: string | undefined,
  ): Configuration[] {
    const added = [...this.projectOf(path).flags, ...this.usersFlags(path)];
    const all: Configuration[] = [];
    for (const candidate of candidates) {
      const flags = [...candidate.flags, ...added];
      const environment = this.environment(flags, candidate.searchedTrees ?? []);
      if (all.some(({ key }) => key === environment.key)) continue;
      const isTaken = all.some(({ name }) => name === candidate.name);
      const name = isTaken ? `${candidate.name} (${all.length + 1})` : candidate.name;
      all.push({ ...environment, name, flags, includer });
    }
    return all;
  }

  private environment(flags: readonly Flag[], searchedTrees: readonly string[]): Environment {
    const key = JSON.stringify([flags.map(({ text }) => text), searchedTrees]);
    let environment = this.environments.get(key);
    if (!environment) {
      environment = assemble(flags, searchedTrees, this.compiler(), this.files);
      this.environments.set(key, environment);
    }
    return environment;
  }

  private usersFlags(path: string): Flag[] {
    const { flags = [], flagsOrigin: kind = 'settings' } = this.optionsOf(path);
    const folder = kind === 'settings' ? this.rootOf(path) : this.files.resolve('.');
    return flagsOfList(wordsFrom(flags, { kind }), folder, this.read);
  }

  private buildFlags(path: string): BuildFlags {
    const { compileCommands, flagsOrigin: kind = 'settings' } = this.optionsOf(path);
    const named = compileCommands
      ? { path: this.files.resolve(this.rootOf(path), compileCommands), origin: { kind } }
      : this.projectOf(path).compileCommands;
    return new BuildFlags(path, named, this.read);
  }

  private optionsOf(path: string): ConfigurationOptions {
    const own = this.options.byRoot?.[this.rootOf(path)];
    return own ? { ...this.options, ...own } : this.options;
  }

  /** The innermost root that holds the file, or else its own folder. */
  private rootOf(path: string): string {
    const { paths } = this.files;
    const holding = this.options.roots.filter((root) => isWithin(paths, root, path));
    return holding.sort((a, b) => b.length - a.length)[0] ?? paths.dirname(path);
  }

  /** Where a file's headers may be, likeliest first. */
  private treesAround(path: string): string[] {
    const { files } = this;
    const root = this.rootOf(path);
    const has = (folder: string, name: string): boolean =>
      !!files.kindOf(files.resolve(folder, name));
    const top = ancestors(files.paths, root).find(
      (folder) => has(folder, '.git') || has(folder, projectFileName),
    );
    const isSourceFolder = /^(src|source|sources)$/i.test(files.paths.basename(root));
    const project = top ?? (isSourceFolder ? files.paths.dirname(root) : root);
    return [...new Set([root, project, ...this.options.roots])];
  }

  private tree(root: string): FileTree {
    let tree = this.trees.get(root);
    if (!tree) {
      tree = new FileTree(this.files, root);
      this.trees.set(root, tree);
    }
    return tree;
  }
}

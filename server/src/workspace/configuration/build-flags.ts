import { foldersAbove } from '../files/files';
import type { Candidate } from './command';
import type { CompilationDatabase } from './compilation-database';
import type { NamedFile } from './configuration';
import type { ConfigurationFiles } from './configuration-files';
import type { EditorConfiguration } from './editor-properties';

/** What the files of the build, in the folders above one file, say of its flags. */
export class BuildFlags {
  private readonly folders: readonly string[];

  /** @param namedDatabase is used instead of looking for one. */
  constructor(
    private readonly path: string,
    private readonly namedDatabase: NamedFile | undefined,
    private readonly read: ConfigurationFiles,
  ) {
    this.folders = foldersAbove(read.files, path);
  }

  /** The commands of the nearest database that lists the file. */
  listed(): Candidate[] {
    const perConfiguration = this.namedDatabase ? [] : this.listedByEditor();
    if (perConfiguration.length > 0) return perConfiguration;
    for (const database of this.databases()) {
      const candidates = database.candidatesFor(this.path);
      if (candidates.length > 0) return candidates;
    }
    return [];
  }

  /**
   * The next best, for a file that no database lists.
   * @param trees are searched for headers when the flags are only a guess.
   */
  unlisted(trees: readonly string[]): readonly Candidate[] {
    const flags = this.nearest('compile_flags.txt', (path) => this.read.flagsFile(path));
    if (flags) return [{ name: 'default', flags }];
    const configurations = this.editorConfigurations();
    if (configurations.length > 0) return configurations;
    const guesses = this.borrowed() ?? [{ name: 'default', flags: [] }];
    return guesses.map((guess) => ({ ...guess, searchedTrees: trees }));
  }

  /** The C files of the nearest database that has any. */
  compiledSources(): readonly string[] {
    return this.nearestDatabase()?.sources ?? [];
  }

  private listedByEditor(): Candidate[] {
    return this.editorConfigurations().flatMap((configuration) => {
      const commands = this.databasesOf(configuration).map((each) => each.candidatesFor(this.path));
      const first = commands.find((candidates) => candidates.length > 0) ?? [];
      return first.map((candidate) => ({ ...candidate, name: configuration.name }));
    });
  }

  private borrowed(): Candidate[] | undefined {
    const database = this.nearestDatabase();
    const borrowedFrom = database?.nearestSource(this.path);
    if (!database || !borrowedFrom) return undefined;
    return database.candidatesFor(borrowedFrom).map(({ name, flags }) => ({
      name,
      flags: flags.map((flag) => ({ ...flag, origin: { ...flag.origin, borrowedFrom } })),
    }));
  }

  private nearestDatabase(): CompilationDatabase | undefined {
    for (const database of this.databases()) {
      if (database.sources.length > 0) return database;
    }
    return undefined;
  }

  /** Lazily, so that a broken database further up is no concern of a file that a nearer one lists. */
  private *databases(): Generator<CompilationDatabase> {
    if (this.namedDatabase) {
      const path = this.read.databaseAt(this.namedDatabase.path);
      this.read.require({ ...this.namedDatabase, path });
      const database = this.read.database(path);
      if (database) yield database;
      return;
    }
    for (const configuration of this.editorConfigurations()) yield* this.databasesOf(configuration);
    for (const folder of this.folders) {
      for (const path of this.read.usualDatabases(folder)) {
        const database = this.read.database(path);
        if (database) yield database;
      }
    }
  }

  /** One that is missing is no mistake: it belongs to another platform, or is not built yet. */
  private databasesOf({ databases }: EditorConfiguration): CompilationDatabase[] {
    return databases.flatMap((path) => this.read.database(this.read.databaseAt(path)) ?? []);
  }

  private editorConfigurations(): readonly EditorConfiguration[] {
    const name = '.vscode/c_cpp_properties.json';
    return this.nearest(name, (path) => this.read.editorConfigurations(path)) ?? [];
  }

  private nearest<Found>(
    name: string,
    load: (path: string) => Found | undefined,
  ): Found | undefined {
    for (const folder of this.folders) {
      const found = load(this.read.files.resolve(folder, name));
      if (found) return found;
    }
    return undefined;
  }
}

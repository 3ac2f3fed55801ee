/** How one file is compiled: all that the front end needs, and where it came from. */
export interface Configuration {
  /** Tells a file's configurations apart, for the user who chooses among them. */
  readonly name: string;
  /** Equal for configurations under which every header means the same, whatever their file. */
  readonly key: string;
  /** The flags that matter, in the order they apply. */
  readonly flags: readonly Flag[];
  /** The compiler on PATH, if its headers and macros are the ones used. */
  readonly compiler: string | undefined;
  /** The target in words: "x86_64-linux-gnu: int 32, long 64, pointer 64 bits". */
  readonly target: string;
  /** What had to be assumed about a flag, for the user to read. */
  readonly notices: readonly string[];

  /** `#define` and `#undef` lines: the compiler's and the target's, then `-D` and `-U` in order. */
  readonly macros: string;
  /** Searched for `"name"` only, after the includer's folder. All paths here are absolute. */
  readonly quoteFolders: readonly string[];
  readonly includeFolders: readonly string[];
  /** `-isystem`, then the compiler's own, then `-idirafter`. */
  readonly systemFolders: readonly string[];
  /** Whether our own standard headers come after `systemFolders`, for want of a compiler's. */
  readonly builtinHeaders: boolean;
  /** Folders whose whole tree is searched for a header that is nowhere else. */
  readonly searchedTrees: readonly string[];
  /** `-imacros` and `-include`: a path, or a name to search for as `"name"` is. */
  readonly macroIncludes: readonly string[];
  readonly forcedIncludes: readonly string[];

  readonly trigraphs: boolean;
  readonly wrapv: boolean;
  readonly shortEnums: boolean;
  readonly strictAliasing: boolean;
  /** Whether a bit-field declared as plain `int` may be unsigned. */
  readonly unsignedBitFields: boolean;
  /** Whether a flag changes how structs are laid out, or how floating constants are rounded. */
  readonly unusualLayout: boolean;
  readonly unusualFloats: boolean;
  readonly nullIsValid: boolean;

  /** For a header opened alone: the source file whose flags these are, and which includes it. */
  readonly includer: string | undefined;
}

export interface Flag {
  /** One spelling for each meaning: `-D`, `-isystem`, `-std=`, `-m32`. */
  readonly name: string;
  readonly value: string;
  /** As a GNU-style compiler takes it, with paths made absolute: `-I/src/include`. */
  readonly text: string;
  readonly origin: Origin;
}

export interface Origin {
  readonly kind: 'file' | 'settings' | 'command-line';
  /** For the kind `file`. */
  readonly file?: string;
  readonly line?: number;
  /** Set when the flags are those of another source file, because this one has none. */
  readonly borrowedFrom?: string;
}

/** A file or a folder that the user named, and where. */
export interface NamedFile {
  readonly path: string;
  readonly origin: Origin;
}

/** What a front door knows: the editor's settings, or the command's options. Plain data. */
export interface ConfigurationOptions {
  /** The workspace's folders; for the command, those that hold what it was asked about. */
  readonly roots: readonly string[];
  /** Flags that come after every file's own. Their relative paths start at the file's root. */
  readonly flags?: readonly string[];
  /** For flags from the command line, whose relative paths start at the current folder. */
  readonly flagsOrigin?: 'settings' | 'command-line';
  /** A `compile_commands.json` or its folder, used instead of looking for one. */
  readonly compileCommands?: string;
  /** A project file, used instead of looking for `feasible.json`. */
  readonly projectFile?: string;
  /** Function models from the editor's settings, not yet checked. They win over the project's. */
  readonly functions?: unknown;
  /** The files that make up the program, besides a database's. By default, all in the roots. */
  readonly sources?: readonly string[];
  /** The name of the configuration to take where a file has several. */
  readonly configuration?: string;
  /** The same for single files, by path. */
  readonly configurationByFile?: Readonly<Record<string, string>>;
  /** By an entry of `roots`: what holds for its files, in place of the options above. */
  readonly byRoot?: Readonly<Record<string, RootOptions>>;
}

export type RootOptions = Pick<ConfigurationOptions, 'flags' | 'compileCommands' | 'configuration'>;

/** How one file is compiled: all that the front end needs, and where it came from. */
export interface Configuration {
  /** Tells a file's configurations apart, for the user who chooses among them. */
  readonly name: string;
  /** Equal for configurations under which every header means the same, whatever their file. */
  readonly key: string;
  /** The flags that matter, in the order they apply. */
  readonly flags: readonly Flag[];
  /** The compiler that was asked for its headers and macros, if one is on PATH. */
  readonly compiler: string | undefined;
  /** The target in words: "x86_64-linux-gnu, int 32, long 64, pointer 64 bits". */
  readonly target: string;

  /** `#define` and `#undef` lines: the compiler's and the target's, then `-D` and `-U` in order. */
  readonly macros: string;
  /** Searched for `"name"` only, after the includer's folder. All paths here are absolute. */
  readonly quoteFolders: readonly string[];
  readonly includeFolders: readonly string[];
  /** `-isystem`, then the compiler's own, then `-idirafter`. */
  readonly systemFolders: readonly string[];
  /** Whether our own standard headers come after `systemFolders`, for want of a compiler's. */
  readonly builtinHeaders: boolean;
  /** `-imacros` and `-include`: a path, or a name to search for as `"name"` is. */
  readonly macroIncludes: readonly string[];
  readonly forcedIncludes: readonly string[];

  readonly wrapv: boolean;
  readonly shortEnums: boolean;
  readonly strictAliasing: boolean;

  /** For a header opened alone: the source file whose flags these are, and which includes it. */
  readonly includer: string | undefined;
}

export interface Flag {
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

/** A mistake in a configuration file. Lines and columns start at 1. */
export interface ConfigurationProblem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  /** After an error the file, or a part of it, was not used. */
  readonly severity: 'error' | 'warning';
}

/** What a front door knows: the editor's settings, or the command's options. Plain data. */
export interface ConfigurationOptions {
  /** The workspace's folders; for the command, the current folder and those named. */
  readonly roots: readonly string[];
  /** Flags that come after every file's own. Relative paths start at the file's root. */
  readonly flags?: readonly string[];
  readonly flagsOrigin?: 'settings' | 'command-line';
  /** A `compile_commands.json` or its folder, used instead of looking for one. */
  readonly compileCommands?: string;
  /** A project file, used instead of looking for `feasible.json`. */
  readonly projectFile?: string;
  /** The name of the configuration to take where a file has several. */
  readonly configuration?: string;
  /** The same for single files, by path. */
  readonly configurationByFile?: Readonly<Record<string, string>>;
}

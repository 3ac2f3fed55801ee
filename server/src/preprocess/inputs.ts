import type { SourceFile } from './token';

/** What a compiler's command line says to its preprocessor. All paths are absolute. */
export interface PreprocessOptions {
  /** `#define` and `#undef` lines: the compiler's own macros, then `-D` and `-U` in their order. */
  readonly predefined: string;
  /** Searched for `"name"` only, after the includer's own folder: `-iquote`. */
  readonly quoteFolders: readonly string[];
  /** In search order: `-I`, `-isystem`, the compiler's or `OWN_HEADER_FOLDER`, `-idirafter`. */
  readonly includeFolders: readonly string[];
  /** `-imacros` and `-include`: absolute paths, or names to search for as `"name"` is. */
  readonly macroIncludes: readonly string[];
  readonly forcedIncludes: readonly string[];
  /** Whether `??=` and its kin count, as they do under `-std=c89` to `-std=c17`. */
  readonly trigraphs?: boolean;
  /** Whether `__LINE__` keeps its name where it is a call's argument, as in `assert`. */
  readonly hidesLineArguments?: boolean;
}

/** A file that exists and cannot be used: a device, or one that is too large. */
export interface Unreadable {
  /** A whole sentence that names the file and the cause. */
  readonly problem: string;
}

/** Where the preprocessor gets its files. It asks again on every run, so answers must be cached. */
export interface FileHost {
  /** The normal form of a path that is absolute, or else starts at `base`. */
  resolve(base: string, path: string): string;
  /** `undefined` when there is no such file, or it is a folder. */
  read(path: string): SourceFile | Unreadable | undefined;
  /** The same string for every path to one file, for `#pragma once`. */
  identity(path: string): string;
  /** A guess at a header that no folder has, or at a better one than the `usual` for `"name"`. */
  discover(name: string, includer: string, usual: string | undefined): string | undefined;
  /** A file's bytes, for `#embed`. */
  bytes(path: string): Uint8Array | undefined;
}

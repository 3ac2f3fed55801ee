import type { PlatformPath } from 'node:path';
import { maxSourceFileBytes } from '../../budgets';
import type { SourceFile } from '../../preprocess/token';
import { decode } from './decode';
import { disk, type Entry, type EntryKind, type FileSystem } from './file-system';
import { ancestors, pathKey, resolvePath } from './paths';

export interface UnreadableFile {
  readonly path: string;
  /** Follows the file's name in a message: "it is not a regular file". */
  readonly reason: string;
}

/**
 * The text of files, from the editor's buffers or else from the disk. A file gives the same
 * `SourceFile` object until its text changes, so callers can compare by identity.
 */
export class Files {
  readonly paths: PlatformPath;
  /** Keyed by `identity`, so that a buffer also wins when its file is reached through a link. */
  private readonly buffers = new Map<string, string>();
  private readonly sources = new Map<string, SourceFile | UnreadableFile>();
  private readonly kinds = new Map<string, EntryKind | undefined>();
  private readonly identities = new Map<string, string>();
  private encoding: string | undefined;

  constructor(private readonly system: FileSystem = disk) {
    this.paths = system.paths;
  }

  /** The absolute, normal form of a path, which every other method expects. */
  resolve(...parts: string[]): string {
    return resolvePath(this.paths, ...parts);
  }

  read(path: string): SourceFile | UnreadableFile {
    let source = this.sources.get(path);
    if (!source) {
      source = this.peek(path);
      this.sources.set(path, source);
    }
    return source;
  }

  /** The same text as `read` gives, without keeping it. */
  peek(path: string): SourceFile | UnreadableFile {
    const text = this.buffers.get(this.identity(path));
    if (text !== undefined) return { path, text };
    return this.readSaved(path, maxSourceFileBytes, this.encoding);
  }

  /** For `#embed`. Undefined when the file cannot be read. */
  readBytes(path: string): Uint8Array | undefined {
    try {
      return this.system.readBytes(path, maxSourceFileBytes);
    } catch {
      return undefined;
    }
  }

  /** Reads what is saved, without keeping it: for files that are parsed once. */
  readSaved(path: string, maxBytes: number, encoding?: string): SourceFile | UnreadableFile {
    try {
      const text = decode(this.system.readBytes(path, maxBytes), encoding);
      return isBinary(text) ? { path, reason: 'it is not a text file' } : { path, text };
    } catch (error) {
      return { path, reason: (error as Error).message };
    }
  }

  /** Undefined when nothing is there. */
  kindOf(path: string): EntryKind | undefined {
    if (!this.kinds.has(path)) this.kinds.set(path, this.system.kindOf(path));
    const kind = this.kinds.get(path);
    return kind ?? (this.buffers.has(pathKey(this.paths, path)) ? 'file' : undefined);
  }

  /** Equal for two paths of one file, whatever links and letter case lead to it. */
  identity(path: string): string {
    let identity = this.identities.get(path);
    if (identity === undefined) {
      identity = pathKey(this.paths, this.system.realPath(path));
      this.identities.set(path, identity);
    }
    return identity;
  }

  /** In bytes; 0 when nothing is there. */
  sizeOf(path: string): number {
    return this.system.sizeOf(path);
  }

  list(folder: string): Entry[] {
    return this.system.list(folder);
  }

  /** The editor's text of a file, which wins over the disk until `close`. */
  open(path: string, text: string): void {
    this.buffers.set(this.identity(path), text);
    this.forgetText(path);
  }

  close(path: string): void {
    this.buffers.delete(this.identity(path));
    this.forgetText(path);
  }

  /** Something was created, changed or deleted at `path`, which may be a folder. */
  changedOnDisk(path: string): void {
    this.kinds.clear();
    if (!this.buffers.has(this.identity(path))) this.forgetText(path);
    for (const known of this.sources.keys()) {
      if (known.startsWith(path + this.paths.sep)) this.sources.delete(known);
    }
    this.identities.delete(path);
  }

  /** The encoding of files that do not mark their own, as `files.encoding` names it. */
  setEncoding(encoding: string | undefined): void {
    if (encoding === this.encoding) return;
    this.encoding = encoding;
    this.sources.clear();
  }

  /** Frees the text of every file for which `isNeeded` says no. */
  release(isNeeded: (path: string) => boolean): void {
    for (const path of this.sources.keys()) {
      if (!isNeeded(path)) this.sources.delete(path);
    }
  }

  /** Opening, saving or closing a file seldom changes its text, and then nothing need be redone. */
  private forgetText(path: string): void {
    const identity = this.identity(path);
    for (const [known, old] of this.sources) {
      if (this.identity(known) !== identity) continue;
      const now = this.peek(known);
      if (!isReadable(now) || !isReadable(old)) this.sources.delete(known);
      else if (now.text !== old.text) this.sources.set(known, now);
    }
  }
}

export function isReadable(file: SourceFile | UnreadableFile): file is SourceFile {
  return 'text' in file;
}

/** Keeps the first path of each file. */
export function distinctFiles(files: Files, paths: readonly string[]): string[] {
  const byIdentity = new Map<string, string>();
  for (const path of paths) {
    if (!byIdentity.has(files.identity(path))) byIdentity.set(files.identity(path), path);
  }
  return [...byIdentity.values()];
}

/** The folders that hold `path`, nearest first; itself too if it is one. */
export function foldersAbove(files: Files, path: string): string[] {
  const nearest = files.kindOf(path) === 'folder' ? path : files.paths.dirname(path);
  return ancestors(files.paths, nearest);
}

/** Compilers skip a stray zero byte; several near the start mean an object file or an archive. */
function isBinary(text: string): boolean {
  return text.slice(0, 1024).split('\0').length > 4;
}

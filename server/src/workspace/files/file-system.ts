import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import path, { type PlatformPath } from 'node:path';

/** `other` is a device, a pipe or a socket: reading one may never end. */
export type EntryKind = 'file' | 'folder' | 'other';

export interface Entry {
  readonly name: string;
  /** Of what a symbolic link points to. */
  readonly kind: EntryKind;
  readonly isLink: boolean;
}

/** The disk, as far as it is read. Tests put one in memory, with either platform's paths. */
export interface FileSystem {
  readonly paths: PlatformPath;
  kindOf(file: string): EntryKind | undefined;
  /** The path without symbolic links, or the path as given if nothing is there. */
  realPath(file: string): string;
  sizeOf(file: string): number;
  list(folder: string): Entry[];
  /** @throws an Error whose message says why not, in words that can follow the file's name. */
  readBytes(file: string, maxBytes: number): Uint8Array;
}

export const disk: FileSystem = { paths: path, kindOf, realPath, sizeOf, list, readBytes };

function kindOf(file: string): EntryKind | undefined {
  const stats = statsOf(file);
  return stats && kindOfStats(stats);
}

function sizeOf(file: string): number {
  return statsOf(file)?.size ?? 0;
}

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function kindOfStats(stats: Stats | Dirent): EntryKind {
  if (stats.isFile()) return 'file';
  return stats.isDirectory() ? 'folder' : 'other';
}

function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

function list(folder: string): Entry[] {
  let found: Dirent[];
  try {
    found = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  return found.flatMap((entry) => {
    const isLink = entry.isSymbolicLink();
    const kind = isLink ? kindOf(path.join(folder, entry.name)) : kindOfStats(entry);
    return kind ? [{ name: entry.name, kind, isLink }] : [];
  });
}

function readBytes(file: string, maxBytes: number): Uint8Array {
  const kind = kindOf(file);
  if (kind === 'folder') throw new Error('it is a folder');
  if (kind === 'other') throw new Error('it is not a regular file');
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, a pipe put there since the check above would block for ever.
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    if (fstatSync(descriptor).size > maxBytes) {
      throw new Error(`it is larger than the limit of ${maxBytes / 2 ** 20} MB`);
    }
    return readFileSync(descriptor);
  } catch (error) {
    throw new Error(describeSystemError(error), { cause: error });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

const systemErrors: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

export function describeSystemError(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return systemErrors[code ?? ''] ?? message;
}

import path from 'node:path';
import type { Files } from '../files/files';
import { ancestors, isWindows, isWithin, portablePath } from '../files/paths';

/** The project was at `from` where its database was made, and is at `to` here. */
export interface Relocation {
  readonly from: string;
  readonly to: string;
}

export function isWindowsPath(text: string): boolean {
  return /^([a-z]:[\\/]|\\\\)/i.test(text);
}

/**
 * A database holds absolute paths, which go wrong when it is made in a container or on another
 * machine. Finds the longest tail of one of its files that exists near the database.
 */
export function findRelocation(
  files: Files,
  databaseFolder: string,
  directory: string,
  file: string,
): Relocation | undefined {
  const paths = pathsOf(files, directory);
  const missing = paths.resolve(directory, file);
  for (const from of ancestors(paths, paths.dirname(missing)).reverse()) {
    for (const to of [databaseFolder, files.paths.dirname(databaseFolder)]) {
      const here = files.resolve(to, portablePath(paths, from, missing));
      if (files.kindOf(here) === 'file') return { from, to };
    }
  }
  return undefined;
}

/** Where `name`, as written by a command that ran in `directory`, is on this machine. */
export function relocate(
  files: Files,
  { from, to }: Relocation,
  directory: string,
  name: string,
): string {
  const paths = pathsOf(files, directory);
  const there = paths.resolve(directory, name);
  if (!isWithin(paths, from, there)) return files.resolve(there);
  return files.resolve(to, portablePath(paths, from, there));
}

function pathsOf(files: Files, directory: string): path.PlatformPath {
  if (isWindowsPath(directory)) return path.win32;
  return isWindows(files.paths) && directory.startsWith('/') ? path.posix : files.paths;
}

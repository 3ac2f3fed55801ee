import path from 'node:path';
import type { Location } from '../../../shared/src/views';
import { isWithin, portablePath } from '../workspace/files/paths';

/** A position as the command prints it: lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Relative to the current folder for a file below it, and else absolute. */
export function showPath(file: string): string {
  const here = process.cwd();
  if (!path.isAbsolute(file) || !isWithin(path, here, file)) return file;
  return portablePath(path, here, file) || '.';
}

export function placeOf({ file, range }: Location): Place {
  return { file: showPath(file), line: range.start.line + 1, column: range.start.character + 1 };
}

/** False for text that we made up, such as the lines that stand for `-D` flags. */
export function isOnDisk({ file }: Location): boolean {
  return path.isAbsolute(file);
}

/** `a.c:9:25` */
export function showLocation(location: Location): string {
  if (!isOnDisk(location)) return location.file;
  const { file, line, column } = placeOf(location);
  return `${file}:${line}:${column}`;
}

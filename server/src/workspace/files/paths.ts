import path, { type PlatformPath } from 'node:path';
import { URI } from 'vscode-uri';

export function isWindows(paths: PlatformPath): boolean {
  return paths.sep === '\\';
}

/** An absolute path without `.` and `..`, its drive letter in lower case as VS Code writes it. */
export function resolvePath(paths: PlatformPath, ...parts: string[]): string {
  const resolved = paths.resolve(...parts);
  return resolved.replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** Equal for two spellings of one absolute path. */
export function pathKey(paths: PlatformPath, file: string): string {
  return isWindows(paths) ? paths.normalize(file).toLowerCase() : file;
}

/** Whether `file` is `folder` or lies somewhere below it. */
export function isWithin(paths: PlatformPath, folder: string, file: string): boolean {
  const relative = paths.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${paths.sep}`) && !paths.isAbsolute(relative);
}

/** The path from `folder` to `file` with forward slashes, as patterns and stored files have it. */
export function portablePath(paths: PlatformPath, folder: string, file: string): string {
  return paths.relative(folder, file).split(paths.sep).join('/');
}

/** `folder` and each folder above it, nearest first. */
export function ancestors(paths: PlatformPath, folder: string): string[] {
  const found = [folder];
  for (let up = paths.dirname(folder); up !== found.at(-1); up = paths.dirname(up)) found.push(up);
  return found;
}

/** How many leading folders two paths share. */
export function sharedDepth(paths: PlatformPath, first: string, second: string): number {
  const left = pathKey(paths, first).split(paths.sep);
  const right = pathKey(paths, second).split(paths.sep);
  let depth = 0;
  while (depth < left.length && left[depth] === right[depth]) depth++;
  return depth;
}

/** The path that a `file:` URI names; undefined for any other scheme. */
export function pathOfUri(uri: string, paths: PlatformPath = path): string | undefined {
  const parsed = URI.parse(uri);
  if (parsed.scheme !== 'file') return undefined;
  if (!isWindows(paths)) return paths.resolve(parsed.path);
  if (parsed.authority) return resolvePath(paths, `//${parsed.authority}${parsed.path}`);
  return resolvePath(paths, parsed.path.replace(/^\/(?=[a-z]:)/i, ''));
}

/** The `file:` URI of an absolute path, spelled as VS Code spells it. */
export function uriOfPath(file: string, paths: PlatformPath = path): string {
  return URI.file(isWindows(paths) ? file.replaceAll('\\', '/') : file).toString();
}

/** Orders by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(first: string, second: string): number {
  if (first === second) return 0;
  return first < second ? -1 : 1;
}

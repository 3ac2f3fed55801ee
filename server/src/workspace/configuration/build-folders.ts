import type { Files } from '../files/files';
import { compareText } from '../files/paths';

/** What CMake's presets, CLion, Visual Studio and Meson's manual call a build folder. */
const buildNames = /^(_?build|cmake-build|out$)/i;

/** The folders where a project at `folder` may have been built, likeliest first. */
export function buildFoldersOf(files: Files, folder: string): string[] {
  const always = [folder, files.resolve(folder, 'build')];
  const has = (name: string): boolean => files.kindOf(files.resolve(folder, name)) === 'file';
  // In any other folder, such as a home, they would be the builds of other projects.
  if (!has('CMakeLists.txt') && !has('meson.build')) return always;

  const named = subfolders(files, folder).filter((path) => isBuildFolder(files, path));
  const parents = named.flatMap((path) => [
    path,
    ...subfolders(files, path).filter((inner) => isBuildFolder(files, inner)),
  ]);
  const presets = parents.flatMap((path) => subfolders(files, path));
  return [...new Set([...always, ...named, ...presets])];
}

function isBuildFolder(files: Files, path: string): boolean {
  return buildNames.test(files.paths.basename(path));
}

function subfolders(files: Files, folder: string): string[] {
  const folders = files.list(folder).filter(({ kind }) => kind === 'folder');
  return folders.map(({ name }) => files.paths.join(folder, name)).sort(compareText);
}

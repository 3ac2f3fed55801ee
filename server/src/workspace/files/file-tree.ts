import { maxIndexedEntries } from '../../budgets';
import type { Files } from './files';
import { compareText } from './paths';

/** Headers come under many names; these are the ones that certainly are none. */
const neverIncluded = /\.(o|obj|a|lib|so|dll|exe|d|js|json|html|md|py|pyc|png|jpg|pdf|cpp|cc)$/i;

/** Version control, packages of other languages, and the test programs that CMake leaves. */
const skippedFolders = /^(\..*|node_modules|CMakeFiles)$/;

export function isCSource(path: string): boolean {
  return /\.c$/.test(path);
}

/** The files below one folder, found once. */
export class FileTree {
  /** Sorted. */
  readonly sources: string[] = [];
  /** Whether the search stopped at its limit. */
  truncated = false;
  private readonly byName = new Map<string, string[]>();

  constructor(
    private readonly files: Files,
    private readonly root: string,
    limit = maxIndexedEntries,
  ) {
    this.scan(root, limit);
    this.sources.sort(compareText);
  }

  /** The files of this name, in any letter case. */
  named(name: string): readonly string[] {
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  /** Whether a change at `path` added or removed something that is listed here. */
  isOutdatedBy(path: string): boolean {
    const { paths } = this.files;
    const names = paths.relative(this.root, path).split(paths.sep);
    const name = paths.basename(path);
    if (names.some((each) => skippedFolders.test(each)) || neverIncluded.test(name)) return false;
    return this.files.kindOf(path) !== 'file' || !this.named(name).includes(path);
  }

  /** Links are followed last, so that a folder is listed under its own name if it has one here. */
  private scan(root: string, limit: number): void {
    const folders = [root];
    const links: string[] = [];
    const visited = new Set<string>();
    let entries = 0;
    for (let next = 0; next < folders.length || links.length > 0; next++) {
      if (next === folders.length) folders.push(...links.splice(0));
      const folder = folders[next];
      if (visited.has(this.files.identity(folder))) continue;
      visited.add(this.files.identity(folder));
      for (const { name, kind, isLink } of this.files.list(folder)) {
        this.truncated = ++entries > limit;
        if (this.truncated) return;
        const path = this.files.paths.join(folder, name);
        if (kind === 'file') this.add(name, path);
        if (kind === 'folder' && !skippedFolders.test(name)) (isLink ? links : folders).push(path);
      }
    }
  }

  private add(name: string, path: string): void {
    // Editors and macOS leave hidden companions such as `.#a.c` and `._a.c`.
    if (name.startsWith('.') || neverIncluded.test(name)) return;
    if (isCSource(name)) this.sources.push(path);
    const same = this.byName.get(name.toLowerCase());
    if (same) same.push(path);
    else this.byName.set(name.toLowerCase(), [path]);
  }
}

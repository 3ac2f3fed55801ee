import { watch, type FSWatcher } from 'node:fs';
import path from 'node:path';
import { disk, type FileSystem } from './file-system';

/** A save is several events, and the file is whole only after the last. */
const settlingMilliseconds = 50;

interface WatchedFolder {
  readonly watcher: FSWatcher;
  /** By the name of an entry: the paths that were asked about, at it or below it. */
  readonly asked: Map<string, Set<string>>;
}

/** The disk, watching each path that it is asked about, whether or not something is there yet. */
export class WatchedDisk implements FileSystem {
  readonly paths = disk.paths;
  readonly realPath = disk.realPath;
  readonly sizeOf = disk.sizeOf;
  readonly list = disk.list;
  private readonly folders = new Map<string, WatchedFolder>();
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly needsWatching: (file: string) => boolean,
    private readonly report: (files: string[]) => void,
  ) {}

  kindOf(file: string): ReturnType<FileSystem['kindOf']> {
    if (this.needsWatching(file)) this.watch(file);
    return disk.kindOf(file);
  }

  readBytes(file: string, maxBytes: number): Uint8Array {
    if (this.needsWatching(file)) this.watch(file);
    return disk.readBytes(file, maxBytes);
  }

  /** Watches the nearest folder above the file that exists. */
  private watch(file: string): void {
    for (let entry = file; entry !== path.dirname(entry); entry = path.dirname(entry)) {
      const folder = this.watchFolder(path.dirname(entry));
      if (!folder) continue;
      const name = path.basename(entry);
      folder.asked.set(name, (folder.asked.get(name) ?? new Set<string>()).add(file));
      return;
    }
  }

  private watchFolder(folder: string): WatchedFolder | undefined {
    const known = this.folders.get(folder);
    if (known || disk.kindOf(folder) !== 'folder') return known;
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => this.notice(folder, name));
      watcher.on('error', () => this.notice(folder, null));
      this.folders.set(folder, { watcher, asked: new Map() });
    } catch {
      // The system has no watches left, or forbids this one. A save in the editor still counts.
    }
    return this.folders.get(folder);
  }

  private notice(folder: string, name: string | null): void {
    const watched = this.folders.get(folder);
    if (!watched) return;
    // A folder that is removed reports its own name, and its watch is dead from then on.
    const isLost = name === null || name === path.basename(folder);
    const affected = isLost ? [...watched.asked.values()] : [watched.asked.get(name) ?? []];
    if (isLost) {
      watched.watcher.close();
      this.folders.delete(folder);
    }
    for (const files of affected) for (const file of files) this.changed.add(file);
    if (this.changed.size > 0) this.timer ??= setTimeout(() => this.flush(), settlingMilliseconds);
  }

  private flush(): void {
    const files = [...this.changed];
    this.changed.clear();
    this.timer = undefined;
    for (const file of files) this.watch(file);
    this.report(files);
  }
}

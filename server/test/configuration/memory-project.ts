import path from 'node:path';
import { Configurations } from '../../src/workspace/configuration/configurations';
import type { FileSystem } from '../../src/workspace/files/file-system';
import { Files } from '../../src/workspace/files/files';
import { isWithin, pathKey } from '../../src/workspace/files/paths';

/** Files in memory, under either platform's paths. On Windows, letter case does not matter. */
class MemoryDisk implements FileSystem {
  readonly contents = new Map<string, { name: string; bytes: Uint8Array }>();

  constructor(readonly paths) {}

  kindOf(file) {
    if (this.contents.has(pathKey(this.paths, file))) return 'file';
    return this.list(file).length > 0 ? 'folder' : undefined;
  }

  realPath(file) {
    return file;
  }

  sizeOf(file) {
    return this.contents.get(pathKey(this.paths, file))?.bytes.length ?? 0;
  }

  list(folder) {
    const entries = new Map();
    for (const { name: file } of this.contents.values()) {
      if (!isWithin(this.paths, folder, file)) continue;
      const [name, ...below] = this.paths.relative(folder, file).split(this.paths.sep);
      if (name) entries.set(name, { name, kind: below[0] ? 'folder' : 'file', isLink: false });
    }
    return [...entries.values()];
  }

  readBytes(file) {
    const found = this.contents.get(pathKey(this.paths, file));
    if (!found) throw new Error('no such file or folder');
    return found.bytes;
  }
}

/** A project at `/p`, or at `c:\p` on Windows, on a machine with no compiler. */
export class MemoryProject {
  readonly files: Files;
  readonly configurations: Configurations;
  private readonly disk: MemoryDisk;
  private readonly root: string;

  /** A value that is neither text nor bytes is written as JSON. */
  constructor(contents, { windows = false, roots = ['.'], ...options } = {}) {
    this.disk = new MemoryDisk(windows ? path.win32 : path.posix);
    this.root = windows ? 'c:\\p' : '/p';
    this.files = new Files(this.disk);
    const all = { ...options, roots: roots.map((root) => this.path(root)) };
    this.configurations = new Configurations(this.files, all, () => undefined);
    for (const [name, content] of Object.entries(contents)) this.save(name, content);
  }

  path(name) {
    return this.files.resolve(this.root, name);
  }

  /** With no content, deletes the file. @returns whether configurations may have changed. */
  save(name, content) {
    const file = this.path(name);
    const key = pathKey(this.disk.paths, file);
    if (content === undefined) this.disk.contents.delete(key);
    else this.disk.contents.set(key, { name: file, bytes: bytesOf(content) });
    this.files.changedOnDisk(file);
    return this.configurations.changedOnDisk(file);
  }

  of(name) {
    return this.configurations.of(this.path(name));
  }

  flags(name) {
    return this.of(name).flags.map(({ text }) => text);
  }

  /** Those met on the way to a file's flags, each as `feasible.json:2:3 error: ...`. */
  problems(name) {
    this.of(name);
    return this.configurations.problems().map(({ file, line, column, severity, message }) => {
      return `${this.disk.paths.basename(file)}:${line}:${column} ${severity}: ${message}`;
    });
  }
}

function bytesOf(content) {
  if (content instanceof Uint8Array) return content;
  return Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, null, 2));
}

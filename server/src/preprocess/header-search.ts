import type { FileHost, PreprocessOptions, Unreadable } from './inputs';
import { OWN_HEADER_FOLDER, ownHeader } from './own-headers/own-headers';
import type { Header } from './piece';
import type { SourceFile } from './token';

/** A file that is being read, or is about to be. */
export interface Includer {
  readonly path: string;
  /** Where `#include_next` in it goes on searching, if it was found in the list of folders. */
  readonly nextFolder: number | undefined;
}

export interface Found extends Includer {
  readonly file: SourceFile | Unreadable;
}

/** Finds headers in the order that gcc does. */
export class HeaderSearch {
  private readonly folders: readonly string[];

  constructor(
    private readonly options: PreprocessOptions,
    private readonly host: FileHost,
  ) {
    this.folders = [...options.quoteFolders, ...options.includeFolders];
  }

  find(header: Header, includer: Includer): Found | undefined {
    for (const place of this.places(header, includer)) {
      const file = isOwn(place.path) ? ownHeader(place.path) : this.host.read(place.path);
      if (file) return { ...place, file };
    }
    return undefined;
  }

  /** The same, but the project is searched for a header that no folder has, or only the system. */
  findOrDiscover(header: Header, includer: Includer): Found | undefined {
    const found = this.find(header, includer);
    if ((found && header.angled) || header.next || isOwn(includer.path)) return found;
    const path = this.host.discover(header.name, includer.path, found?.path);
    const file = path === undefined ? undefined : this.host.read(path);
    return path === undefined || !file ? found : { path, file, nextFolder: undefined };
  }

  bytes(header: Header, includer: Includer): Uint8Array | undefined {
    for (const { path } of this.places(header, includer)) {
      const bytes = isOwn(path) ? undefined : this.host.bytes(path);
      if (bytes) return bytes;
    }
    return undefined;
  }

  identity(path: string): string {
    return isOwn(path) ? path : this.host.identity(path);
  }

  private *places({ name, angled, next }: Header, includer: Includer): Generator<Includer> {
    const { folders, host } = this;
    if (/^(?:[a-z]:)?[\\/]/i.test(name)) {
      yield { path: host.resolve(includer.path, name), nextFolder: undefined };
      return;
    }
    const resumeAt = next ? includer.nextFolder : undefined;
    if (resumeAt === undefined && !angled && !isOwn(includer.path)) {
      yield { path: host.resolve(includer.path, `../${name}`), nextFolder: 0 };
    }
    const first = resumeAt ?? (angled ? this.options.quoteFolders.length : 0);
    for (let index = first; index < folders.length; index++) {
      const folder = folders[index];
      const path = folder === OWN_HEADER_FOLDER ? `${folder}/${name}` : host.resolve(folder, name);
      yield { path, nextFolder: index + 1 };
    }
  }
}

function isOwn(path: string): boolean {
  return path.startsWith(OWN_HEADER_FOLDER);
}

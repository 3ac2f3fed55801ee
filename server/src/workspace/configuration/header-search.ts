import { maxIncluderCandidates } from '../../budgets';
import type { FileTree } from '../files/file-tree';
import { isReadable, type Files } from '../files/files';
import { compareText, sharedDepth } from '../files/paths';

const standardHeaders =
  /^(std\w+|assert|ctype|errno|fcntl|float|inttypes|limits|locale|math|pthread|setjmp|signal|strings?|time|types|unistd|wchar)$/;

/**
 * Guesses which file `#include "name"` means when no include folder has it: the one nearest to the
 * includer. As on Windows, letter case and the kind of slash may differ.
 */
export function guessHeader(
  files: Files,
  tree: FileTree,
  name: string,
  includer: string,
): string | undefined {
  const tail = tailOf(name);
  const baseName = tail.slice(tail.lastIndexOf('/') + 1);
  const matches = tree.named(baseName).filter((path) => path !== includer && endsIn(path, tail));
  const exact = matches.filter((path) => path.endsWith(baseName));
  return nearestFirst(files, exact.length > 0 ? exact : matches, includer)[0];
}

/**
 * Whether `#include "error.h"` means this file of the project, though the system has one too.
 * A namesake of a standard header is more often a stand-in for some other platform.
 */
export function hidesSystemHeader({ paths }: Files, root: string, found: string): boolean {
  return (
    !standardHeaders.test(paths.parse(found).name) && !isSideline(`/${paths.relative(root, found)}`)
  );
}

/** Finds a source file that includes a header, by the text of its directives alone. */
export class IncluderSearch {
  private readonly includes = new Map<string, readonly string[]>();

  constructor(private readonly files: Files) {}

  /** Prefers a source that includes the header itself to one that does so through others. */
  find(header: string, sources: readonly string[], trees: readonly FileTree[]): string | undefined {
    const { paths } = this.files;
    const isNamesake = (path: string): boolean =>
      paths.parse(path).name === paths.parse(header).name;
    const nearest = nearestFirst(this.files, sources, header).filter((path) => path !== header);
    const ranked = [...nearest.filter(isNamesake), ...nearest.filter((path) => !isNamesake(path))];
    const queue = ranked
      .slice(0, maxIncluderCandidates / 2)
      .map((path) => ({ path, source: path }));
    const seen = new Set(queue.map(({ path }) => path));
    for (const { path, source } of queue) {
      for (const name of this.includesOf(path)) {
        const included = this.resolve(name, path, trees);
        if (!included || seen.has(included)) continue;
        if (this.files.identity(included) === this.files.identity(header)) return source;
        seen.add(included);
        if (queue.length < maxIncluderCandidates) queue.push({ path: included, source });
      }
    }
    return undefined;
  }

  /** @returns whether an earlier search had read the file. */
  forget(path: string): boolean {
    return this.includes.delete(path);
  }

  private resolve(name: string, includer: string, trees: readonly FileTree[]): string | undefined {
    const beside = this.files.resolve(includer, '..', name);
    if (this.files.kindOf(beside) === 'file') return beside;
    for (const tree of trees) {
      const found = guessHeader(this.files, tree, name, includer);
      if (found) return found;
    }
    return undefined;
  }

  private includesOf(path: string): readonly string[] {
    let names = this.includes.get(path);
    if (!names) {
      const file = this.files.peek(path);
      const directive = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\r\n]+)/gm;
      const directives = isReadable(file) ? [...file.text.matchAll(directive)] : [];
      // A slice of a string would keep the whole file's text alive.
      names = structuredClone(directives.map((match) => match[1]));
      this.includes.set(path, names);
    }
    return names;
  }
}

function tailOf(name: string): string {
  return name.replace(/[\\/]+/g, '/').replace(/^(\.\.?\/)+/, '');
}

function endsIn(path: string, tail: string): boolean {
  return path.replaceAll('\\', '/').toLowerCase().endsWith(`/${tail.toLowerCase()}`);
}

/** Folders of another platform or of tests hold look-alikes of the real headers. */
function isSideline(path: string): boolean {
  const elsewhere = process.platform === 'win32' ? 'unix|linux|posix' : 'win32|windows|wince|msvc';
  return new RegExp(`[\\\\/](tests?|mocks?|stubs?|${elsewhere})[\\\\/]`, 'i').test(path);
}

function nearestFirst(files: Files, candidates: readonly string[], origin: string): string[] {
  const { paths } = files;
  const ranked = candidates.map((path) => {
    const shared = sharedDepth(paths, path, origin);
    const rest = path.split(paths.sep).slice(shared);
    const sideline = Number(isSideline(`/${rest.join('/')}`));
    return { path, shared, sideline, depth: rest.length };
  });
  ranked.sort(
    (a, b) =>
      b.shared - a.shared ||
      a.sideline - b.sideline ||
      a.depth - b.depth ||
      compareText(a.path, b.path),
  );
  return ranked.map(({ path }) => path);
}

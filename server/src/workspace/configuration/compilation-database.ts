import { maxReportedEntries } from '../../budgets';
import type { SourceFile } from '../../preprocess/token';
import { isCSource } from '../files/file-tree';
import { isRecord, isStringList, JsonFile, type FileProblem } from '../files/json-file';
import { compareText, isWindows, pathKey, sharedDepth } from '../files/paths';
import { flagsOfCommand, locateFrom, type Candidate, type Reader } from './command';
import type { Origin } from './configuration';
import { compilerCommand } from './driver';
import { wordsFrom, type Locate } from './flags';
import { findRelocation, isWindowsPath, relocate, type Relocation } from './relocation';
import { splitPosixCommand, splitWindowsCommand } from './split-command';

interface WrittenEntry {
  readonly directory?: string;
  readonly file: string;
  readonly arguments?: string[];
  readonly command?: string;
  readonly output?: string;
}

interface Entry {
  readonly written: WrittenEntry;
  readonly path: string;
  readonly line: number | undefined;
  readonly locate: Locate;
}

/** A `compile_commands.json`. A command is split only when its file is asked about. */
export class CompilationDatabase {
  readonly problems: readonly FileProblem[];
  /** The C files that it compiles, sorted. */
  readonly sources: readonly string[];
  private readonly path: string;
  private readonly byName = new Map<string, Entry[]>();

  constructor(
    source: SourceFile,
    private readonly reader: Reader,
  ) {
    this.path = source.path;
    const json = new JsonFile(withBrackets(source));
    const entries = this.readEntries(json);
    this.problems = json.problems;
    for (const entry of entries) {
      const name = this.nameKey(entry.path);
      if (!this.byName.has(name)) this.byName.set(name, []);
      this.byName.get(name)?.push(entry);
    }
    const sources = entries.filter(compilesC).map((entry) => entry.path);
    this.sources = [...new Set(sources)].sort(compareText);
  }

  /** One for each way that the file is compiled; none if it is not listed. */
  candidatesFor(path: string): Candidate[] {
    const { files } = this.reader;
    const sameName = [path, files.identity(path)].map((each) => this.nameKey(each));
    const entries = [...new Set(sameName)].flatMap((name) => this.byName.get(name) ?? []);
    const exact = entries.filter(
      (entry) => pathKey(files.paths, entry.path) === pathKey(files.paths, path),
    );
    const isSameFile = (entry: Entry): boolean =>
      files.identity(entry.path) === files.identity(path);
    const found = exact.length > 0 ? exact : entries.filter(isSameFile);
    return found.map((entry) => this.candidateOf(entry));
  }

  /** The listed file whose flags are the best guess for one that is not listed. */
  nearestSource(path: string): string | undefined {
    const { paths } = this.reader.files;
    const stem = paths.parse(path).name;
    let best: string | undefined;
    let bestScore = -Infinity;
    for (const source of this.sources) {
      const shared = sharedDepth(paths, source, path);
      const isSibling = paths.dirname(source) === paths.dirname(path);
      const score = shared * 4 + (paths.parse(source).name === stem ? 2 : 0) + Number(isSibling);
      if (score > bestScore) [best, bestScore] = [source, score];
    }
    return best;
  }

  private candidateOf({ written, line, locate }: Entry): Candidate {
    const windows = isWindows(this.reader.files.paths) || isWindowsPath(written.directory ?? '');
    const split = windows ? splitWindowsCommand : splitPosixCommand;
    const [program, ...rest] = compilerCommand(written.arguments ?? split(written.command ?? ''));
    // To clang-cl, `/Users/a.c` would be the flag `/U`.
    const words = rest.filter((word) => word !== written.file);
    const origin: Origin = { kind: 'file', file: this.path, line };
    const command = {
      program: { text: program ?? '', origin },
      arguments: wordsFrom(words, origin),
      locate,
      windows,
    };
    const name = written.output ?? outputOf(words) ?? 'default';
    return { name, flags: flagsOfCommand(command, this.reader) };
  }

  private readEntries(json: JsonFile): Entry[] {
    if (json.value === undefined) return [];
    if (!Array.isArray(json.value)) {
      json.report([], 'a compilation database is a list of commands in [ ]');
      return [];
    }
    const lines = linesOfEntries(json.source.text, json.value.length);
    const valid: { written: WrittenEntry; line: number | undefined }[] = [];
    json.value.map(withoutNulls).forEach((value, index) => {
      const mistake = mistakeIn(value);
      if (!mistake) valid.push({ written: value as WrittenEntry, line: lines?.[index] });
      else if (json.problems.length < maxReportedEntries) json.report([index], mistake);
    });
    const relocation = this.relocationOf(valid.map(({ written }) => written));
    return valid.map(({ written, line }) => {
      const locate = this.locator(written.directory ?? '.', relocation);
      return { written, line, locate, path: locate(written.file) };
    });
  }

  private locator(directory: string, relocation: Relocation | undefined): Locate {
    const { files } = this.reader;
    if (relocation) return (name) => relocate(files, relocation, directory, name);
    return locateFrom(files, files.resolve(files.paths.dirname(this.path), directory));
  }

  private relocationOf(entries: readonly WrittenEntry[]): Relocation | undefined {
    const { files } = this.reader;
    const sample = entries.slice(0, maxReportedEntries);
    const isHere = ({ directory = '.', file }: WrittenEntry): boolean =>
      files.kindOf(this.locator(directory, undefined)(file)) !== undefined;
    if (sample.some(isHere)) return undefined;
    for (const { directory = '.', file } of sample) {
      if (!files.paths.isAbsolute(directory) && !isWindowsPath(directory)) continue;
      const relocation = findRelocation(files, files.paths.dirname(this.path), directory, file);
      if (!relocation) continue;
      const message = `its files are not in ${relocation.from}, so ${relocation.to} is used instead`;
      this.reader.warn({ kind: 'file', file: this.path }, message);
      return relocation;
    }
    return undefined;
  }

  private nameKey(path: string): string {
    return this.reader.files.paths.basename(path).toLowerCase();
  }
}

/** `clang -MJ` writes entries with commas and no brackets. */
function withBrackets(source: SourceFile): SourceFile {
  const isFragment = /^\s*\{\s*"(directory|file|arguments|command|output)"/.test(source.text);
  return isFragment ? { path: source.path, text: `[${source.text}\n]` } : source;
}

/** Generators in some languages write null for a field that they leave out. */
function withoutNulls(entry: unknown): unknown {
  if (!isRecord(entry) || !Object.values(entry).includes(null)) return entry;
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== null));
}

function mistakeIn(entry: unknown): string | undefined {
  if (!isRecord(entry)) return 'each command must be an object in { }';
  if (typeof entry.file !== 'string' || entry.file === '') return 'this command needs a "file"';
  for (const name of ['directory', 'command', 'output']) {
    if (name in entry && typeof entry[name] !== 'string') return `"${name}" must be a string`;
  }
  if (!('arguments' in entry)) {
    return 'command' in entry ? undefined : 'this command needs "arguments" or "command"';
  }
  return isStringList(entry.arguments) ? undefined : '"arguments" must be a list of strings';
}

/** The line of each entry's "file". A syntax tree of a large database would take gigabytes. */
function linesOfEntries(text: string, count: number): number[] | undefined {
  const lines: number[] = [];
  let line = 1;
  for (const [match] of text.matchAll(/\r\n?|\n|"file"(?=\s*:)/g)) {
    if (match === '"file"') lines.push(line);
    else line++;
  }
  return lines.length === count ? lines : undefined;
}

function compilesC({ path, written }: Entry): boolean {
  const command = written.arguments?.join(' ') ?? written.command ?? '';
  if (/\s(-x\s*(c\+\+|objective)|[/-]TP(\s|$))/.test(command)) return false;
  return isCSource(path) || /\s(-x\s*c|[/-]TC)(\s|$)/.test(command);
}

function outputOf(words: readonly string[]): string | undefined {
  const index = words.lastIndexOf('-o');
  if (index >= 0) return words[index + 1];
  return words.find((word) => /^[/-]Fo./.test(word))?.slice(3);
}

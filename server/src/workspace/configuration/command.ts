import { maxResponseFiles, maxSourceFileBytes } from '../../budgets';
import { isReadable, type Files } from '../files/files';
import { isWindows } from '../files/paths';
import type { Flag, Origin } from './configuration';
import { driverOf } from './driver';
import { makeFlag, parseFlags, wordsFrom, type Locate, type Word } from './flags';
import { splitPosixCommand, splitWindowsCommand } from './split-command';

/** A list of flags with its name, before the project's and the user's own are added. */
export interface Candidate {
  readonly name: string;
  readonly flags: readonly Flag[];
  readonly searchedTrees?: readonly string[];
}

/** What reading a configuration file needs from outside. */
export interface Reader {
  readonly files: Files;
  /** Says that the result depends on a file, whether or not it is there. */
  dependOn(path: string): void;
  warn(origin: Origin, message: string): void;
}

export interface Command {
  /** Only its name is used. */
  readonly program?: Word;
  readonly arguments: readonly Word[];
  readonly locate: Locate;
  /** Whether response files are quoted the Windows way; by default, on Windows. */
  readonly windows?: boolean;
}

/** The flags that matter in a compiler's command, those that its name implies first. */
export function flagsOfCommand(command: Command, reader: Reader): Flag[] {
  const { program, locate } = command;
  const words = expandResponseFiles(command, reader);
  const driver = driverOf(
    program?.text ?? '',
    words.map(({ text }) => text),
  );
  const exists = (path: string): boolean => reader.files.kindOf(path) === 'file';
  const flags = parseFlags(words, { locate, exists, clStyle: driver.clStyle });
  if (!driver.target || flags.some((flag) => flag.name === '--target=')) return flags;
  return [makeFlag('--target=', driver.target, (program ?? words[0]).origin), ...flags];
}

/** The flags in a list that a user typed, one argument an item, with paths from `folder`. */
export function flagsOfList(items: readonly Word[], folder: string, reader: Reader): Flag[] {
  const words = items.flatMap(({ text, origin }) => wordsFrom(splitJoinedFlags(text), origin));
  words.forEach(({ text, origin }, index) => {
    const mayBeValue = index > 0 && /^[-/](?![DUI].)[^=\s]*$/.test(words[index - 1].text);
    const isQuotedOrDashed = /^[\u2010-\u2015\u2212]|^["'\u2018\u201c]-/.test(text);
    if (!isQuotedOrDashed && (mayBeValue || /^([-/@]|$)/.test(text))) return;
    reader.warn(origin, `${text} is ignored: a flag starts with a plain hyphen, with no quotes`);
  });
  return flagsOfCommand({ arguments: words, locate: locateFrom(reader.files, folder) }, reader);
}

/** Finds paths from `folder`. A project made on Windows writes them with backslashes. */
export function locateFrom(files: Files, folder: string): Locate {
  return (path) => {
    const asWritten = files.resolve(folder, path);
    if (!path.includes('\\') || files.kindOf(asWritten)) return asWritten;
    return files.resolve(folder, path.replaceAll('\\', '/'));
  };
}

/** Where each item should be one argument, users often write `-DA -DB` as one. */
export function splitJoinedFlags(item: string): string[] {
  const trimmed = item.trim();
  const holdsSeveral = /^-\S*(\s+[^-\s]\S*)?\s+-([DUIWO]|i[a-z]{4}|std=|f[a-z-]{4}|m\d\d|-[a-z])/;
  return holdsSeveral.test(trimmed) ? splitPosixCommand(trimmed) : [trimmed];
}

function expandResponseFiles(command: Command, reader: Reader): Word[] {
  const windows = command.windows ?? isWindows(reader.files.paths);
  const split = windows ? splitWindowsCommand : splitPosixCommand;
  let filesRead = 0;
  const expand = (word: Word): Word[] => {
    const { text, origin } = word;
    if (!/^@./.test(text) || /^@(rpath|loader_path|executable_path)/.test(text)) return [word];
    if (++filesRead > maxResponseFiles) {
      reader.warn(origin, `only the first ${maxResponseFiles} @files were read`);
      return [];
    }
    const path = command.locate(text.slice(1));
    reader.dependOn(path);
    const file = reader.files.readSaved(path, maxSourceFileBytes);
    if (isReadable(file)) return wordsFrom(split(file.text), origin).flatMap(expand);
    reader.warn(origin, `cannot read the flags in ${path}: ${file.reason}`);
    return [];
  };
  return command.arguments.flatMap(expand);
}

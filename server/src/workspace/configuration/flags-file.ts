import type { SourceFile } from '../../preprocess/token';
import { lineBreak } from '../files/json-file';
import { flagsOfCommand, locateFrom, splitJoinedFlags, type Reader } from './command';
import type { Flag, Origin } from './configuration';
import { wordsFrom } from './flags';

/** Reads a `compile_flags.txt`: one argument a line, with paths that start at its folder. */
export function readFlagsFile(source: SourceFile, reader: Reader): Flag[] {
  const words = source.text.split(lineBreak).flatMap((text, index) => {
    const origin: Origin = { kind: 'file', file: source.path, line: index + 1 };
    const line = text.trim();
    if (line === '' || line.startsWith('#')) return [];
    const pieces = splitJoinedFlags(line);
    if (pieces.length > 1) {
      reader.warn(origin, 'a line should hold one argument; this one was split at its spaces');
    }
    if (/^[\u2010-\u2015\u2212"'\u2018\u201c]-?[a-zA-Z]/.test(line)) {
      reader.warn(origin, `${line} is ignored: a flag starts with a plain hyphen, with no quotes`);
    }
    return wordsFrom(pieces, origin);
  });
  const locate = locateFrom(reader.files, reader.files.paths.dirname(source.path));
  return flagsOfCommand({ arguments: words, locate }, reader);
}

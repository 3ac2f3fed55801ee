import type { SourceFile } from '../../preprocess/token';
import { lineBreak } from '../files/json-file';
import { flagsOfList, splitJoinedFlags, type Reader } from './command';
import type { Flag, Origin } from './configuration';

/** Reads a `compile_flags.txt`: one argument a line, with paths that start at its folder. */
export function readFlagsFile(source: SourceFile, reader: Reader): Flag[] {
  const words = source.text.split(lineBreak).flatMap((text, index) => {
    const origin: Origin = { kind: 'file', file: source.path, line: index + 1 };
    const line = text.trim();
    if (line === '' || line.startsWith('#')) return [];
    if (splitJoinedFlags(line).length > 1) {
      reader.warn(origin, 'a line should hold one argument; this one was split at its spaces');
    }
    return [{ text: line, origin }];
  });
  return flagsOfList(words, reader.files.paths.dirname(source.path), reader);
}

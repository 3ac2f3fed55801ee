import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { describeSystemError, disk } from './file-system';

/**
 * Replaces a file in one step, so that a crash or a full disk leaves the old one whole.
 * @throws an Error whose message says why not, in words that can follow the file's name.
 */
export function writeFileAtomically(path: string, text: string): void {
  const kind = disk.kindOf(path);
  if (kind === 'folder') throw new Error('it is a folder');
  if (kind === 'other') throw new Error('it is not a regular file');
  const target = disk.realPath(path);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeThrough(temporary, text);
    renameSync(temporary, target);
  } catch (error) {
    if (disk.kindOf(temporary)) rmSync(temporary, { force: true });
    throw new Error(describeSystemError(error), { cause: error });
  }
}

function writeThrough(path: string, text: string): void {
  const descriptor = openSync(path, 'wx');
  try {
    writeFileSync(descriptor, text);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

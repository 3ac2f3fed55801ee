/** What gcc and Clang report as uninitialized. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Program } from '../../bench/corpus';
import { cached } from './cache';
import { inScratchFolder } from './scratch';

export interface Peer {
  readonly name: string;
  readonly command: readonly string[];
  readonly reports: RegExp;
}

export interface PeerAlarm {
  readonly line: number;
  readonly message: string;
  /** The lines of the notes that follow it: the declaration, or the steps of a path. */
  readonly notes: readonly { line: number; message: string }[];
}

const clang = [process.env.CLANG ?? 'clang-19', '-Wno-implicit-function-declaration'];

const crashMessage = 'PLEASE submit a bug report';

export const gcc: Peer = {
  name: 'gcc -O2 -Wmaybe-uninitialized',
  command: ['gcc', '-O2', '-Wmaybe-uninitialized', '-Wuninitialized', '-S'],
  reports: /uninitialized\]/,
};

export const clangWarnings: Peer = {
  name: 'clang -Wconditional-uninitialized',
  command: [...clang, '-Wconditional-uninitialized', '-Wuninitialized', '-fsyntax-only'],
  reports: /uninitialized\]/,
};

export const clangAnalyzer: Peer = {
  name: 'clang --analyze',
  command: [...clang, '--analyze', '-Xclang', '-analyzer-output=text'],
  reports: /(garbage|undefined|uninitialized).*\[core\.(?!BitwiseShift)/i,
};

/** Runs a peer on `text` as if `file` held it, and gives the alarms in that file. */
export function alarmsOf(
  peer: Peer,
  program: Program,
  file: string,
  text: string,
  moreFlags: readonly string[] = [],
): PeerAlarm[] {
  const [tool, ...options] = peer.command;
  const flags = [...options, ...moreFlags, ...program.flags, '-iquote', path.dirname(file)];
  // After a `#line`, as in a generated parser, they would report another file's lines.
  const input = text.replace(/^#\s*line\b.*/gm, '');
  const messages = cached([tool, flags, input], () =>
    inScratchFolder((scratch) => {
      const copy = path.join(scratch, path.basename(file));
      fs.writeFileSync(copy, input);
      const { status, stderr, error } = spawnSync(tool, [...flags, '-o', '/dev/null', copy], {
        cwd: program.folder,
        encoding: 'utf8',
        env: { ...process.env, LC_ALL: 'C', TMPDIR: scratch },
        maxBuffer: Infinity,
      });
      if (status !== 0 && stderr.includes(crashMessage)) return crashMessage;
      if (status !== 0) throw new Error(`${peer.name} failed on ${file}: ${error ?? stderr}`);
      return stderr.replaceAll(copy, '<stdin>');
    }),
  );
  if (messages === crashMessage) console.error(`${peer.name} crashes on ${file}: no alarms`);
  return parseAlarms(messages).filter(({ message }) => peer.reports.test(message));
}

function parseAlarms(messages: string): PeerAlarm[] {
  const alarms: (PeerAlarm & { notes: { line: number; message: string }[] })[] = [];
  for (const [, line, kind, message] of messages.matchAll(
    /^<stdin>:(\d+):\d+: (warning|note): (.*)/gm,
  )) {
    if (kind === 'warning') alarms.push({ line: Number(line), message, notes: [] });
    else alarms.at(-1)?.notes.push({ line: Number(line), message });
  }
  return alarms;
}

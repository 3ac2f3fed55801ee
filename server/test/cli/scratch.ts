import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const command = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

/** A function with one `maybe-uninitialized` warning, on its fifth line. */
export const buggy = (name = 'f') => `int ${name}(int on) {
    int x;
    if (on)
        x = 1;
    return x;
}
`;

/** The same read, which only an infeasible path leaves without a value. */
export const clean = (name = 'f') => `int ${name}(int on) {
    int x;
    if (on)
        x = 1;
    if (on)
        return x;
    return 0;
}
`;

/** A folder in which to run the built command. It is removed when its test ends. */
export class Scratch {
  readonly folder = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'feasible (cli) é-')));

  /** A value that is neither text nor bytes is written as JSON. */
  constructor(files = {}) {
    onTestFinished(() => rmSync(this.folder, { recursive: true, force: true }));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name) {
    return path.join(this.folder, name);
  }

  write(name, content, mode?) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    const data = isRaw ? content : JSON.stringify(content, undefined, 2);
    writeFileSync(this.path(name), data, { mode });
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  /** @param line is split at its spaces. */
  run(line, { cwd = '.', env = {} } = {}) {
    const { status, stdout, stderr } = spawnSync(process.execPath, argumentsOf(line), {
      cwd: this.path(cwd),
      env: { ...process.env, ...env },
      encoding: 'utf8',
    });
    return { status, stdout, stderr };
  }

  start(line) {
    return spawn(process.execPath, argumentsOf(line), { cwd: this.folder });
  }

  json(line, options?) {
    const { stdout, stderr } = this.run(line, options);
    if (stdout === '') throw new Error(`"${line}" printed no result:\n${stderr}`);
    return JSON.parse(stdout);
  }

  /** Each finding of `check` as `a.c:5 maybe-uninitialized`. */
  findings(line = '', options?) {
    const { findings } = this.json(`check --format json ${line}`, options);
    return findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);
  }
}

function argumentsOf(line) {
  return [command, ...line.split(' ').filter(Boolean)];
}

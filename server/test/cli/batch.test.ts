import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { buggy, command, Scratch } from './scratch';

/** Files of different sizes, which call into each other and share a header that is missing. */
function project() {
  const files = { 'common.h': '#include "absent.h"\nint fetch(int on, int *out);\n' };
  files['fetch.c'] = 'int fetch(int on, int *out) { if (!on) return -1; *out = 1; return 0; }\n';
  for (let file = 0; file < 6; file++) {
    const functions = Array.from({ length: 1 + ((file * 7) % 10) }, (_, n) =>
      buggy(`f${file}_${n}`),
    );
    const caller = `int g${file}(int on) { int x; fetch(on, &x); return x; }\n`;
    files[`part${file}.c`] = `#include "common.h"\n${caller}${functions.join('')}`;
  }
  return new Scratch(files);
}

test.each(['check', 'check --format sarif', 'facts'])('%s is the same at any --jobs', (line) => {
  const scratch = project();
  const alone = scratch.run(`${line} --jobs 1`);
  expect(alone.stdout).toContain('part5.c');
  expect(scratch.run(`${line} --jobs 3`)).toEqual(alone);
});

test('the shards add up to one run, even when some are empty', () => {
  const scratch = project();
  const shards = [1, 2, 3].map((index) => scratch.findings(`--shard ${index}/3 --jobs 1`));
  expect(shards.map((findings) => findings.length)).not.toContain(0);
  expect(shards.flat().sort()).toEqual(scratch.findings('--jobs 1').sort());
  expect(scratch.findings('--shard 9/9')).toEqual([]);
});

test.each([1, 2])('a closed pipe ends the run without a word, with %i jobs', async (jobs) => {
  const many = (prefix) => Array.from({ length: 400 }, (_, n) => buggy(prefix + n)).join('');
  const child = new Scratch({ 'a.c': many('a'), 'b.c': many('b') }).start(`check --jobs ${jobs}`);
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status, signal]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect({ stderr, status, signal }).toEqual({ stderr: '', status: 2, signal: null });
});

/** Runs `check` with both streams passing for a terminal, and a clock that leaps at each look. */
function onTerminal(env) {
  const scratch = project();
  scratch.write(
    'terminal.cjs',
    `process.stdout.isTTY = process.stderr.isTTY = true;
     let now = 0;
     performance.now = () => (now += 1000);`,
  );
  return spawnSync(process.execPath, ['--require', './terminal.cjs', command, 'check', '-j1'], {
    cwd: scratch.folder,
    env: { ...process.env, TERM: 'xterm', NO_COLOR: '', ...env },
    encoding: 'utf8',
  });
}

test('a terminal gets colour, and a progress bar that is erased at the end', () => {
  const { stdout, stderr } = onTerminal({});
  expect(stdout).toContain('\x1b[35mwarning:');
  expect(stderr).toMatch(/█+░+ +\d+% {2}3\/7 {2}part\d\.c/);
  expect(stderr.split('\r\x1b[K').at(-1)).not.toMatch(/[█░]/);
});

test('NO_COLOR turns colour off', () => {
  const { stdout } = onTerminal({ NO_COLOR: '1' });
  expect(stdout).toContain(': warning: ');
  expect(stdout).not.toContain('\x1b');
});

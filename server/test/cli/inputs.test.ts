import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { buggy, clean, Scratch } from './scratch';

const warningIn = (file, line = 5) => `${file}:${line} maybe-uninitialized`;
const onlyWith = (macro) => `#ifdef ${macro}\n${buggy()}#endif\n`;

describe('which files', () => {
  test('a folder gives each C file once, without hidden folders and other languages', () => {
    const scratch = new Scratch({
      'b.c': buggy('b'),
      'lib/a.c': buggy('a'),
      'lib/a.cpp': buggy(),
      '.cache/c.c': buggy(),
    });
    symlinkSync(scratch.folder, scratch.path('lib/loop'), 'junction');
    expect(scratch.findings('. lib b.c')).toEqual([warningIn('b.c'), warningIn('lib/a.c')]);
  });

  test('a wildcard that the shell left is expanded', () => {
    const scratch = new Scratch({ 'src/a.c': buggy(), 'src/deep/b.c': buggy('b') });
    expect(scratch.findings('src/*.c')).toEqual([warningIn('src/a.c')]);
  });

  test('a database gives its files and flags, named or found', () => {
    const scratch = new Scratch({ 'a.c': onlyWith('A'), 'unbuilt.c': buggy() });
    const entry = { directory: scratch.path('build'), file: '../a.c', command: 'cc -DA -c ../a.c' };
    scratch.write('build/compile_commands.json', [entry, { ...entry, file: '../gone.c' }]);
    expect(scratch.findings('-p build')).toEqual([warningIn('a.c', 6)]);
    expect(scratch.run('check').stderr).toMatch(/^gone\.c: warning: .*\n1 warning in 1 file/);
    expect(scratch.findings('a.c -- -UA')).toEqual([]);
  });

  test('`--configuration` chooses among the commands of one file', () => {
    const entry = (flag, output) => ({
      directory: '.',
      file: 'a.c',
      command: `cc ${flag}`,
      output,
    });
    const scratch = new Scratch({
      'a.c': onlyWith('DEBUG'),
      'compile_commands.json': [entry('', 'release/a.o'), entry('-DDEBUG', 'debug/a.o')],
    });
    expect(scratch.findings()).toEqual([]);
    expect(scratch.findings('--configuration debug')).toEqual([warningIn('a.c', 6)]);
    expect(scratch.run('check --configuration fast').stderr).toContain('release/a.o, debug/a.o');
  });

  test('excluded paths are left out, and naming only those is no failure', () => {
    const scratch = new Scratch({
      'a.c': buggy('a'),
      'a_test.c': buggy('t'),
      'vendor/z.c': buggy('z'),
      'feasible.json': { exclude: ['vendor/'] },
    });
    expect(scratch.findings('--exclude *_test.c')).toEqual([warningIn('a.c')]);
    expect(scratch.run('check vendor/z.c').status).toBe(0);
  });

  test('a header is read as a part of a file that includes it', () => {
    const scratch = new Scratch({
      'include/part.h': onlyWith('FROM_MAIN'),
      'src/main.c': '#define FROM_MAIN\n#include "part.h"\n',
    });
    expect(scratch.findings('include/part.h')).toEqual([warningIn('include/part.h', 6)]);
  });

  test("with no set-up, a name in quotes means the project's header before the system's", () => {
    const scratch = new Scratch({
      'src/a.c': `#include "error.h"\n${onlyWith('OURS')}`,
      'include/error.h': '#define OURS\n',
    });
    expect(scratch.findings()).toEqual([warningIn('src/a.c', 7)]);
  });

  test('with no compiler on PATH, the built-in headers stand in', () => {
    const source = `#include <stdint.h>
#include <stdlib.h>
int f(uint8_t on) { int x; if (on < 256) x = 1; return x; }
int g(int on) { int x; if (on) x = 1; else exit(EXIT_FAILURE); return x; }
${buggy('h')}`;
    const report = new Scratch({ 'a.c': source }).json(
      'check --format json --min-severity warning',
      { env: { PATH: '' } },
    );
    expect(report).toMatchObject({ findings: [{ function: 'h' }], incomplete: [], notices: [] });
  });

  test('a missing header is told once, with the way to look into it', () => {
    const scratch = new Scratch({
      'a.c': `#include "common.h"\n${clean('a')}`,
      'b.c': `#include "common.h"\n${clean('b')}`,
      'common.h': '#include <board.h>\n',
    });
    const { status, stderr } = scratch.run('check');
    expect(stderr.match(/^common\.h:1:.*board\.h/gm)).toHaveLength(1);
    expect(stderr).toContain('feasible flags a.c');
    expect(status).toBe(0);
  });

  test('many notices of one kind do not flood the log', () => {
    const includes = Array.from({ length: 13 }, (_, n) => `#include <sdk${n}.h>\n`);
    const { stdout, stderr } = new Scratch({ 'a.c': includes.join('') }).run('facts');
    expect(stderr.match(/: note: cannot find/g)).toHaveLength(10);
    expect(stderr).toContain('Left out 3 more notes');
    expect(JSON.parse(stdout).notices).toHaveLength(13);
  });
});

describe('what cannot be done exits with 2 and says why', () => {
  const database = 'compile_commands.json';
  test.each([
    ['check nothing.c', {}, 'nothing.c: no such file or folder'],
    ['check docs', { 'docs/a.txt': '' }, 'no C files in docs'],
    ['check -p .', {}, `there is no ${database} in .`],
    ['check -p .', { [database]: [] }, `no C files in the ${database}`],
    ['check -p .', { [database]: '[\n{"file": }]' }, `${database}:2:10: error: not valid JSON`],
    ['facts a.c', { [database]: [{ file: 'a.c' }] }, 'needs "arguments" or "command"'],
    ['check', { 'feasible.json': '{\n  "rule": {}\n}' }, 'feasible.json:2:3: error: unknown name'],
    ['check a.o', { 'a.o': Buffer.alloc(64) }, 'a.o: it is not a text file'],
    ['check a.c -DX', {}, 'Compiler flags go after `--`'],
    ['check --format xml', {}, 'Allowed choices are text, json, sarif'],
    ['check --jobs 0', {}, 'Give a whole number from 1'],
    ['check --shard 3/2', {}, 'Write it as 2/4'],
    ['check --rule dead-store', {}, 'Write dead-store=LEVEL'],
    ['check --baseline none.json', {}, 'Make one with --write-baseline'],
    ['chekc', {}, 'Did you mean check?'],
  ])('%#: %s', (line, files, message) => {
    const { status, stdout, stderr } = new Scratch({ 'a.c': clean(), ...files }).run(line);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  });

  test('an unreadable file does not stop the others', () => {
    const scratch = new Scratch({ 'a.c': Buffer.alloc(64), 'b.c': buggy() });
    const { status, stdout } = scratch.run('check --format json');
    expect(JSON.parse(stdout)).toMatchObject({
      findings: [{ file: 'b.c' }],
      incomplete: [{ file: 'a.c', reason: 'it is not a text file' }],
    });
    expect(status).toBe(2);
  });
});

import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Configurations } from '../../src/workspace/configuration/configurations';
import { askCompilerOn, hostCompiler } from '../../src/workspace/configuration/host-compiler';
import { Files } from '../../src/workspace/files/files';
import { Scratch } from '../cli/scratch';
import { MemoryProject } from './memory-project';

function macrosIn(text) {
  const definitions = text.matchAll(/^#define (\S+) ?(.*)$/gm);
  return Object.fromEntries([...definitions].map(([, name, body]) => [name, body]));
}

const configurationOf = (flags) =>
  new MemoryProject({ 'a.c': '' }, { flags: flags.split(' ') }).of('a.c');

test.each([
  ['--target=x86_64-linux-gnu', '4 8 8 signed'],
  ['--target=x86_64-linux-gnu -m32', '4 4 4 signed'],
  ['--target=x86_64-linux-gnu -mx32', '4 4 4 signed'],
  ['--target=x86_64-w64-mingw32', '4 4 8 signed'],
  ['--target=aarch64-linux-gnu', '4 8 8 unsigned'],
  ['--target=arm64-apple-darwin', '4 8 8 signed'],
  ['--target=arm-none-eabi -fsigned-char', '4 4 4 signed'],
  ['--target=riscv64-unknown-elf -march=rv32imac', '4 4 4 unsigned'],
  ['--target=riscv32-unknown-elf -mabi=lp64d', '4 8 8 unsigned'],
  ['--target=avr -funsigned-char', '2 4 2 unsigned'],
])('%s: the sizes of int, long and a pointer, and char', (flags, expected) => {
  const macros = macrosIn(configurationOf(flags).macros);
  const sizes = ['INT', 'LONG', 'POINTER'].map((type) => macros[`__SIZEOF_${type}__`]);
  expect([...sizes, macros.__CHAR_UNSIGNED__ ? 'unsigned' : 'signed'].join(' ')).toBe(expected);
});

test('the last of two opposite flags wins', () => {
  expect(configurationOf('-fno-wrapv -fno-strict-overflow').wrapv).toBe(true);
  expect(configurationOf('-fshort-enums -fno-short-enums').shortEnums).toBe(false);
  expect(configurationOf('-DA -UA -DB(x)=x').macros).toMatch(/A 1\n#undef A\n#define B\(x\) x\n$/);
});

test('what had to be assumed is told', () => {
  expect(configurationOf('--target=quux-elf -std=c77').notices).toEqual([
    expect.stringContaining('unknown processor'),
    expect.stringContaining('-std=c77 names no C standard'),
  ]);
});

describe('the compiler on PATH', () => {
  const standard = /^(__STDC_(VERSION|HOSTED)__|__STRICT_ANSI__|__CHAR_UNSIGNED__|linux|unix)$/;
  const types = /^(__SIZEOF_(INT|LONG|POINTER|WCHAR_T)__|__(SIZE|INT64|INTPTR)_TYPE__|__LP64__)$/;
  const thatMatter = (text) =>
    Object.entries(macrosIn(text))
      .filter(([name]) => standard.test(name) || types.test(name))
      .sort();
  const compiler = hostCompiler();
  const flags = ['-std=c89', '-std=gnu11', '-funsigned-char', '-ffreestanding', '-fshort-wchar'];

  // Skipped only where there is no compiler -- CI installs one.
  test.runIf(compiler || process.env.CI).each(process.arch === 'x64' ? [...flags, '-m32'] : flags)(
    'would define the same macros under %s',
    (flag) => {
      const files = new Files();
      const configurations = new Configurations(files, { roots: [], flags: [flag] });
      const ours = configurations.of(new Scratch().path('a.c')).macros;
      const options = { input: '', encoding: 'utf8' };
      const theirs = execFileSync(compiler.path, [flag, '-E', '-dM', '-x', 'c', '-'], options);
      expect(thatMatter(ours)).toEqual(thatMatter(theirs));
    },
  );

  test('is never one that a repository ships', () => {
    const scratch = new Scratch();
    const fake = '#!/bin/sh\necho "#define FAKE 1"\n';
    for (const folder of ['bin', 'node_modules/.bin']) scratch.write(`${folder}/cc`, fake, 0o755);
    expect(askCompilerOn(scratch.path('node_modules/.bin'))).toBeUndefined();
    const trusted = askCompilerOn(scratch.path('bin'));
    expect(trusted?.macros).toEqual(process.platform === 'win32' ? undefined : [['FAKE', '1']]);
  });
});

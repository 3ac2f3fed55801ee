import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  splitPosixCommand,
  splitWindowsCommand,
} from '../../src/workspace/configuration/split-command';
import { isWithin, pathOfUri, uriOfPath } from '../../src/workspace/files/paths';
import { MemoryProject } from './memory-project';

const { raw } = String;

describe('splitting a command', () => {
  test.each([
    [raw`cl /I"C:\Program Files\sdk" src\a.c`, ['cl', raw`/IC:\Program Files\sdk`, raw`src\a.c`]],
    [raw`"C:\my dir\\" next`, ['C:\\my dir\\', 'next']],
    [raw`/DNAME=\"x\" \\host\share`, ['/DNAME="x"', raw`\\host\share`]],
    [raw`"say ""hi"" twice" it's ""`, ['say "hi" twice', "it's", '']],
    [raw`"never closed`, ['never closed']],
  ])('on Windows: %s', (command, words) => {
    expect(splitWindowsCommand(command)).toEqual(words);
  });

  const quoters = {
    windows: [splitWindowsCommand, (word) => `"${word.replace(/(\\*)("|$)/g, doubled)}"`],
    posix: [splitPosixCommand, (word) => `'${word.replaceAll("'", raw`'\''`)}'`],
  };
  const doubled = (_, backslashes, quote) => backslashes + backslashes + (quote && '\\"');

  test.each(Object.keys(quoters))('undoes any %s quoting', (platform) => {
    const [split, quote] = quoters[platform];
    const word = fc.string({ unit: fc.constantFrom(...'a \t"\'\\$é') });
    const undoes = fc.property(fc.array(word), (words) => {
      expect(split(words.map(quote).join(' '))).toEqual(words);
    });
    fc.assert(undoes, { seed: 1, numRuns: 500 });
  });
});

describe('paths and URIs', () => {
  test.each([
    [raw`c:\my src\é#1.c`, 'file:///c%3A/my%20src/%C3%A9%231.c'],
    [raw`\\host\share\a.c`, 'file://host/share/a.c'],
  ])('%s', (file, uri) => {
    expect(uriOfPath(file, path.win32)).toBe(uri);
    expect(pathOfUri(uri, path.win32)).toBe(file);
  });

  test('a drive letter may be in either case, and its colon bare', () => {
    expect(pathOfUri('file:///C:/src/a.c', path.win32)).toBe(raw`c:\src\a.c`);
    expect(isWithin(path.win32, raw`C:\SRC`, raw`c:\src\a.c`)).toBe(true);
    expect(isWithin(path.win32, raw`c:\src`, raw`d:\src\a.c`)).toBe(false);
  });
});

describe('a project on Windows', () => {
  const withCommand = (command) =>
    new MemoryProject(
      {
        'Src/Main.c': '',
        'build/compile_commands.json': [
          { directory: 'C:/P/build', file: '../src/MAIN.c', command },
        ],
      },
      { windows: true },
    );

  test("cl's flags, its dialect and its sizes", () => {
    const project = withCommand(
      raw`"C:\VS 17\bin\Hostx64\x86\CL.exe" /nologo /DWIN32 /D V#2 /UX /I..\inc /FIpch.h /J /std:c11 /Fomain.obj /link /DLL`,
    );
    expect(project.flags('Src/Main.c')).toEqual([
      '--target=x86-pc-windows-msvc',
      '-DWIN32',
      '-DV=2',
      '-UX',
      raw`-Ic:\P\inc`,
      '-include pch.h',
      '-funsigned-char',
      '-std=c11',
    ]);
    const { name, macros, target } = project.of('Src/Main.c');
    expect(name).toBe('main.obj');
    expect(macros).toMatch(/^#define _MSC_VER /m);
    expect(target).toContain('long 32, pointer 32');
  });

  test('gcc takes no flag that starts with a slash', () => {
    const project = withCommand(raw`C:\msys64\bin\gcc.exe /DX -IC:\inc`);
    expect(project.flags('Src/Main.c')).toEqual([raw`-Ic:\inc`]);
  });

  test('excluded paths are written with forward slashes, in any case', () => {
    const project = new MemoryProject(
      { 'feasible.json': { exclude: ['vendor/zlib'] } },
      { windows: true },
    );
    const file = raw`c:\p\Vendor\zlib\a.c`;
    expect(project.configurations.projectOf(file).isExcluded(file)).toBe(true);
  });
});

import { describe, expect, test } from 'vitest';
import { MemoryProject } from './memory-project';

const name = 'compile_commands.json';
const entry = (command, file = 'a.c', directory = '/p') => ({ directory, file, command });

function flagsOf(command, files = {}) {
  return new MemoryProject({ 'a.c': '', [name]: [entry(command)], ...files }).flags('a.c');
}

describe('a command', () => {
  test.each([
    ['cc -DA -D B=2 -UC -O2 -Wall -c a.c -o a.o', ['-DA', '-DB=2', '-UC']],
    [`cc -DS='"a b"' -DT=\\"x\\" "-DU=a \\"b\\""`, ['-DS="a b"', '-DT="x"', '-DU=a "b"']],
    ['cc -Iinc -I ../up -iquote q', ['-I/p/inc', '-I/up', '-iquote /p/q']],
    ['cc -isystems -idirafter late', ['-isystem /p/s', '-idirafter /p/late']],
    ['cc --sysroot=sdk -std=gnu99 -m32', ['--sysroot=/p/sdk', '-std=gnu99', '-m32']],
    ['clang -target avr --std c11', ['--target=avr', '-std=c11']],
    ['cc -ansi -fno-signed-char -fwrapv', ['-std=c89', '-funsigned-char', '-fwrapv']],
    ['cc -Wp,-MD,a.d,-DKERNEL -Xclang -include -Xclang x.h', ['-DKERNEL', '-include x.h']],
    ['cc -MT -DTARGET -o -Dout -include-pch a.pch -Wl,-Ilinker', []],
    ['cc /DPATH /Include/b.c', []],
    ['LANG=C ccache distcc arm-none-eabi-gcc -DA', ['--target=arm-none-eabi', '-DA']],
    ['cmake -E env A=1 /opt/bin/avr-gcc -DA', ['--target=avr', '-DA']],
    ['cd /p && /bin/sh ./libtool --tag=CC --mode=compile avr-gcc -DA', ['--target=avr', '-DA']],
    ['cc -DA -c a.c && sed -Ibackup a.d', ['-DA']],
    ['distcc -DA', ['-DA']],
  ])('%s', (command, expected) => {
    expect(flagsOf(command)).toEqual(expected);
  });

  test('`arguments` win, and are not split again', () => {
    const both = { ...entry('cc -DB'), arguments: ['cc', '-DA="x y"'], output: null };
    expect(new MemoryProject({ 'a.c': '', [name]: [both] }).flags('a.c')).toEqual(['-DA="x y"']);
  });

  test('response files are expanded, and a cycle of them ends', () => {
    const files = { 'one.rsp': '-DA\r\n@two.rsp -I"my inc"', 'two.rsp': '-DB' };
    expect(flagsOf('cc @one.rsp -DC', files)).toEqual(['-DA', '-DB', '-I/p/my inc', '-DC']);
    const looping = new MemoryProject({ 'a.c': '', [name]: [entry('cc @a @b')], a: '@a' });
    expect(looping.problems('a.c')).toEqual([expect.stringContaining('only the first 64')]);
  });

  test('-include is looked for in the directory, and else as a header is', () => {
    const flags = flagsOf('cc -include here.h -imacros elsewhere.h', { 'here.h': '' });
    expect(flags).toEqual(['-include /p/here.h', '-imacros elsewhere.h']);
  });
});

describe('finding the entry', () => {
  test('in `build` beside any folder above, with paths from `directory`', () => {
    const project = new MemoryProject({
      'src/deep/a.c': '',
      [`build/${name}`]: [entry('cc -I../include', '../src/deep/a.c', '/p/build')],
    });
    expect(project.flags('src/deep/a.c')).toEqual(['-I/p/include']);
    expect(project.of('src/deep/a.c').flags[0].origin).toMatchObject({ line: 4 });
  });

  test.each(['cmake-build-debug', 'builddir', 'build/debug', 'out/build/x64'])(
    'in %s, if the project is one of CMake or Meson',
    (folder) => {
      const files = { 'a.c': '', [`${folder}/${name}`]: [entry('cc -DA')] };
      expect(new MemoryProject({ ...files, 'CMakeLists.txt': '' }).flags('a.c')).toEqual(['-DA']);
      expect(new MemoryProject(files).flags('a.c')).toEqual([]);
    },
  );

  test('a database wins over compile_flags.txt for the files that it lists', () => {
    const files = { 'a.c': '', 'b.c': '', 'compile_flags.txt': '-DTEXT' };
    const project = new MemoryProject({ ...files, [name]: [entry('cc -DA')] });
    expect([project.flags('a.c'), project.flags('b.c')]).toEqual([['-DA'], ['-DTEXT']]);
  });

  test('a new file borrows from the nearest listed one, and says so', () => {
    const project = new MemoryProject({
      'app/main.c': '',
      'lib/old.c': '',
      'lib/new.c': '',
      [name]: [entry('cc -DAPP', 'app/main.c'), entry('cc -DLIB', 'lib/old.c')],
    });
    expect(project.of('lib/new.c').flags).toMatchObject([
      { text: '-DLIB', origin: { borrowedFrom: '/p/lib/old.c' } },
    ]);
  });

  test('a repeated file has one configuration for each different meaning', () => {
    const entries = ['-o fast.o', '-fPIC -o shared.o', '-DDEBUG -o debug.o'].map((flags) =>
      entry(`cc ${flags}`),
    );
    const project = new MemoryProject({ 'a.c': '', [name]: entries }, { configuration: 'debug' });
    const names = project.configurations.allOf('/p/a.c').map((each) => each.name);
    expect(names).toEqual(['fast.o', 'debug.o']);
    expect(project.flags('a.c')).toEqual(['-DDEBUG']);
  });

  test('only what is compiled as C counts as a source', () => {
    const entries = [
      entry('cc', 'a.c'),
      entry('c++', 'b.cpp'),
      entry('cc -x c++', 'c.c'),
      entry('cc -xc', 'd.inc'),
      entry('cc', 'e.S'),
    ];
    const { configurations } = new MemoryProject({ 'a.c': '', [name]: entries });
    expect(configurations.compiledSources('/p')).toEqual(['/p/a.c', '/p/d.inc']);
  });

  test('the fragments of `clang -MJ` need no brackets', () => {
    const fragments = ['b.c', 'a.c'].map((file) => `${JSON.stringify(entry('cc -DA', file))},\n`);
    const project = new MemoryProject({ 'a.c': '', [name]: fragments.join('') });
    expect([project.flags('a.c'), project.problems('a.c')]).toEqual([['-DA'], []]);
  });

  test.each([
    entry('cc -I/ci/checkout/inc -I/opt/sdk', '/ci/checkout/src/a.c', '/ci/checkout/build'),
    entry('gcc.exe -ID:\\work\\inc', '..\\src\\a.c', 'D:\\work\\build'),
  ])('one made elsewhere is moved here, with a warning: $directory', (made) => {
    const project = new MemoryProject({ 'src/a.c': '', [`build/${name}`]: [made] });
    expect(project.flags('src/a.c')[0]).toBe('-I/p/inc');
    expect(project.problems('src/a.c')).toEqual([expect.stringContaining('/p is used instead')]);
  });
});

test.each([
  ['', '1:1 error: the file is empty'],
  ['{ "name": 1 }', '1:1 error: a compilation database is a list of commands in [ ]'],
  ['[\n  { "file": "a.c",', '2:19 error: not valid JSON: the file ends too soon'],
  ['[\n  { "command": "cc" }\n]', '2:3 error: this command needs a "file"'],
  ['[{ "file": "C:\\src\\a.c" }]', 'a backslash in a string must be doubled'],
  ['[{ "file": "a.c", "arguments": "cc" }]', '"arguments" must be a list of strings'],
])('a mistake is told with its place: %j', (text, expected) => {
  const project = new MemoryProject({ 'a.c': '', [name]: text });
  expect(project.problems('a.c')).toEqual([expect.stringContaining(expected)]);
});

test('creating, editing and deleting it, or its response file, all take effect', () => {
  const project = new MemoryProject({ 'a.c': '', 'a.rsp': '-DA', 'CMakeLists.txt': '' });
  expect(project.flags('a.c')).toEqual([]);
  const steps = [
    [`build/${name}`, [entry('cc @a.rsp')], ['-DA']],
    ['a.rsp', '-DB', ['-DB']],
    [`build/${name}`, undefined, []],
    [`cmake-build-debug/${name}`, [entry('cc -DC')], ['-DC']],
  ];
  for (const [file, content, expected] of steps) {
    expect(project.save(file, content)).toBe(true);
    expect(project.flags('a.c')).toEqual(expected);
  }
  expect(project.save('a.c', 'int x;')).toBe(false);
});

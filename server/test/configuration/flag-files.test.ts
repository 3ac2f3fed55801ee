import { describe, expect, test, vi } from 'vitest';
import { MemoryProject } from './memory-project';

describe('compile_flags.txt', () => {
  const projectOf = (text) => new MemoryProject({ 'src/a.c': '', 'compile_flags.txt': text });

  test('has one argument a line, with paths from its folder', () => {
    const project = projectOf('-I\nmy include\n\n# a comment\n  -DGREETING="a b"  \n-Iwin\\inc');
    const flags = project.of('src/a.c').flags.map(({ text, origin }) => [text, origin.line]);
    expect(flags).toEqual([
      ['-I/p/my include', 1],
      ['-DGREETING="a b"', 5],
      ['-I/p/win/inc', 6],
    ]);
  });

  test('several flags on a line are taken, with a warning', () => {
    const project = projectOf('-DA -I inc');
    expect(project.flags('src/a.c')).toEqual(['-DA', '-I/p/inc']);
    expect(project.problems('src/a.c')).toEqual([expect.stringContaining(':1:1 warning')]);
  });

  test("a word processor's dash is not passed over in silence", () => {
    expect(projectOf('-DA\n–DB').problems('src/a.c')).toEqual([
      expect.stringContaining(':2:1 warning: –DB is ignored'),
    ]);
  });
});

describe('c_cpp_properties.json', () => {
  const name = '.vscode/c_cpp_properties.json';
  const projectOf = (configuration, rest = {}, files = {}) =>
    new MemoryProject({
      'a.c': '',
      [name]: { ...rest, configurations: [configuration] },
      ...files,
    });

  test('gives folders, macros, forced includes and the standard', () => {
    const text = `{ // made by the C/C++ extension
      "configurations": [{
        "name": "board", "cStandard": "c99", "defines": ["A", "B=2",],
        "includePath": ["\${workspaceFolder}/inc", "\${workspaceFolder}/lib/**"],
        "forcedInclude": ["\${workspaceFolder}/first.h"],
      }] }`;
    const project = new MemoryProject({ 'a.c': '', [name]: text });
    expect(project.flags('a.c')).toEqual([
      '-std=c99',
      '-I/p/inc',
      '-I/p/lib',
      '-DA',
      '-DB=2',
      '-include /p/first.h',
    ]);
    expect(project.of('a.c').searchedTrees).toEqual(['/p/lib']);
  });

  test("this platform's configuration comes first", () => {
    const configurations = ['Win32', 'Mac', 'Linux'].map((name) => ({ name, defines: [name] }));
    const expected = { win32: '-DWin32', darwin: '-DMac', linux: '-DLinux' }[process.platform];
    const files = { 'a.c': '', [name]: { configurations } };
    expect(new MemoryProject(files).flags('a.c')).toEqual([expected]);
    expect(new MemoryProject(files, { configuration: 'Mac' }).flags('a.c')).toEqual(['-DMac']);
  });

  test('fills in variables, and warns of one that is not defined', () => {
    vi.stubEnv('FEASIBLE_TEST_SDK', '/sdk');
    const project = projectOf(
      { includePath: ['${default}', '${mine}', '${env:FEASIBLE_TEST_SDK}/inc', '${env:NO_SUCH}'] },
      { env: { mine: ['${workspaceFolder}/x', 'y'] } },
      { '.vscode/settings.json': { 'C_Cpp.default.includePath': ['usual'] } },
    );
    expect(project.flags('a.c')).toEqual(['-I/p/usual', '-I/p/x', '-I/p/y', '-I/sdk/inc']);
    expect(project.problems('a.c')).toEqual([expect.stringContaining('${env:NO_SUCH} is not')]);
    vi.unstubAllEnvs();
  });

  test('its defaults in the settings hold without it', () => {
    const settings = { 'C_Cpp.default.defines': ['ON'], 'C_Cpp.default.includePath': ['"my inc"'] };
    const project = new MemoryProject({ 'a.c': '', '.vscode/settings.json': settings });
    expect(project.flags('a.c')).toEqual(['-I/p/my inc', '-DON']);
  });

  test.each([['${workspaceFolder}/db/commands.json'], [['none.json', 'db/commands.json']]])(
    'its databases win for the files that they list: %j',
    (compileCommands) => {
      const database = [{ directory: '/p', file: 'a.c', command: 'cc -DLISTED' }];
      const files = { 'b.c': '', 'db/commands.json': database };
      const project = projectOf({ defines: ['OWN'], compileCommands }, {}, files);
      expect([project.flags('a.c'), project.flags('b.c')]).toEqual([['-DLISTED'], ['-DOWN']]);
    },
  );

  test.each([
    [{ compilerPath: '/opt/bin/avr-gcc', intelliSenseMode: 'gcc-x64' }, 'int 16'],
    [{ compilerPath: '"/opt/my tools/avr-gcc" -Os' }, 'int 16'],
    [{ compilerPath: '/opt/bin/riscv64-unknown-elf-gcc -mabi=ilp32' }, 'pointer 32'],
    [{ intelliSenseMode: 'windows-msvc-x64' }, 'long 32, pointer 64'],
  ])('names the target: %j', (configuration, sizes) => {
    expect(projectOf(configuration).of('a.c').target).toContain(sizes);
  });

  test('a mistake is told with its line', () => {
    expect(projectOf({ defines: [1] }).problems('a.c')).toEqual([
      'c_cpp_properties.json:4:18 error: "defines" must be a string or a list of strings',
    ]);
  });
});

test("the project's flags come after the build's, and the user's last", () => {
  const project = new MemoryProject(
    {
      'one/a.c': '',
      'two/b.c': '',
      'one/compile_flags.txt': '-DBUILD',
      'feasible.json': { flags: ['-Ishared'] },
    },
    { roots: ['one', 'two'], flags: ['-Iinc'] },
  );
  expect(project.flags('one/a.c')).toEqual(['-DBUILD', '-I/p/shared', '-I/p/one/inc']);
  expect(project.flags('two/b.c')).toEqual(['-I/p/shared', '-I/p/two/inc']);
});

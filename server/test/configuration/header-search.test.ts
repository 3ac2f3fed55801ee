import { describe, expect, test } from 'vitest';
import { MemoryProject } from './memory-project';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

function found(project, header, includer = 'app/src/a.c') {
  return project.configurations.findHeader(header, project.path(includer), project.of(includer));
}

describe('with no set-up', () => {
  test.each([
    ['util.h', ['app/include/util.h', 'lib/util.h'], '/p/app/include/util.h'],
    ['net/io.h', ['app/io.h', 'lib/include/net/io.h'], '/p/lib/include/net/io.h'],
    ['hal.h', ['mocks/hal.h', 'drivers/include/hal.h'], '/p/drivers/include/hal.h'],
    ['..\\Inc\\BOARD.H', ['bsp/inc/board.h'], '/p/bsp/inc/board.h'],
    ['util.h', ['.git/util.h', 'node_modules/x/util.h', 'my_util.h'], undefined],
  ])('%s among %j', (header, files, expected) => {
    expect(found(new MemoryProject(empty('app/src/a.c', ...files)), header)).toBe(expected);
  });

  test("the workspace's other folders are searched too", () => {
    const project = new MemoryProject(empty('app/src/a.c', 'sdk/sdk.h'), { roots: ['app', 'sdk'] });
    expect(found(project, 'sdk.h')).toBe('/p/sdk/sdk.h');
  });

  test.each([
    ['include/error.h', '/p/include/error.h'],
    ['tests/error.h', undefined],
    ['compat/string.h', undefined],
  ])('%s against a system header of its name', (file, expected) => {
    const project = new MemoryProject(empty('a.c', file), { flags: ['-isystem/sys'] });
    const name = file.split('/')[1];
    const guess = (usual) =>
      project.configurations.findHeader(name, '/p/a.c', project.of('a.c'), usual);
    expect(guess(`/sys/${name}`)).toBe(expected);
    expect(guess(`/p/${name}`)).toBeUndefined();
  });

  test('a header that appears or goes is noticed', () => {
    const project = new MemoryProject(empty('app/src/a.c'));
    expect(found(project, 'new.h')).toBeUndefined();
    expect(project.save('gen/new.h', '')).toBe(true);
    expect(found(project, 'new.h')).toBe('/p/gen/new.h');
    project.save('gen/new.h', undefined);
    expect(found(project, 'new.h')).toBeUndefined();
  });
});

test('nothing is guessed where the build gives the flags', () => {
  const project = new MemoryProject(empty('app/src/a.c', 'lib/util.h', 'compile_flags.txt'));
  expect(found(project, 'util.h')).toBeUndefined();
});

describe('a header opened alone', () => {
  const entry = (file, flag) => ({ directory: '/p', file, command: `cc ${flag}` });
  const project = () =>
    new MemoryProject({
      'first.c': '#include "list.h"\n',
      'list.c': '#  include <list.h>\n#include "table.c"\n',
      'table.c': '',
      'inc/list.h': '#include "inner.h"\n',
      'inc/inner.h': '',
      'inc/unused.h': '',
      'compile_commands.json': [entry('first.c', '-DFIRST'), entry('list.c', '-DLIST')],
    });

  test.each([
    ['inc/list.h', '/p/list.c', '-DLIST'],
    ['inc/inner.h', '/p/first.c', '-DFIRST'],
    ['table.c', '/p/list.c', '-DLIST'],
    ['inc/unused.h', undefined, '-DFIRST'],
  ])('%s is read with %s', (header, includer, flag) => {
    expect(project().of(header)).toMatchObject({ includer, flags: [{ text: flag }] });
  });

  test('finds the includer that an edit gives it', () => {
    const edited = project();
    edited.of('inc/unused.h');
    edited.save('list.c', '#include "unused.h"\n');
    expect(edited.of('inc/unused.h').includer).toBe('/p/list.c');
  });
});

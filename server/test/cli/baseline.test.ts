import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buggy, clean, Scratch } from './scratch';

function accepted(files) {
  const scratch = new Scratch(files);
  expect(scratch.run('check --write-baseline base.json').status).toBe(0);
  return scratch;
}

test('hides what it accepts after the code is moved, respaced and commented', () => {
  const scratch = accepted({ 'src/a.c': buggy() });
  const edited = buggy().replace('    return x;', '\treturn  x ; // the result');
  scratch.write('src/a.c', (clean('before') + edited).replaceAll('\n', '\r\n'));
  const { status, stdout, stderr } = scratch.run('check --baseline ../base.json', { cwd: 'src' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(stderr).toContain('The baseline hides 1 finding.');
});

test('a new finding fails, even one just like an accepted one', () => {
  const block = '    { int x; if (on()) x = 1;\n      sum += x; }\n';
  const source = (blocks) =>
    `int on(void);\nint f(void) {\n    int sum = 0;\n${blocks}return sum; }\n`;
  const scratch = accepted({ 'a.c': source(block) });
  scratch.write('a.c', source(block + block) + buggy('g'));
  expect(scratch.findings('--baseline base.json')).toEqual([
    'a.c:7 maybe-uninitialized',
    'a.c:13 maybe-uninitialized',
  ]);
});

test('an update replaces the entries of the files checked, and keeps the rest', () => {
  const scratch = accepted({ 'a.c': buggy('a'), 'b.c': buggy('b') });
  scratch.write('a.c', clean('a'));
  expect(scratch.run('check --baseline base.json').stderr).toContain('1 finding not seen now');
  scratch.run('check a.c --write-baseline base.json');
  expect(JSON.parse(scratch.read('base.json'))).toEqual({
    version: 1,
    accepted: [
      { file: 'b.c', function: 'b', rule: 'maybe-uninitialized', variable: 'x', code: 'return x;' },
    ],
  });
  expect(readdirSync(scratch.folder).sort()).toEqual(['a.c', 'b.c', 'base.json']);
});

test('is read as Windows PowerShell saves it', () => {
  const scratch = accepted({ 'a.c': buggy() });
  const text = `\uFEFF${scratch.read('base.json').replaceAll('\n', '\r\n')}`;
  scratch.write('base.json', Buffer.from(text, 'utf16le'));
  expect(scratch.findings('--baseline base.json')).toEqual([]);
});

test('a slip of the hand does not overwrite a source file', () => {
  const scratch = new Scratch({ 'a.c': buggy() });
  expect(scratch.run('check --write-baseline a.c').status).toBe(2);
  expect(scratch.read('a.c')).toBe(buggy());
});

test.each([
  [{ version: 2 }, 'base.json:2:14: error: version 2 needs a newer Feasible'],
  [{ version: 1, accepted: [{ file: 'a.c' }] }, 'base.json:4:5: error: each item of "accepted"'],
])('a mistake in it is told with its line: %j', (content, message) => {
  const scratch = new Scratch({ 'a.c': buggy(), 'base.json': content });
  const { status, stderr } = scratch.run('check --baseline base.json');
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

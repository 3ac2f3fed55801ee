import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { rules } from '../../src/features/rules/rules';
import functionModelSchema from '../../src/semantics/models/function-model.schema.json';
import schema from '../../src/workspace/project/feasible.schema.json';
import { MemoryProject } from './memory-project';

test('the schemas are valid, and list the rules with their defaults', () => {
  expect([schema, functionModelSchema].map((each) => new Ajv().validateSchema(each))).toEqual([
    true,
    true,
  ]);
  const listed = Object.entries(schema.properties.rules.properties);
  expect(listed.map(([name, rule]) => [name, rule.default])).toEqual(
    rules.map(({ name, severity }) => [name, severity]),
  );
});

test('the nearest one governs a file', () => {
  const { configurations } = new MemoryProject({
    'feasible.json': '// ours\n{ "rules": { "dead-store": "off", }, }',
    'lib/feasible.json': { rules: { 'dead-store': 'error' } },
  });
  expect(configurations.projectOf('/p/src/a.c').rules).toEqual({ 'dead-store': 'off' });
  expect(configurations.projectOf('/p/lib/a.c').rules).toEqual({ 'dead-store': 'error' });
});

test.each([
  ['vendor/a.c', true],
  ['src/vendor/a.c', true],
  ['src/parser.gen.c', true],
  ['src/keep.gen.c', false],
  ['tests/a.c', true],
  ['src/tests/a.c', false],
  ['third/party/a.c', true],
  ['../vendor/a.c', false],
])('`exclude` is as in a .gitignore: %s', (name, expected) => {
  const exclude = ['vendor', '*.gen.c', '!keep.gen.c', './tests', 'third\\party'];
  const project = new MemoryProject({ 'feasible.json': { exclude } });
  expect(project.configurations.projectOf('/p').isExcluded(project.path(name))).toBe(expected);
});

test('it can name the database and the configuration', () => {
  const entry = (flag) => ({ directory: '/p', file: 'a.c', command: `cc -D${flag} -o ${flag}.o` });
  const project = new MemoryProject({
    'a.c': '',
    'db/compile_commands.json': [entry('HOST'), entry('BOARD')],
    'feasible.json': { compileCommands: 'db', configuration: 'BOARD' },
  });
  expect(project.flags('a.c')).toEqual(['-DBOARD']);
});

test.each([
  ['"rules": { "dead-stores": "off" }', '2:12 error: unknown name "dead-stores"; the names here'],
  ['"rules": { "dead-store": "warn" }', '2:26 error: "dead-store" must be one of "error", "warn'],
  ['"exclude": "vendor"', '2:12 error: "exclude" must be a list in [ ]'],
  ['"flags": ["-DA", 2]', '2:18 error: each item of "flags" must be a string'],
  ['"flags": [] "exclude": []', '2:13 error: not valid JSON: expected `,`'],
  ['“flags”: []', '2:1 error: not valid JSON: unexpected text; names and strings need straight'],
  ['"version": 2, "later": true', '2:12 error: version 2 needs a newer Feasible'],
  ['"functions": { "get": { "writes": [0] } }', '2:36 error: each item of "writes" must be'],
  ['"functions": { "get": { "returns": "zero" } }', '2:36 error: "returns" has the wrong form'],
  ['"flags": ["-DA"], "flags": ["-DB"]', '2:19 error: "flags" is given twice'],
  ['"flags": ["DA"]', '2:1 warning: DA is ignored'],
  ['"compileCommands": "absent"', '2:1 error: there is no /p/absent/compile_commands.json'],
])('a mistake is told with its line: %s', (line, expected) => {
  const project = new MemoryProject({ 'a.c': '', 'feasible.json': `{\n${line}\n}` });
  expect(project.problems('a.c')).toEqual([expect.stringContaining(`feasible.json:${expected}`)]);
});

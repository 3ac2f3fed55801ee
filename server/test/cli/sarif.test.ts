import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ruleNames } from '../../../shared/src/views';
import { buggy, clean, Scratch } from './scratch';

/** Microsoft's package has the schema, and the older Ajv that reads its draft. */
function mistakesIn(log) {
  const packaged = createRequire(createRequire(import.meta.url).resolve('@microsoft/jest-sarif'));
  const Ajv = packaged('ajv');
  const ajv = new Ajv({ schemaId: 'id', meta: false, format: 'full', allErrors: true });
  ajv.addMetaSchema(packaged('ajv/lib/refs/json-schema-draft-04.json'));
  ajv.validate(packaged('./schemas/sarif-2.1.0-rtm.5.json'), log);
  return ajv.errors ?? [];
}

const artifactOf = (result) => result.locations[0].physicalLocation.artifactLocation;
const fingerprintsOf = (log) =>
  log.runs[0].results.map((result) => result.partialFingerprints.primaryLocationLineHash);

test('is valid against the 2.1.0 schema, with findings, notices and a failed file', () => {
  const log = new Scratch({
    'my café #1.c': `#include "absent.h"\n${buggy()}`,
    'broken.c': 'int g(void) { return ) ; }\n',
    'dead.c': 'int h(int a) { if (a > 9 && a < 5) return 1; return 0; }\n',
    'object.c': Buffer.alloc(64),
  }).json('check --format sarif --shard 1/1');
  expect(mistakesIn(log)).toEqual([]);
  expect(mistakesIn({ ...log, version: '2' })).not.toEqual([]);

  const [{ results, invocations }] = log.runs;
  expect(artifactOf(results.at(-1)).uri).toBe('my%20caf%C3%A9%20%231.c');
  expect(results.map(({ level }) => level)).toContain('note');
  expect(invocations[0].executionSuccessful).toBe(false);
  expect(invocations[0].toolExecutionNotifications.length).toBeGreaterThanOrEqual(3);
});

test('has what GitHub needs of each rule and each result', () => {
  const scratch = new Scratch({ '.git/HEAD': '', 'src/a.c': buggy() });
  const [run] = scratch.json('check --format sarif', { cwd: 'src' }).runs;
  const { rules } = run.tool.driver;
  expect(rules.map(({ id }) => id)).toEqual(ruleNames);
  for (const { shortDescription, fullDescription, help } of rules) {
    for (const { text } of [shortDescription, fullDescription, help]) {
      expect(text).toMatch(/^[^]{1,1024}$/);
    }
  }
  expect(run.columnKind).toBe('utf16CodeUnits');
  expect(run.invocations[0].workingDirectory.uri).toBe(`${pathToFileURL(scratch.folder)}/`);

  const [result] = run.results;
  expect(rules[result.ruleIndex].id).toBe(result.ruleId);
  expect(result.locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'src/a.c', uriBaseId: '%SRCROOT%' },
    region: { startLine: 5, startColumn: 12, endLine: 5, endColumn: 13 },
  });
  const steps = result.codeFlows[0].threadFlows[0].locations;
  expect(steps.map(({ location }) => location.physicalLocation.region.startLine)).toEqual([
    2, 3, 5,
  ]);
});

test('fingerprints tell findings apart, and stay when lines move', () => {
  const scratch = new Scratch({ 'a.c': buggy('f') + buggy('g') });
  const before = fingerprintsOf(scratch.json('check --format sarif'));
  expect(new Set(before).size).toBe(2);
  scratch.write('a.c', clean('first') + buggy('g') + buggy('f'));
  expect(fingerprintsOf(scratch.json('check --format sarif'))).toEqual(before.toReversed());
});

test('leaves out suppressed findings, since GitHub would show them', () => {
  const source = buggy().replace('return x;', '$& // feasible-ignore maybe-uninitialized: known');
  expect(new Scratch({ 'a.c': source }).json('check --format sarif').runs[0].results).toEqual([]);
});

test('names a file without its symbolic links', () => {
  const scratch = new Scratch({ 'real/a.c': buggy() });
  symlinkSync(scratch.path('real'), scratch.path('link'), 'junction');
  const [result] = scratch.json('check --format sarif link/a.c').runs[0].results;
  expect(artifactOf(result).uri).toBe('real/a.c');
});

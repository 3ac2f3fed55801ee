/** The built command, on a machine where only one of tree-sitter's two bindings loads. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { Client } from '../lsp/client';

const dist = fileURLToPath(new URL('../../../dist', import.meta.url));
const examples = fileURLToPath(new URL('../../../test-fixtures/examples', import.meta.url));

/** A copy of the command in which the files that end so are spoilt. */
function commandWithout(ending) {
  const copy = mkdtempSync(path.join(os.tmpdir(), 'feasible-dist-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  cpSync(dist, copy, { recursive: true, filter: (file) => !file.endsWith('.partial') });
  const spoilt = readdirSync(copy, { recursive: true }).filter((file) => file.endsWith(ending));
  expect(spoilt).not.toEqual([]);
  for (const file of spoilt) writeFileSync(path.join(copy, file), 'not a binary');
  return path.join(copy, 'cli.js');
}

function factsFrom(command) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [command, 'facts', examples], {
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('WebAssembly takes over from binaries that do not load, with the same facts', () => {
  const native = factsFrom(commandWithout('.wasm'));
  expect(native.functions.flatMap(({ segments }) => segments)).not.toEqual([]);
  expect(factsFrom(commandWithout('.node'))).toEqual(native);
});

test("it does so in the language server's worker too", async () => {
  const client = await Client.start({}, {}, commandWithout('.node'));
  client.open('a.c', 'int f(void) { int x; return x; }');
  expect(await client.diagnostics('a.c')).toMatchObject([{ code: 'uninitialized' }]);
});

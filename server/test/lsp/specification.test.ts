/** What the Language Server Protocol demands of any server. */
import { expect, test } from 'vitest';
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver/node';
import { Client } from './client';

const source =
  'int f(int *a, int n) {\n  int x_1;\n  if (n) x_1 = a[0] * ~~n;\n  return n ? x_1 : 0;\n}\n';
const codeOf = (answer) => answer.then(String, ({ code }) => code);

test('refuses requests before initialize and after shutdown, and a second initialize', async () => {
  const client = new Client();
  const hover = () => codeOf(client.ask('textDocument/hover', {}));
  const initialize = () => client.ask('initialize', { processId: null, capabilities: {} });
  expect(await hover()).toBe(ErrorCodes.ServerNotInitialized);
  await initialize();
  expect(await codeOf(initialize())).toBe(ErrorCodes.InvalidRequest);
  expect(await client.ask('shutdown')).toBeNull();
  expect(await hover()).toBe(ErrorCodes.InvalidRequest);
});

test('exits with status 1 if it was not shut down first', async () => {
  const client = await Client.start();
  client.open('a.c', source);
  client.tell('exit');
  expect(await client.exited).toEqual([1, null]);
});

test('names what is wrong with a request, and goes on', async () => {
  const client = await Client.start();
  client.open('a.c', source);
  const { textDocument } = client.at('a.c', '|int');
  expect(await codeOf(client.ask('textDocument/rename', {}))).toBe(ErrorCodes.MethodNotFound);
  await expect(client.ask('textDocument/hover', { textDocument })).rejects.toMatchObject({
    code: ErrorCodes.InvalidParams,
    message: 'textDocument/hover needs a valid position.',
  });
  const position = { line: 99, character: 99 };
  expect(await client.ask('textDocument/hover', { textDocument, position })).toBeNull();
  expect(await client.ask('textDocument/hover', client.at('a.c', '? |x_1'))).not.toBeNull();
});

test('writes hovers in plain text for a client that cannot show Markdown', async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ['plaintext'] } } };
  const client = await Client.start({}, { capabilities });
  client.open('a.c', source);
  const { contents } = await client.ask('textDocument/hover', client.at('a.c', '? |x_1'));
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toContain('line 3 `x_1 = a[0] * ~~n`');
  expect(contents.value.replace('~~n', '')).not.toMatch(/file:|~~|\\/);
});

test.each([
  ['CRLF', '\r\n'],
  ['a lone CR', '\r'],
])('counts UTF-16 units, and lines that end in %s', async (_, end) => {
  const client = await Client.start();
  client.open('a.c', ['int f(void) {', '  int x;', '  /* 😀 é */ return x;', '}'].join(end));
  expect(await client.diagnostics('a.c')).toMatchObject([
    { range: { start: client.at('a.c', 'return |x').position } },
  ]);
  client.edit('a.c', 'return x', 'x = 1; return x');
  expect(await client.diagnostics('a.c')).toEqual([]);
});

test('answers under the very URI that the editor gave', async () => {
  const client = await Client.start();
  const spellings = [
    'file:///C%3A/My%20Code/a.c',
    'file:///c:/src/b%2b.c',
    'file://host/share/c.c',
  ];
  for (const uri of spellings) {
    client.open(uri, 'int f(void) { int x; return x; }');
    const [{ relatedInformation }] = await client.diagnostics(uri);
    expect(relatedInformation[0].location.uri).toBe(uri);
  }
});

test('cancels a check of the workspace', async () => {
  const client = await Client.start({ 'a.c': source });
  const cancellation = new CancellationTokenSource();
  const check = client.ask('feasible/checkWorkspace', {}, cancellation.token);
  cancellation.cancel();
  expect(await codeOf(check)).toBe(LSPErrorCodes.RequestCancelled);
  expect(await client.ask('feasible/checkWorkspace', {})).toMatchObject({ files: 1 });
});

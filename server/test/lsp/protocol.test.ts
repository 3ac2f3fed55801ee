import { expect, test } from 'vitest';
import { Client } from './client';

const guarded = `int get(void);
int parse(int sized) {
    int len;
    if (sized)
        len = get();
    get();
    if (sized)
        return len;
    return 0;
}
int other(int n) { return n > 0 ? n : -n; }
`;

const unguarded = guarded.replace('if (sized)\n        return', 'if (get())\n        return');

test('serves an editor that has no settings and no capabilities', async () => {
  const client = await Client.start({}, { rootUri: null });
  expect(client.capabilities.diagnosticProvider).toBeUndefined();
  client.open('a.c', guarded);
  expect(await client.diagnostics('a.c')).toEqual([]);
  expect(await client.next('feasible/analyzed')).toMatchObject({
    uri: client.uri('a.c'),
    version: 1,
    functionsRebuilt: 2,
    functionsReused: 0,
  });

  const { contents } = await client.ask('textDocument/hover', client.at('a.c', 'return |len'));
  expect(contents.value).toContain('1 of 2 definitions');
  expect(contents.value).toMatch(/\(file:[^()\s]+a\.c#L5,9\)/);
  expect(contents.value).not.toContain('command:');
  const lenses = await client.ask('textDocument/codeLens', client.at('a.c', '|int'));
  expect(lenses.map(({ range, command }) => [range.start.line, command.title])).toEqual([
    [1, '2 infeasible paths · 1 definition ruled out'],
  ]);

  client.edit('a.c', 'if (sized)\n        return', 'if (get())\n        return');
  const [diagnostic, ...others] = await client.diagnostics('a.c');
  expect(others).toEqual([]);
  expect(diagnostic).toMatchObject({
    source: 'Feasible',
    code: 'maybe-uninitialized',
    severity: 2,
    range: { start: { line: 7, character: 15 }, end: { line: 7, character: 18 } },
  });
  expect(diagnostic.relatedInformation[0].location).toMatchObject({
    uri: client.uri('a.c'),
    range: { start: { line: 2 } },
  });
  expect(await client.next('feasible/analyzed')).toMatchObject({
    version: 2,
    functionsRebuilt: 1,
    functionsReused: 1,
  });

  const { textDocument } = client.at('a.c', '|int');
  const [fix] = await client.ask('textDocument/codeAction', {
    textDocument,
    range: diagnostic.range,
    context: { diagnostics: [] },
  });
  expect(fix.edit.changes[textDocument.uri][0].newText).toContain('maybe-uninitialized');
  expect(fix.command).toBeUndefined();

  client.close('a.c');
  expect(await client.diagnostics('a.c')).toEqual([]);
  expect(await client.ask('textDocument/hover', client.at('a.c', 'return |len'))).toBeNull();
  await client.ask('shutdown');
  client.tell('exit');
  expect(await client.exited).toEqual([0, null]);
});

test('answers pulls with the current text, and pushes nothing to a client that pulls', async () => {
  const capabilities = {
    textDocument: { diagnostic: {} },
    workspace: { diagnostics: { refreshSupport: true } },
  };
  const client = await Client.start({}, { capabilities });
  const pull = async () =>
    (await client.ask('textDocument/diagnostic', client.at('a.c', '|int'))).items;
  client.open('a.c', guarded);
  client.edit('a.c', 'len = get()', 'get()');
  expect(await pull()).toMatchObject([{ code: 'uninitialized', severity: 1 }]);

  client.configure({ rules: { uninitialized: 'hint' } });
  await client.next('workspace/diagnostic/refresh');
  expect(await pull()).toMatchObject([{ severity: 4 }]);
  expect(client.heard.map(({ method }) => method)).not.toContain('textDocument/publishDiagnostics');
});

test('never answers a hover from text that is older than the hover', async () => {
  const client = await Client.start();
  client.open('a.c', 'int f(void) {\n  int n = 100;\n  return n;\n}\n');
  const answers = [];
  for (let value = 100; value < 140; value++) {
    client.edit('a.c', `${value}`, `${value + 1}`);
    const hover = client.ask('textDocument/hover', client.at('a.c', 'return |n'));
    answers.push(
      hover.then(
        ({ contents }) => contents.value.includes(`n = ${value + 1}`),
        (error) => error.code,
      ),
    );
    if (value % 4 === 3) expect(await answers.at(-1)).toBe(true);
  }
  const contentModified = -32801;
  for (const answer of await Promise.all(answers))
    expect([true, contentModified]).toContain(answer);
});

test('does the visible part of a large file first, and hovers before the rest', async () => {
  const filler = `    /* ${'.'.repeat(200)} */\n`;
  const functions = Array.from(
    { length: 900 },
    (_, n) => `int f${n}(int a) {\n${filler}    int x; if (a) x = 1; return x; }\n`,
  );
  const client = await Client.start();
  client.open('a.c', functions.join(''));
  const { textDocument, position } = client.at('a.c', '|int f800(');
  client.tell('feasible/visible', { textDocument, ranges: [{ start: position, end: position }] });
  const hover = await client.ask('textDocument/hover', client.at('a.c', 'return |x'));
  expect(hover.contents.value).toContain('x = 1');
  expect(client.heard.map(({ method }) => method)).not.toContain('feasible/analyzed');

  expect((await client.diagnostics('a.c')).map(({ range }) => range.start.line)).toEqual([
    position.line + 2,
  ]);
  await client.next('feasible/analyzed');
  client.edit('a.c', 'int f0(', '\n\nint f0(');
  const meanwhile = await client.diagnostics('a.c');
  expect(meanwhile.map(({ range }) => range.start.line)).toEqual(
    functions.map((_, n) => 3 * n + 4),
  );
});

test('follows headers, flags, the project file and settings', async () => {
  const source =
    '#include "on.h"\nint f(void) {\n  int x;\n#if ON || defined FLAG\n  x = 1;\n#endif\n  return x;\n}\n';
  const client = await Client.start({ 'on.h': '#define ON 0\n', 'a.c': source });
  client.open('a.c', source);
  await client.reports('a.c', 'uninitialized');
  client.changeOnDisk('on.h', '#define ON 1\n');
  await client.reports('a.c');
  client.open('on.h', '#define ON 0\n', 'cpp');
  await client.reports('a.c', 'uninitialized');

  client.changeOnDisk('compile_flags.txt', '-DFLAG\n');
  await client.reports('a.c');
  const { report } = await client.ask('feasible/configuration', client.at('a.c', '|int'));
  expect(report).toMatch(/compile_flags\.txt[^]*-DFLAG|-DFLAG.*compile_flags\.txt/);
  client.configure({ flags: ['-UFLAG'] });
  await client.reports('a.c', 'uninitialized');

  client.changeOnDisk('feasible.json', '{ "rules": { "uninitialized": "off" } }');
  await client.reports('a.c');
  client.changeOnDisk('feasible.json', '{\n  "rules": { "uninitialized": "loud" }\n}');
  expect(await client.diagnostics('feasible.json')).toMatchObject([
    { range: { start: { line: 1 } } },
  ]);
  client.changeOnDisk('feasible.json', '{}');
  expect(await client.diagnostics('feasible.json')).toEqual([]);

  client.configure({ flags: '-DFLAG' });
  expect((await client.next('window/showMessage', ({ type }) => type === 2)).message).toBe(
    'The setting feasible.flags must be a list of strings. It is ignored.',
  );
});

test('reads a project file again that it saw half saved', async () => {
  const source = 'int f(void) { int x; return x; }';
  const client = await Client.start({ 'feasible.json': '', 'a.c': source });
  client.open('a.c', source);
  expect(await client.diagnostics('feasible.json')).toMatchObject([
    { message: 'the file is empty' },
  ]);
  client.write('feasible.json', '{ "rules": { "uninitialized": "off" } }');
  expect(await client.diagnostics('feasible.json')).toEqual([]);
});

test('takes the solution and function models from settings', async () => {
  const client = await Client.start(
    {},
    { initializationOptions: { feasible: { solution: 'mfp' } } },
  );
  client.open('a.c', guarded);
  await client.reports('a.c', 'maybe-uninitialized');
  client.configure({ solution: 'fpmfp' });
  await client.reports('a.c');

  client.open(
    'untitled:Untitled-1',
    'void report(void);\nint f(int a) { int x; if (a) x = 1; else report(); return x; }',
  );
  await client.reports('untitled:Untitled-1', 'maybe-uninitialized');
  client.configure({ functions: { report: { noreturn: true } } });
  await client.reports('untitled:Untitled-1');
});

test('gives each workspace folder its own flags, and reads headers in files.encoding', async () => {
  const source =
    '#include <on.h>\nint f(void) {\n  int x;\n#if ON\n  x = 1;\n#endif\n  return x;\n}\n';
  // In Shift-JIS the second byte of this character is a backslash, which would hide the next line.
  const shiftJis = Buffer.concat([
    Buffer.from('// '),
    Buffer.of(0x95, 0x5c),
    Buffer.from('\n#define ON 1\n'),
  ]);
  const client = await Client.start(
    { 'one/inc/on.h': '#define ON 0\n', 'two/inc/on.h': shiftJis },
    (client) => ({
      workspaceFolders: ['one', 'two'].map((name) => ({ name, uri: client.uri(name) })),
      initializationOptions: { feasible: { flags: ['-Iinc'] }, files: { encoding: 'shiftjis' } },
    }),
  );
  client.open('one/a.c', source);
  client.open('two/a.c', source);
  expect(await client.diagnostics('one/a.c')).toMatchObject([{ code: 'uninitialized' }]);
  expect(await client.diagnostics('two/a.c')).toEqual([]);
  client.configure({ flags: ['-Iinc'] }, { encoding: 'iso88591' });
  await client.reports('two/a.c', 'uninitialized');
});

test('lets each workspace folder have settings of its own', async () => {
  const source = 'int f(void) {\n  int x;\n#if ON\n  x = 1;\n#endif\n  return x;\n}\n';
  const client = await Client.start({ 'one/a.c': source, 'two/a.c': source }, (client) => ({
    workspaceFolders: ['one', 'two'].map((name) => ({ name, uri: client.uri(name) })),
    initializationOptions: {
      feasible: { flags: ['-DON=1'] },
      folders: { [client.uri('two')]: { flags: ['-DON=0'] } },
    },
  }));
  client.open('one/a.c', source);
  client.open('two/a.c', source);
  expect(await client.diagnostics('one/a.c')).toEqual([]);
  expect(await client.diagnostics('two/a.c')).toMatchObject([{ code: 'uninitialized' }]);
});

test('expands ${workspaceFolder} in settings, and names a rule that does not exist', async () => {
  const feasible = { flags: ['-include', '${workspaceFolder}/on.h'], rules: { unset: 'off' } };
  const client = await Client.start(
    { 'on.h': '#define ON 1\n' },
    { initializationOptions: { feasible } },
  );
  client.open('src/a.c', 'int f(void) {\n  int x;\n#if ON\n  return x;\n#endif\n}\n');
  expect(await client.diagnostics('src/a.c')).toMatchObject([{ code: 'uninitialized' }]);
  expect((await client.next('window/showMessage')).message).toContain('feasible.rules.unset');
});

test('learns from other files in the background', async () => {
  const caller = 'int get(int *out);\nint f(void) { int x; get(&x); return x; }\n';
  const callee =
    'int ready(void);\nint get(int *out) { if (!ready()) return -1; *out = 1; return 0; }\n';
  const client = await Client.start({ 'a.c': caller, 'b.c': callee });
  client.open('a.c', caller);
  await client.reports('a.c', 'maybe-uninitialized');
  client.open('b.c', callee);
  client.edit('b.c', 'if (!ready()) return -1;', '');
  await client.reports('a.c');
});

test('checks the workspace with progress, and keeps the results up to date', async () => {
  const client = await Client.start({
    'a.c': unguarded,
    'b.c': guarded.replaceAll(/parse|other/g, '$&2'),
  });
  const result = await client.ask('feasible/checkWorkspace', { workDoneToken: 'check' });
  expect(result).toEqual({ files: 2, findings: 1, limitedFiles: 0 });
  await client.next('$/progress', ({ value }) => value.message === '2 of 2');
  await client.reports('a.c', 'maybe-uninitialized');
  client.changeOnDisk('a.c', guarded);
  await client.reports('a.c');
});

test('leaves alone a C++ header that no C file includes, and tells of a missing header', async () => {
  const client = await Client.start({ 'only.h': unguarded });
  client.open('only.h', unguarded, 'cpp');
  expect(await client.diagnostics('only.h')).toEqual([]);
  client.open('a.c', '#include "absent.h"\n');
  expect((await client.next('window/showMessage')).message).toContain('absent.h');
});

test('watches files by itself for an editor that cannot', async () => {
  const source = 'int f(void) {\n  int x;\n#ifdef FLAG\n  x = 1;\n#endif\n  return x;\n}\n';
  const client = await Client.start({ 'a.c': source });
  client.open('a.c', source);
  await client.reports('a.c', 'uninitialized');
  const database = (flag) =>
    JSON.stringify([{ directory: client.folder, file: 'a.c', arguments: ['cc', flag, 'a.c'] }]);
  client.write('build/compile_commands.json', database('-DFLAG'));
  await client.reports('a.c');
  client.write('build/compile_commands.json', database('-DOTHER'));
  await client.reports('a.c', 'uninitialized');
});

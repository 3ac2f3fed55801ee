import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../../src/features/findings';
import { decode } from '../../src/workspace/files/decode';
import { Workspace } from '../../src/workspace/workspace';
import { MemoryProject } from './memory-project';

const encoded = (name, addBOM) => (text) => iconv.encode(text, name, { addBOM });
const savings = {
  'UTF-8 with a mark': encoded('utf8', true),
  'UTF-16 with a mark': encoded('utf16le', true),
  'big-endian UTF-16': encoded('utf16be', true),
  'UTF-16 with no mark': encoded('utf16le', false),
  'Latin-1': encoded('latin1', false),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'lone CR': (text) => text.replaceAll('\n', '\r'),
  'no final newline': (text) => text.trimEnd(),
};

async function findings(files) {
  const project = new MemoryProject(files);
  const workspace = await Workspace.create(project.files, project.configurations);
  const { functions, notices } = workspace.unit('/p/a.c');
  expect([...notices, ...project.problems('a.c')]).toEqual([]);
  return functions
    .flatMap((fn) => findingsOf(fn, {}))
    .map(({ variable, location: { range } }) => [
      variable,
      range.start.line,
      range.start.character,
    ]);
}

describe.each(Object.entries(savings))('saved as %s', (_, save) => {
  test('a source and its header give the same findings', async () => {
    const source =
      '#include "a.h"\n\f\nint f(void) { // été\n  int x, y;\n  SET(x);\n  /* é */ return x + y;\n}\n';
    const files = { 'a.c': save(source), 'a.h': save('#define SET(v) \\\n  ((v) = 1)\n') };
    expect(await findings(files)).toEqual([['y', 5, 21]]);
  });

  test.each([
    ['compile_flags.txt', '-DA\n-Icafé\n'],
    ['compile_commands.json', '[\n{"directory":"/p","file":"a.c","command":"cc -DA -Icafé"}\n]\n'],
    ['feasible.json', '// ours\n{ "flags": ["-DA", "-Icafé"] }\n'],
    [
      '.vscode/c_cpp_properties.json',
      '// ours\n{ "configurations": [{ "compilerArgs": ["-DA"], "includePath": ["café"] }] }\n',
    ],
  ])('%s gives the same flags', (name, text) => {
    const project = new MemoryProject({ 'a.c': '', [name]: save(text) });
    expect(project.flags('a.c')).toEqual(['-DA', '-I/p/café']);
  });
});

// The last character of each comment ends in the byte of a backslash.
test.each([
  ['shiftjis', 'この機能'],
  ['shiftjis', '表'],
  ['gbk', '初始化變量的診'],
  ['big5', '初始化成功'],
])('a comment in %s does not swallow the next line: %s', async (encoding, comment) => {
  const source = `int f(void) {\n  int x, y; // ${comment}\n  x = 1;\n  return x + y;\n}\n`;
  const bytes = iconv.encode(source, encoding);
  expect(bytes.includes('\\\n')).toBe(true);
  expect(await findings({ 'a.c': bytes })).toEqual([['y', 3, 13]]);
});

test.each([
  ['latin1', '#define A /* Größe */ \\\n  "café\\n" // déjà\n'],
  ['shiftjis', '// 変数を初期化する\n'],
  ['shiftjis', 'char *s = "ソ";\n'],
  ['latin1', 'char *s = "é\\"";\n'],
  ['gbk', '// 初始化变量\n'],
])('%s is recognized', (encoding, text) => {
  expect(decode(iconv.encode(text, encoding))).toBe(text);
});

test('a named encoding wins over a guess, and a mark wins over both', () => {
  const text = '// проверка\n';
  expect(decode(iconv.encode(text, 'windows1251'), 'windows1251')).toBe(text);
  expect(decode(encoded('utf8', true)(text), 'windows1251')).toBe(text);
});

test('one stray byte does not spoil a UTF-8 file', () => {
  const bytes = Buffer.concat([Buffer.from('// 初始化变量\n// '), Buffer.from([0xa9])]);
  expect(decode(bytes)).toBe('// 初始化变量\n// \uFFFD');
});

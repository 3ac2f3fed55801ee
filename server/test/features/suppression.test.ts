import { expect, test } from 'vitest';
import { findingsOf } from '../../src/features/findings';
import { linesOf } from '../../src/features/positions';
import { suppressionEdit } from '../../src/features/suppression';
import { openText } from '../fixtures/open';

async function suppressFirst(text: string): Promise<string> {
  const { file, functions } = await openText(text);
  const [{ rule, location }] = findingsOf(functions[0]);
  const { range, newText } = suppressionEdit(file, rule, location.range.start.line);
  const offset = linesOf(file).offsetAt(range.start);
  return text.slice(0, offset) + newText + text.slice(offset);
}

test('the comment takes the indentation and the line end of the file', async () => {
  expect(await suppressFirst('int f(void) {\r\n\tint x;\r\n\treturn x;\r\n}')).toBe(
    'int f(void) {\r\n\tint x;\r\n\t/* feasible-ignore uninitialized: reason */\r\n\treturn x;\r\n}',
  );
});

test.each([
  ['a plain line', 'return x;'],
  ['a continued line', 'return "a\\\nb"[0] + x;'],
  ['a line that a comment runs into', '/* one\ntwo */ return x;'],
  ['a line under another suppression', '// feasible-ignore dead-store: why\nreturn x;'],
])('the edit suppresses a finding on %s, and breaks nothing', async (_, statement) => {
  const { functions } = await openText(
    await suppressFirst(`int f(void) {\nint x;\n${statement}\n}`),
  );
  expect(findingsOf(functions[0])).toEqual([]);
  expect(functions[0].incomplete()).toBeUndefined();
});

test('settings change a severity and turn a rule off', async () => {
  const { functions } = await openText('int f(int a) { int x; a = 1; return x; }');
  const severities = (settings) =>
    findingsOf(functions[0], settings).map((found) => found.severity);
  expect(severities({})).toEqual(['hint', 'error']);
  expect(severities({ uninitialized: 'warning', 'dead-store': 'off' })).toEqual(['warning']);
});

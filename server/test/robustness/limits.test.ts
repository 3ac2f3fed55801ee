import { expect, test } from 'vitest';
import { maxSyntaxNesting } from '../../src/budgets';
import { check } from '../fixtures/check';
import { exerciser } from './exercise';
import { pastLimits, withinLimits } from './large-inputs';

test.each(Object.entries(withinLimits))('%s: exact', (_name, text) => check(text()));

const portable = Object.entries(pastLimits).filter(
  ([name]) => process.platform !== 'win32' || !name.includes('device'),
);
test.each(portable)('%s: a message, and the rest goes on', (_name, text) => check(text()));

const depth = maxSyntaxNesting - 10;
test.each([
  ['operands', `return ${'(a + '.repeat(depth)}1${')'.repeat(depth)};`],
  ['logic', `return ${'(g() && '.repeat(depth)}1${')'.repeat(depth)};`],
  ['calls', `return ${'g('.repeat(depth)}1${')'.repeat(depth)};`],
  ['conditions', `${'if (g()) '.repeat(depth)}a++; return a;`],
  ['members', `return !p${'->next'.repeat(depth)};`],
])('the deepest nesting that parses is also analyzed: %s', async (_name, body) => {
  const exercise = await exerciser();
  const text = `int g(); struct s { struct s *next; }; int f(int a, struct s *p) { ${body} }`;
  expect(exercise(text)).toEqual({ functions: 1, incomplete: [], notices: [], errors: [] });
});

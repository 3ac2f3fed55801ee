import { expect, test } from 'vitest';
import { type Pair, pairsOf } from '../../src/features/pairs';
import { openText } from '../fixtures/open';

const text = `int total; void note(void);
int f(int flag) {
  int x = 1;
  if (flag)
    x = 2;
  note();
  if (flag)
    return x;
  return total;
}`;

const brief = ({ variable, definition, use }: Pair) =>
  `${variable} ${definition.kind} ${definition.line}>${use.line}`;

test('pairs to cover stand apart from those that no test can, which have reasons', async () => {
  const pairs = pairsOf((await openText(text)).functions[0], {}, String);
  expect(pairs?.required.map(brief)).toEqual([
    'flag parameter 2>4',
    'flag parameter 2>7',
    'x assignment 5>8',
  ]);
  expect(pairs?.infeasible.map(brief)).toEqual(['x assignment 3>8']);
  expect(pairs?.infeasible[0].reason).toContain('`flag` is false at line 4');
});

test('possible writes and values on entry are listed on request', async () => {
  const pairs = pairsOf((await openText(text)).functions[0], { possible: true }, String);
  expect(pairs?.required.map(brief).slice(3)).toEqual(['total entry 2>9', 'total possible 6>9']);
});

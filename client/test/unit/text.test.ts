import { expect, test } from 'vitest';
import { asMarkdown, offsetAfter } from '../../src/text';

const replace = (rangeOffset, rangeLength, text) => ({ rangeOffset, rangeLength, text });

test.each([
  ['text typed before it', [replace(2, 0, 'abc')], 13],
  ['text typed right at it', [replace(10, 0, 'abc')], 13],
  ['text typed after it', [replace(11, 0, 'abc')], 10],
  ['a deletion before it', [replace(2, 5, '')], 5],
  ['a deletion around it', [replace(8, 5, '')], 8],
  ['a replacement of its own word', [replace(10, 3, 'length')], 10],
  ['several cursors', [replace(20, 0, 'x'), replace(5, 0, 'x'), replace(1, 0, 'x')], 12],
])('an offset follows %s', (_, changes, expected) => {
  expect(offsetAfter(10, changes)).toBe(expected);
});

test("only a message's code is markup in Markdown", () => {
  expect(asMarkdown('`a[i] * 2` is [x](y), `')).toBe('`a[i] * 2` is \\[x\\]\\(y\\)\\, ');
});

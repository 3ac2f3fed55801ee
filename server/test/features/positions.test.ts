import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findingsOf } from '../../src/features/findings';
import { Lines } from '../../src/features/positions';
import { openText } from '../fixtures/open';

test('lines agree with splitting at every kind of line end', () => {
  const texts = fc
    .array(fc.constantFrom('a', '😀', '\n', '\r', '\r\n', '\f'))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, (text) => {
      const lines = new Lines(text);
      const expected = text.split(/\r\n|\r|\n/);
      expect(Array.from({ length: lines.count }, (_, line) => lines.text(line))).toEqual(expected);
      expected.forEach(({ length }, line) => {
        const pastTheEnd = lines.offsetAt({ line, character: length + 5 });
        expect(lines.positionAt(pastTheEnd)).toEqual({ line, character: length });
      });
    }),
    { seed: 1 },
  );
});

async function firstRange(text: string) {
  const { functions } = await openText(text);
  return findingsOf(functions[0])[0].location.range;
}

test.each(['\n', '\r\n', '\r'])('columns count UTF-16 units after %j', async (end) => {
  expect(await firstRange(`int f(void) {${end}int x;${end}/*😀*/ return x;${end}}`)).toEqual({
    start: { line: 2, character: 14 },
    end: { line: 2, character: 15 },
  });
});

test("a position in a macro's body is the macro's call, and in its argument the argument", async () => {
  const macros = '#define BODY() (x + 1)\n#define ARGUMENT(a) (a + 1)\n';
  expect(await firstRange(`${macros}int f(void) { int x;\nreturn BODY(); }`)).toEqual({
    start: { line: 3, character: 7 },
    end: { line: 3, character: 13 },
  });
  expect(await firstRange(`${macros}int f(void) { int x;\nreturn ARGUMENT(x); }`)).toEqual({
    start: { line: 3, character: 16 },
    end: { line: 3, character: 17 },
  });
});

test('lines that follow an edit are those of the new text', () => {
  const texts = fc.array(fc.constantFrom('a', '\n', '\r')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, texts, texts, texts, (start, old, typed, end) => {
      const edited = new Lines(start + old + end).edited(start + typed + end);
      expect(edited).toEqual(new Lines(start + typed + end));
    }),
    { numRuns: 1000 },
  );
});

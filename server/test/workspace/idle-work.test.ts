import { expect, test } from 'vitest';
import { hoverAt, prepareHovers } from '../../src/features/hover';
import { scratch } from './scratch';

const text = `void use(int);
void run(int wide) {
  int size = 1;
  if (wide) size = 8;
${'  if (wide > 5) use(0);\n'.repeat(20)}  if (wide) use(size);
}
`;

const [onWide, onSize] = [6, 17];

async function analyzed() {
  const { open, editor, unit } = await scratch({ 'a.c': text });
  open('a.c');
  editor.settle();
  const [fn] = unit('a.c').functions;
  const hover = (character: number) =>
    hoverAt(fn, { line: 24, character }, { location: () => '' }).markdown;
  return { editor, fn, hover };
}

test('a hover with nothing to explain solves nothing once its function is prepared', async () => {
  const { editor, fn, hover } = await analyzed();
  expect(editor.cancelAfter(0, () => hover(onWide))).toBe(true);
  prepareHovers(fn);
  expect(editor.cancelAfter(0, () => hover(onWide))).toBe(false);
});

test('preparing can be stopped in the middle of a solve, and the hover stays right', async () => {
  const { editor, fn, hover } = await analyzed();
  expect(editor.cancelAfter(20, () => prepareHovers(fn))).toBe(true);
  expect(hover(onSize)).toContain('1 of 2 definitions');
  expect(hover(onSize)).toContain('always 8');
});

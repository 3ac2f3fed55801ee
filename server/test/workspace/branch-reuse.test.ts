/** Detection keeps what it found for the tests that an edit does not concern. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixturesFolder } from '../fixtures/open';
import { Editor } from './editor';

const path = join(fixturesFolder, 'branch-reuse.c');
const text = `int next(void); void emit(int);
void f(int a, int b) {
  int x, y;
  if (a) x = next();
  if (a) emit(x);
  emit(0);
  if (b > 1) y = next();
  if (b > 5) emit(y);
}`;

test.each([
  ['a call that no test depends on', 'emit(0);', 'emit(1); emit(2);', 0],
  ['the bound of a test', 'b > 5', 'b > 0', 2],
  ['a write of a tested variable', 'x = next();', 'x = a = next();', 2],
])(
  'after an edit of %s, only the tests concerned are searched again',
  async (_, old, typed, redone) => {
    const editor = await Editor.start({ root: fixturesFolder }, [[path, text]]);
    editor.results(path);
    editor.workspace.unit(path).takeCounts();

    const edited = text.replace(old, typed);
    editor.type(path, edited);
    const results = editor.results(path);
    expect(editor.workspace.unit(path).takeCounts()).toMatchObject({
      branchesDetected: redone,
      branchesReused: 4 - redone,
    });
    const fresh = await Editor.start({ root: fixturesFolder }, [[path, edited]]);
    expect(results).toEqual(fresh.results(path));
  },
);

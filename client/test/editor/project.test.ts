/** Set-up, in a window that is in Restricted Mode throughout. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { useWindow } from './use-window';

const board = `#include <board.h>
int level(void) {
    int value;
#if FAST
    value = 1;
#endif
    return value;
}
`;

let code;
const eventually = expect.poll;
const status = () => code.statusItem.innerText();

const files = {
  'board.c': board,
  '../vendor/board.h': '/* Outside the workspace. */\n',
  'feasible.json': '{}',
};
useWindow('tour.c', { files, restricted: true }, (opened) => (code = opened));

test('works in Restricted Mode', async () => {
  expect(await code.statusBar.innerText()).toContain('Restricted Mode');
  await eventually(() => code.squiggles('warning')).toBe(1);
});

test('the status item names a missing header, and leads to the remedy', async () => {
  await code.open('board.c');
  await eventually(status).toContain('1 missing header');
  await code.statusItem.click();
  await code.pick('Add an include folder');
  await code.confirmFileDialog(`${path.join(code.folder, '../vendor')}/`);
  await eventually(status).not.toContain('missing');
  expect(JSON.parse(code.read('.vscode/settings.json'))['feasible.flags']).toEqual([
    expect.stringMatching(/^-I.*vendor\/?$/),
  ]);
});

test('a new database is noticed, its flags are shown, and one of its configurations chosen', async () => {
  const entry = (output, flag) => ({
    directory: code.folder,
    file: 'board.c',
    arguments: ['cc', '-I../vendor', flag, '-o', output, '-c', 'board.c'],
  });
  code.write(
    'compile_commands.json',
    JSON.stringify([entry('slow/board.o', '-DFAST=0'), entry('fast/board.o', '-DFAST=1')]),
  );
  await code.open('board.c');
  await code.run('Feasible: Show Compile Flags');
  const report = () => code.text(code.page.locator('.monaco-editor[data-uri^="feasible-flags"]'));
  await eventually(report).toContain('-DFAST=0');
  expect(await report()).toContain('compile_commands.json');
  await eventually(() => code.squiggles('error')).toBe(1);

  await code.press('Control+1');
  await code.run('Feasible: Choose Configuration');
  await code.pick('fast');
  await eventually(() => code.squiggles('error')).toBe(0);
  await eventually(report).toContain('-DFAST=1');
  await code.run('View: Close Editors in Other Groups');
});

test('the project file is completed from its schema, and sets rules', async () => {
  await code.open('feasible.json');
  await code.goTo('{|}');
  await eventually(async () => {
    await code.press('Escape', 'Control+Space');
    await code.page.locator('.suggest-widget.visible').waitFor();
    return code.page.locator('.suggest-widget').innerText();
  }).toContain('rules');

  await code.press('Escape');
  await code.open('tour.c');
  code.write('feasible.json', '{ "rules": { "maybe-uninitialized": "error" } }');
  await eventually(() => code.squiggles('error')).toBe(1);
});

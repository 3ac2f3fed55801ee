/** Many files, in a window with two root folders. */
import { expect, test } from 'vitest';
import { useWindow } from './use-window';

const level = `#include "limits.h"
int level(void) {
    int value;
#if FAST
    value = 1;
#endif
    return value;
}
`;

const caller = `int read_sensor(int *out);
int sample(void) {
    int value;
    read_sensor(&value);
    return value;
}
`;

const callee = `int ready(void);
int read_sensor(int *out) {
    if (!ready())
        return -1;
    *out = 7;
    return 0;
}
`;

const helper = `static inline int twice(int wanted) {
    int n;
    if (wanted) n = 2;
    return n;
}
`;

const files = {
  'one/first.c': level,
  'one/limits.h': '#define FAST 1\n',
  'two/second.c': level.replace('level', 'level_two'),
  'two/limits.h': '\n',
  'two/caller.c': `#include "helper.h"\n${caller}`,
  'two/sensor.c': callee,
  'two/helper.h': helper,
};

let code;
const eventually = expect.poll;
const errors = () => code.squiggles('error');
const badges = async () => (await code.attachments('before')).join().split(',');
const openFile = () => code.editor.getAttribute('data-uri');

useWindow('one/first.c', { files, roots: ['one', 'two'] }, (opened) => (code = opened));

test('each folder has its own headers and flags, which are watched', async () => {
  expect(await errors()).toBe(0);
  code.write('one/limits.h', '#define FAST 0\n');
  await eventually(errors).toBe(1);
  code.write('one/limits.h', files['one/limits.h']);
  await eventually(errors).toBe(0);

  await code.open('two/second.c');
  await eventually(errors).toBe(1);
  code.write('two/compile_flags.txt', '-DFAST\n');
  await eventually(errors).toBe(0);
  code.remove('two/compile_flags.txt');
  await eventually(errors).toBe(1);
});

test('each folder has its own settings', async () => {
  await code.open('two/second.c');
  await eventually(errors).toBe(1);
  code.write('two/.vscode/settings.json', '{ "feasible.flags": ["-DFAST"] }');
  await eventually(errors).toBe(0);
  code.write('two/.vscode/settings.json', '{}');
  await eventually(errors).toBe(1);
});

test('an unsaved header counts in the files that include it', async () => {
  await code.open('one/limits.h');
  await code.goTo('FAST |1');
  await code.type('!');
  await code.open('one/first.c');
  await eventually(errors).toBe(1);
  await code.open('one/limits.h');
  await code.run('File: Revert File');
  await code.open('one/first.c');
  await eventually(errors).toBe(0);
});

test('a header that a C file includes is analyzed', async () => {
  await code.open('two/helper.h');
  await eventually(() => code.squiggles('warning')).toBe(1);
});

test('a callee in another file is read in the background, and a path leads through it', async () => {
  await code.open('two/caller.c');
  await eventually(() => code.squiggles('warning')).toBe(1);
  await code.goTo('return |value');
  await code.press('Control+K', 'J');
  await eventually(() => code.status()).toContain('Step 1 of');
  const steps = Number(/Step 1 of (\d+)/.exec(await code.status())[1]);
  const visited = [];
  for (let step = 2; step <= steps; step++) {
    await code.press('Alt+]');
    await eventually(() => code.status()).toContain(`Step ${step} of`);
    await eventually(badges).toContain(`${step}`);
    visited.push((await openFile()).split('/').at(-1));
  }
  expect(visited.join()).toMatch(/sensor\.c.*caller\.c$/);

  code.write('two/sensor.c', callee.replace('if (!ready())', 'if (0)'));
  await eventually(() => code.squiggles('warning')).toBe(0);
  code.write('two/sensor.c', callee);
});

test('Check Workspace covers both folders, and the server can be restarted', async () => {
  await code.run('Feasible: Restart Language Server');
  await code.analyzed();
  await code.run('Feasible: Check Workspace');
  await code.page
    .getByText(/findings in 4 files/)
    .first()
    .waitFor();
  await eventually(() => code.page.locator('.markers-panel').innerText()).toContain('second.c');
});

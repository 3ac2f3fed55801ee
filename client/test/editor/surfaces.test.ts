/** Each surface of the packaged extension, in one VS Code window. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { useWindow } from './use-window';
import { themes } from './workbench';

let code;
const eventually = expect.poll;
const statusBar = () => code.status();
const notes = () => code.attachments('after');
const lineOf = (marked) => code.find(marked).line;
const faded = () => code.linesStyled('opacity', '0.3');

useWindow('tour.c', {}, (opened) => (code = opened));

describe('definitions', () => {
  test('a hover lists those that reach and those ruled out, and its links lead to them', async () => {
    const hover = await code.hover('return take(fd, |len)');
    await eventually(() => hover.innerText()).toContain('1 of 2 definitions');
    expect(await hover.locator('del').innerText()).toContain('int len');
    const line = lineOf('len = read_size');
    await hover.getByRole('link', { name: `line ${line}`, exact: true }).click();
    await eventually(statusBar).toContain(`Ln ${line}, Col 9`);
  });

  test('the cursor on a use outlines one and strikes out the other', async () => {
    await code.goTo('return take(fd, |len)');
    await eventually(() => code.linesStyled('border-top-style', 'solid')).toEqual([
      lineOf('len = read_size'),
    ]);
    await eventually(() => code.linesStyled('text-decoration-line', 'line-through')).toEqual([
      lineOf('int len;'),
    ]);
    await code.goTo('|#include');
    await eventually(() => code.linesStyled('text-decoration-line', 'line-through')).toEqual([]);
  });

  test.each([
    ['Peek Reaching Definitions', 'return take(fd, |len)', 'len = read_size'],
    ['Peek Reached Uses', '|len = read_size', 'take(fd, len)'],
  ])('%s', async (command, cursor, expected) => {
    await code.goTo(cursor);
    await code.run(`Feasible: ${command}`);
    const rows = () => code.page.locator('.peekview-widget .monaco-list-row').allInnerTexts();
    await eventually(rows).toEqual([expect.stringContaining(expected)]);
  });
});

describe('infeasible paths', () => {
  test('a lens highlights them, keys step through them, and they follow edits', async () => {
    await code.clickLens('2 infeasible paths · 1 definition ruled out');
    await eventually(statusBar).toContain('Infeasible path 1 of 2 in parse');
    const start = lineOf('if (sized)');
    await eventually(notes).toContainEqual(
      expect.stringContaining(`never true if line ${start} was false`),
    );
    expect(await code.linesStyled('border-left-style', 'dotted')).toContain(lineOf('log_start()'));
    expect(await code.linesStyled('border-top-style', 'dashed')).toEqual([
      lineOf('log_start()') + 1,
    ]);

    await code.goTo('|#include');
    await code.press('Alt+]');
    await eventually(statusBar).toContain('Infeasible path 2 of 2');
    await code.goTo('|#include');
    await code.press('Enter');
    await eventually(notes).toContainEqual(
      expect.stringContaining(`never false if line ${start + 1} was true`),
    );
    await code.press('Escape');
    await eventually(notes).toEqual([]);
  });

  test('the command toggles them', async () => {
    await code.goTo('|int fd, count');
    await code.run('Feasible: Highlight Infeasible Paths (MIPS)');
    await eventually(statusBar).toContain('in transfer');
    await code.press('Control+K', 'H');
    await eventually(statusBar).not.toContain('in transfer');
    await eventually(notes).toEqual([]);
  });

  test('the view lists them, and choosing one highlights it', async () => {
    await code.run('Focus on Infeasible Paths View');
    const row = code.page.getByRole('treeitem', { name: /`?sized`? is true at line/ });
    expect(await row.innerText()).toMatch(/11: sized\s*never false if line 8 was true/);
    await row.click();
    await eventually(statusBar).toContain('Infeasible path 2 of 2 in parse');
    await row.getByLabel('Walk This Path').click();
    await eventually(statusBar).toMatch(/Step 1 of \d: sized is true/);
  });

  test('a ruled-out definition has a path to walk', async () => {
    const hover = await code.hover('return take(fd, |len)');
    await hover.getByRole('link', { name: 'Show path' }).click();
    await eventually(statusBar).toContain('Step 1 of');
    await eventually(() => code.attachments('before')).toEqual(expect.arrayContaining(['1', '2']));
    await hover.waitFor({ state: 'hidden' });
    await code.press('Alt+[');
    await eventually(statusBar).toContain(`Ln ${lineOf('return take(fd, len)')},`);
    await eventually(notes).toContainEqual(expect.stringContaining('✕'));
  });

  test('a highlighted one is walked from its hover, or by a key', async () => {
    await code.goTo('|int fd, count');
    await code.press('Control+K', 'H');
    await eventually(notes).toContainEqual(expect.stringContaining('opened is set to 0'));
    await code.press('Control+K', 'J');
    await eventually(statusBar).toMatch(/Step 1 of \d: opened is set to 0/);
    await code.press('Escape');
    await eventually(notes).toContainEqual(expect.stringContaining('▶'));
    const hover = await code.hover('if (ver|bose)');
    await hover.getByRole('link', { name: 'Walk this path' }).click();
    await eventually(statusBar).toMatch(/Step 1 of \d: verbose > 1 is true/);
  });

  test('half-typed code keeps its lens and its marks, so that nothing jumps', async () => {
    await code.goTo('log_start();|');
    await code.press('Control+K', 'H');
    await eventually(notes).toContainEqual(expect.stringContaining('never true'));
    const [notesBefore, lensesBefore] = [await notes(), await code.lenses()];
    await code.type(' take(fd,');
    await eventually(statusBar).toContain('in parse paused');
    await eventually(() => code.lenses()).toEqual([
      expect.stringContaining('Paused: Expected'),
      ...lensesBefore.slice(1),
    ]);
    expect(await notes()).toEqual(notesBefore);
    await eventually(statusBar).toContain('1 function limited');
    await code.type(' sized = 1);');
    await eventually(statusBar).toContain('Infeasible path 1 of 1 in parse');
  });
});

describe('findings', () => {
  test('appear and go while typing', async () => {
    await eventually(() => code.squiggles('warning')).toBe(1);
    await code.goTo('int len;|');
    await code.type(' take(fd, len);');
    await eventually(() => code.squiggles('error')).toBe(1);
    await code.goTo('int len|;');
    await code.type(' = 1');
    await eventually(() => code.squiggles('error')).toBe(0);
  });

  test('a quick fix walks the path into a callee and back', async () => {
    await code.open('calls.c');
    await eventually(() => code.squiggles('warning')).toBe(1);
    await code.goTo('return |digit * 10');
    await code.quickFix('Show the path');
    await eventually(statusBar).toContain('Step 1 of');
    const steps = Number(/Step 1 of (\d+)/.exec(await statusBar())[1]);
    expect(await code.linesStyled('content', /\d/, 'before')).toContainEqual(lineOf('return -1'));
    for (let step = 2; step <= steps; step++) {
      await code.press('Alt+]');
      await eventually(statusBar).toContain(`Step ${step} of`);
    }
    await eventually(statusBar).toContain(`Ln ${lineOf('return digit * 10')},`);
  });

  test('a quick fix suppresses one, and takes the reason', async () => {
    await code.goTo('!= MODE_RAW)\n        return take(fd, |len)');
    await code.quickFix('Suppress');
    await eventually(statusBar).toContain('selected');
    await code.type('never packed');
    await eventually(() => code.text()).toContain(
      'feasible-ignore maybe-uninitialized: never packed',
    );
    await eventually(() => code.squiggles('warning')).toBe(0);
  });

  test('Check Workspace fills the Problems panel', async () => {
    await code.run('Feasible: Check Workspace');
    const problems = () => code.page.locator('.markers-panel').innerText();
    await eventually(problems).toMatch(/values\.c[^]*index-out-of-bounds/);
    await code.page
      .getByText(/\d findings in 3 files/)
      .first()
      .waitFor();
    await code.run('Feasible: Clear Workspace Findings');
    await eventually(problems).not.toContain('values.c');
    await code.press('Control+J');
  });
});

test('focus mode fades what is outside a slice, and keeps up with typing', async () => {
  await code.open('values.c');
  await code.goTo('return |sum;');
  await code.run('Feasible: Focus on What Affects This Variable');
  await eventually(faded).toContain(lineOf('zeros++'));
  expect(await faded()).not.toContain(lineOf('sum ^= byte'));
  await code.goTo('sum ^= byte|');
  await code.type(' + zeros');
  await eventually(faded).not.toContain(lineOf('zeros++'));
  expect(await faded()).toContain(lineOf('log_value("zeros"'));

  await code.goTo('int |sum = 0');
  await code.run('Feasible: Focus on What This Variable Affects');
  await eventually(faded).toContain(lineOf('int byte'));
  await code.press('Escape');
  await eventually(faded).toEqual([]);
});

test('the graph follows the cursor, edits and the theme, zooms, leads to the source and exports', async () => {
  const { graph } = code;
  const drawing = graph.locator('#drawing');
  const drawn = () => drawing.textContent().then((text) => text.replaceAll('\u00a0', ' '));
  await code.clickLens('Graph');
  await eventually(drawn).toContain('read_size');
  expect(await graph.locator('.edge.segment-end').count()).toBe(2);
  expect(await graph.locator('meta[http-equiv]').getAttribute('content')).not.toContain('unsafe');

  const before = await drawing.getAttribute('style');
  await graph.getByLabel('Zoom in').click();
  await eventually(() => drawing.getAttribute('style')).not.toBe(before);
  await graph.getByText('Fit', { exact: true }).click();
  await graph.locator('.node', { hasText: 'take_all' }).click();
  // VS Code may hear of the click on the page last, and then leaves the focus there.
  const cursorLine = code.editor.locator('.active-line-number');
  await eventually(() => cursorLine.innerText()).toBe(`${lineOf('return take_all')}`);
  await code.editor.locator('textarea').focus();

  await code.goTo('log_value("count|"');
  await eventually(drawn).toContain('open_port');
  await code.type('<img src=x>');
  await eventually(drawn).toContain('count<img src=x>');
  expect(await graph.locator('img').count()).toBe(0);

  const withDefinitions = await drawn();
  await graph.locator('#analysis').selectOption('');
  await eventually(async () => (await drawn()).length).toBeLessThan(withDefinitions.length);
  const ink = () =>
    graph
      .locator('text')
      .first()
      .evaluate((text) => getComputedStyle(text).fill);
  const darkInk = await ink();
  await code.useTheme('light');
  await eventually(ink).not.toBe(darkInk);

  await graph.getByText('Export SVG').click();
  await code.confirmFileDialog('transfer.svg');
  await eventually(
    () => existsSync(path.join(code.folder, 'transfer.svg')) && code.read('transfer.svg'),
  ).toContain('open_port');
  await code.run('View: Close Editors in Other Groups');
});

test('settings take effect at once', async () => {
  await eventually(() => code.lenses()).toContain('Graph');
  code.configure({ 'feasible.solution': 'mfp' });
  await eventually(() => code.squiggles('warning')).toBeGreaterThan(1);

  code.configure({
    'feasible.rules.maybe-uninitialized': 'error',
    'feasible.codeLens.enabled': false,
    'feasible.statusItem.enabled': false,
    'feasible.inlineReasons.enabled': true,
  });
  await eventually(() => code.squiggles('error')).toBe(1);
  await eventually(() => code.lenses()).toEqual([]);
  await eventually(() => code.statusItem.count()).toBe(0);
  await code.goTo('|int len;');
  await eventually(notes).toEqual([expect.stringContaining('never true')]);
});

test('each surface can be turned off', async () => {
  const struckOut = () => code.linesStyled('text-decoration-line', 'line-through');
  const view = code.page.locator('.pane-header', { hasText: 'Infeasible Paths' });
  await code.goTo('return take(fd, |len)');
  await eventually(struckOut).toHaveLength(1);
  await view.waitFor();
  code.configure({
    'feasible.cursor.enabled': false,
    'feasible.pathsView.enabled': false,
    'feasible.hover.enabled': false,
    'feasible.quickFixes.enabled': false,
    'feasible.rules.maybe-uninitialized': 'error',
  });
  await eventually(struckOut).toEqual([]);
  await view.waitFor({ state: 'hidden' });
  await eventually(() => code.squiggles('error')).toBe(1);
  const hover = await code.hover('!= MODE_RAW)\n        return take(fd, |len)');
  await hover.getByText('No quick fixes available').waitFor();
  expect(await hover.innerText()).not.toContain('definitions reach');

  code.configure({ 'feasible.diagnostics.enabled': false });
  await eventually(statusBar).toMatch(/^\s*0\s+0\s/);
});

test('the marks have colours of their own in each theme, and their shapes in all', async () => {
  await code.clickLens('2 infeasible paths');
  const colours = new Set();
  for (const theme of Object.keys(themes)) {
    await code.useTheme(theme);
    await eventually(() => code.linesStyled('border-top-style', 'dashed')).toHaveLength(1);
    await eventually(async () => colours.has(await code.borderColour('dashed'))).toBe(false);
    colours.add(await code.borderColour('dashed'));
  }
  expect(colours).not.toContain('rgba(0, 0, 0, 0)');
});

test('the walkthrough opens a copy of the examples', async () => {
  await code.run('Welcome: Open Walkthrough');
  await code.pick('Get Started with Feasible');
  await code.page.getByText('Open the Examples').first().click();
  await code.page
    .locator('.monaco-editor[data-uri*="globalStorage"][data-uri$="tour.c"] .codelens-decoration a')
    .first()
    .waitFor();
});

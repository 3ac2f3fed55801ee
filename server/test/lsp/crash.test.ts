import { expect, onTestFinished, test } from 'vitest';
import { CancellationToken } from 'vscode-languageserver';
import { Analyzer } from '../../src/lsp/analyzer';
import { readSettings } from '../../src/lsp/settings';

const fragileWorker = new URL('fragile-worker.mjs', import.meta.url);

function start() {
  const crashes = [];
  const settings = { ...readSettings({}, () => {}), roots: [], clientCommands: false };
  const listener = {
    report() {},
    crashed: (reason, abandoned) => crashes.push([reason, abandoned?.uri]),
  };
  const analyzer = new Analyzer(settings, listener, fragileWorker);
  onTestFinished(() => analyzer.stop());
  const open = (uri, text) => analyzer.open({ uri, languageId: 'c', version: 1, text });
  const ask = (method) => analyzer.ask(method, 'a', {}, CancellationToken.None);
  return { analyzer, crashes, open, ask };
}

test('a crashed worker is replaced by one that knows the latest text', async () => {
  const { analyzer, crashes, open, ask } = start();
  open('a', 'old');
  analyzer.change('a', 2, [{ text: 'new' }]);
  await expect(ask('crash')).rejects.toThrow('Analysis stopped');
  expect(crashes).toEqual([['asked to', undefined]]);
  expect(await ask('texts')).toEqual({ a: 'new' });
});

test('a document that crashes the worker twice is left out until it changes', async () => {
  const { analyzer, crashes, open, ask } = start();
  open('a', 'fine');
  open('b', 'poison');
  await expect.poll(() => crashes.length, { timeout: 120_000 }).toBe(2);
  expect(crashes.at(-1)).toEqual(['poisoned', 'b']);
  expect(await ask('texts')).toEqual({ a: 'fine' });
  analyzer.change('b', 2, [{ text: 'cured' }]);
  expect(await ask('texts')).toEqual({ a: 'fine', b: 'cured' });
});

import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BackgroundProgress } from '../../src/lsp/background-progress';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function start() {
  const shown = [];
  const reporter = {
    begin: () => shown.push('begin'),
    report: (_, message) => shown.push(message),
    done: () => shown.push('done'),
  };
  const connection = { window: { createWorkDoneProgress: async () => reporter } };
  return { shown, progress: new BackgroundProgress(connection) };
}

test('background work that is soon over shows nothing', async () => {
  const { shown, progress } = start();
  progress.report({ done: 1, total: 2 });
  progress.report(undefined);
  await vi.runAllTimersAsync();
  expect(shown).toEqual([]);
});

test('longer work shows its progress, also in the middle of a step', async () => {
  const { shown, progress } = start();
  progress.report({ done: 1, total: 3 });
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['begin', '1 of 3']);
  progress.report({ done: 2, total: 3 });
  progress.report(undefined);
  await vi.runAllTimersAsync();
  expect(shown.slice(2)).toEqual(['2 of 3', 'done']);
});

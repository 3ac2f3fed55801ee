import { setImmediate } from 'node:timers/promises';
import type { Inputs } from '../inputs';
import { openSession } from '../session';
import { clearStatusLine } from '../terminal';
import { analyzeFile, type FileEvent } from './analyze-file';
import { Pool } from './pool';
import { Progress } from './progress';
import { Recorder, type BatchSummary } from './recorder';
import type { TaskName, TaskOrder, TaskResult } from './tasks';

/** Runs a task on every function, and hands over the results in the same order at any `jobs`. */
export async function runBatch<Name extends TaskName>(
  inputs: Inputs,
  jobs: number,
  task: TaskOrder<Name>,
  onResult: (result: TaskResult<Name>) => void | Promise<void>,
): Promise<BatchSummary> {
  const recorder = new Recorder();
  const runner = await startRunner(inputs, Math.min(jobs, inputs.paths.length), task);
  try {
    for (const path of inputs.paths) {
      for await (const event of runner.eventsOf(path)) {
        recorder.record(path, event);
        if (event.kind === 'function' && event.result !== undefined) {
          await onResult(event.result as TaskResult<Name>);
        }
      }
      // tree-sitter's native trees are freed only on a turn of the event loop.
      await setImmediate();
    }
  } finally {
    runner.close?.();
    clearStatusLine();
  }
  recorder.finish();
  return recorder.summary;
}

interface Runner {
  eventsOf(path: string): AsyncIterable<FileEvent> | Iterable<FileEvent>;
  close?(): void;
}

async function startRunner(inputs: Inputs, jobs: number, task: TaskOrder): Promise<Runner> {
  const { plan, sources, paths } = inputs;
  const sizes = new Map(paths.map((path) => [path, sources.files.sizeOf(path)]));
  const progress = new Progress(sizes);
  if (jobs > 1) {
    // Started last, one large file would keep a single core busy after the others have finished.
    const largestFirst = paths.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
    const order = task.isBulky ? paths : largestFirst;
    return new Pool({ plan, task }, order, jobs, (path, event) => progress.update(path, event));
  }
  const session = await openSession(plan, sources);
  return {
    *eventsOf(path) {
      for (const event of analyzeFile(session, task, path)) {
        progress.update(path, event);
        yield event;
      }
    },
  };
}

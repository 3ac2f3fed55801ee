import type { Incomplete } from '../../../../shared/src/views';
import { exitStatus } from '../failure';
import type { Inputs } from '../inputs';
import { showLocation, showPath } from '../places';
import { openSession } from '../session';
import { clearStatusLine, printError, printLabelled, printNotice } from '../terminal';
import { analyzeFile, type FileEvent } from './analyze-file';
import { describeIncomplete, printNotices, type LocatedNotice } from './notices';
import { Pool } from './pool';
import { Progress } from './progress';
import type { TaskName, TaskOrder, TaskResult } from './tasks';

export interface BatchSummary {
  /** Each once, however many files include its header. */
  readonly notices: LocatedNotice[];
  /** Functions, and files of which a part or the whole was not analyzed. */
  readonly incomplete: Incomplete[];
  /** The files that could not be analyzed. The exit status is set for them. */
  readonly failed: string[];
  functions: number;
  frontEndMilliseconds: number;
}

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
    }
  } finally {
    runner.close?.();
    clearStatusLine();
  }
  recorder.adviseOnMissingHeaders();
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

const startOfFile = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Tells the user of what limits the analysis, and keeps it for the report. */
class Recorder {
  readonly summary: BatchSummary = {
    notices: [],
    incomplete: [],
    failed: [],
    functions: 0,
    frontEndMilliseconds: 0,
  };
  private readonly told = new Set<string>();
  private firstWithMissingHeader: string | undefined;

  record(path: string, event: FileEvent): void {
    if (event.kind === 'function') this.summary.functions++;
    if (event.kind === 'failed') this.recordFailure(path, event.reason);
    if (event.kind !== 'done') return;
    this.summary.frontEndMilliseconds += event.frontEndMilliseconds;
    for (const notice of event.notices) this.recordNotice(path, notice);
    for (const limit of event.incomplete) {
      this.summary.incomplete.push(limit);
      printLabelled(showLocation(limit.location), 'note', describeIncomplete(limit));
    }
  }

  adviseOnMissingHeaders(): void {
    if (this.firstWithMissingHeader === undefined) return;
    const command = `feasible flags ${showPath(this.firstWithMissingHeader)}`;
    printNotice(`Missing headers mean fewer findings. See \`${command}\`, with the same options.`);
  }

  private recordNotice(path: string, notice: LocatedNotice): void {
    const key = JSON.stringify(notice);
    if (this.told.has(key)) return;
    this.told.add(key);
    this.summary.notices.push(notice);
    printNotices([notice]);
    if (notice.kind === 'missing-header') this.firstWithMissingHeader ??= path;
    if (notice.kind === 'limit' || notice.kind === 'unreadable') {
      this.summary.incomplete.push({ location: notice.location, reason: notice.message });
    }
  }

  private recordFailure(path: string, reason: string): void {
    this.summary.failed.push(path);
    this.summary.incomplete.push({ location: { file: path, range: startOfFile }, reason });
    printError(`cannot analyze ${showPath(path)}: ${reason}`);
    process.exitCode = exitStatus.failed;
  }
}

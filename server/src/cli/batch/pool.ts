import { Worker } from 'node:worker_threads';
import type { SessionPlan } from '../session';
import type { FileEvent } from './analyze-file';
import type { TaskOrder } from './tasks';

export interface WorkerOrder {
  readonly plan: SessionPlan;
  readonly task: TaskOrder;
}

/** How many files each worker may finish before the output has come to them. */
const bulkyFilesAhead = 2;

/** Analyzes files on worker threads, and keeps each file's events until they are asked for. */
export class Pool {
  private readonly waiting: string[];
  private readonly events = new Map<string, FileEvent[]>();
  private readonly working = new Map<Worker, string>();
  private readonly idle: Worker[] = [];
  private wake: (() => void) | undefined;

  /** @param paths are started in this order. With a bulky task, ask for them in the same. */
  constructor(
    private readonly order: WorkerOrder,
    paths: readonly string[],
    private readonly jobs: number,
    private readonly onEvent: (path: string, event: FileEvent) => void,
  ) {
    this.waiting = paths.toReversed();
    this.dispatch();
  }

  async *eventsOf(path: string): AsyncGenerator<FileEvent> {
    for (let isOver = false; !isOver;) {
      const arrived = this.events.get(path)?.splice(0) ?? [];
      if (arrived.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
      isOver = arrived.some(({ kind }) => kind !== 'function');
      yield* arrived;
    }
    this.events.delete(path);
    this.dispatch();
  }

  /** A busy worker is only let go: ending it inside the native parser would abort the process. */
  close(): void {
    this.waiting.length = 0;
    for (const worker of this.idle.splice(0)) void worker.terminate();
    for (const worker of this.working.keys()) worker.unref();
  }

  private dispatch(): void {
    const mostHeld = this.order.task.isBulky ? this.jobs * bulkyFilesAhead : Infinity;
    while (this.working.size < this.jobs && this.events.size < mostHeld) {
      const path = this.waiting.pop();
      if (path === undefined) return;
      const worker = this.idle.pop() ?? this.start();
      this.working.set(worker, path);
      this.events.set(path, []);
      worker.postMessage(path);
    }
  }

  private start(): Worker {
    const entry = new URL('./batch-worker.js', import.meta.url);
    const worker = new Worker(entry, { workerData: this.order });
    worker.on('message', (event: FileEvent) => this.receive(worker, event, true));
    worker.on('error', (error: NodeJS.ErrnoException) => {
      const isMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      const reason = isMemory ? 'out of memory' : `internal error: ${error.message}`;
      this.receive(worker, { kind: 'failed', reason }, false);
    });
    return worker;
  }

  private receive(worker: Worker, event: FileEvent, isAlive: boolean): void {
    const path = this.working.get(worker);
    if (path === undefined) return;
    this.events.get(path)?.push(event);
    this.onEvent(path, event);
    if (event.kind !== 'function') {
      this.working.delete(worker);
      if (isAlive) this.idle.push(worker);
      this.dispatch();
    }
    this.wake?.();
  }
}

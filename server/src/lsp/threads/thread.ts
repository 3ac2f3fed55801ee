import { Worker } from 'node:worker_threads';
import { Slot } from './slots';

/**
 * Syntax trees at the nesting limit, and the largest files, need more than Node's defaults. The
 * young generation holds the garbage of several keystrokes, so that few wait for a collection.
 */
const resourceLimits = {
  stackSizeMb: 64,
  maxOldGenerationSizeMb: 4096,
  maxYoungGenerationSizeMb: 192,
};

const exitPatienceMilliseconds = 3000;

export interface ThreadListener<Incoming> {
  message(message: Incoming): void;
  /** @param subject what the worker last noted that it was working on. */
  crashed(reason: string, subject: number): void;
}

/** Nothing that the worker prints reaches the protocol's stream. */
export function startWorker(script: URL, workerData?: unknown): Worker {
  const worker = new Worker(script, { workerData, resourceLimits, stdout: true });
  worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
  return worker;
}

/**
 * A worker that reads its messages from a `Mailbox`. It is asked to stop and never terminated:
 * ending a worker in the middle of a native parse aborts the whole process.
 */
export class Thread<Order, Outgoing, Incoming> {
  private readonly slots = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Slot).length));
  private readonly worker: Worker;

  constructor(script: URL, order: Order, listener: ThreadListener<Incoming>) {
    this.worker = startWorker(script, { order, slots: this.slots });
    let reason = 'it exited';
    this.worker.on('message', (message: Incoming) => {
      if (!this.isStopping) listener.message(message);
    });
    this.worker.on('error', (error: Error) => (reason = error.message));
    this.worker.on('exit', () => {
      process.off('exit', this.stopAndWait);
      if (!this.isStopping) listener.crashed(reason, Atomics.load(this.slots, Slot.subject));
    });
    process.on('exit', this.stopAndWait);
  }

  send(message: Outgoing): void {
    this.worker.postMessage(message);
    Atomics.add(this.slots, Slot.sent, 1);
  }

  /** The worker ends at its next check for cancellation. */
  stop(): void {
    Atomics.store(this.slots, Slot.stopping, 1);
    const idle = setInterval(() => {
      if (Atomics.load(this.slots, Slot.busy) === 1) return;
      clearInterval(idle);
      void this.worker.terminate();
    }, 50);
    this.worker.once('exit', () => clearInterval(idle));
  }

  private get isStopping(): boolean {
    return Atomics.load(this.slots, Slot.stopping) === 1;
  }

  private readonly stopAndWait = (): void => {
    Atomics.store(this.slots, Slot.stopping, 1);
    Atomics.wait(this.slots, Slot.busy, 1, exitPatienceMilliseconds);
  };
}

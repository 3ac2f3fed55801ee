import {
  parentPort,
  receiveMessageOnPort,
  workerData,
  type MessagePort,
} from 'node:worker_threads';
import { Slot } from './slots';

/**
 * A worker's end of a `Thread`. Analysis never yields to the event loop, so it looks for new
 * messages here: one read of shared memory, unless there are some.
 */
export class Mailbox<Order, Incoming, Outgoing> {
  /** What the worker was started with. */
  readonly order: Order = workerData.order;
  private readonly port = parentPort as MessagePort;
  private readonly slots: Int32Array = workerData.slots;
  private waiting: Incoming[] = [];
  private seen = 0;

  /** Calls `work` now, and whenever a message comes while the worker is idle. */
  serve(work: () => void): void {
    const workBusily = (): void => {
      Atomics.store(this.slots, Slot.busy, 1);
      try {
        if (!this.isStopping) work();
      } finally {
        Atomics.store(this.slots, Slot.busy, 0);
        Atomics.notify(this.slots, Slot.busy);
      }
    };
    this.port.on('message', (message: Incoming) => {
      this.waiting.push(message);
      workBusily();
    });
    workBusily();
  }

  /** A message from the worker to itself, for what its own event loop has seen. */
  post(message: Incoming): void {
    this.port.emit('message', message);
  }

  /** Fetches the messages sent since the last call, and says whether there may be any. */
  collect(): boolean {
    const sent = Atomics.load(this.slots, Slot.sent);
    if (sent === this.seen) return false;
    this.seen = sent;
    for (let next; (next = receiveMessageOnPort(this.port));) this.waiting.push(next.message);
    return true;
  }

  peek(): readonly Incoming[] {
    return this.waiting;
  }

  take(): Incoming[] {
    this.collect();
    return this.waiting.splice(0);
  }

  send(message: Outgoing): void {
    this.port.postMessage(message);
  }

  get isStopping(): boolean {
    return Atomics.load(this.slots, Slot.stopping) === 1;
  }

  /** Leaves a note of what is being worked on, which outlives a crash. */
  noteSubject(subject: number): void {
    Atomics.store(this.slots, Slot.subject, subject);
  }
}

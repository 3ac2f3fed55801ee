import type { FunctionFacts } from './facts';

type Totals = FunctionFacts['milliseconds'];

/** Adds up where time goes, for `stats`. No result depends on it. */
export class Stopwatch {
  readonly totals: Totals = { detection: 0, plain: 0, refined: 0 };
  private running: keyof Totals | undefined;
  private since = 0;

  /** The ranges that detection asks for are part of its cost, and no baseline's. */
  time<Result>(task: keyof Totals, work: () => Result): Result {
    const outer = this.running;
    if (outer === 'detection') return work();
    this.switchTo(task);
    try {
      return work();
    } finally {
      this.switchTo(outer);
    }
  }

  private switchTo(task: keyof Totals | undefined): void {
    const now = performance.now();
    if (this.running) this.totals[this.running] += now - this.since;
    this.running = task;
    this.since = now;
  }
}

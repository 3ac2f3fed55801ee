import { showPath } from '../places';
import { isTerminal, printable, showStatusLine } from '../terminal';
import type { FileEvent } from './analyze-file';

const barWidth = 20;
const redrawMilliseconds = 100;

/** A bar on standard error, drawn only on a terminal. Each file counts by its size. */
export class Progress {
  private readonly total: number;
  private readonly shares = new Map<string, number>();
  private bytesDone = 0;
  private filesDone = 0;
  /** So that a run which is over at once draws nothing. */
  private lastDrawn = performance.now();

  constructor(private readonly sizes: ReadonlyMap<string, number>) {
    this.total = [...sizes.values()].reduce((sum, size) => sum + size, 1);
  }

  update(path: string, event: FileEvent): void {
    const share = event.kind === 'function' ? event.progress : 1;
    this.bytesDone += (share - (this.shares.get(path) ?? 0)) * (this.sizes.get(path) ?? 0);
    this.shares.set(path, share);
    if (event.kind !== 'function') this.filesDone++;
    if (isTerminal(process.stderr) && performance.now() - this.lastDrawn > redrawMilliseconds) {
      this.draw(path);
    }
  }

  private draw(path: string): void {
    const fraction = this.bytesDone / this.total;
    const bar = '█'.repeat(Math.round(fraction * barWidth)).padEnd(barWidth, '░');
    const percent = `${Math.floor(fraction * 100)}%`.padStart(4);
    const line = `${bar}${percent}  ${this.filesDone}/${this.sizes.size}  ${printable(showPath(path))}`;
    // A line that wraps could not be erased.
    showStatusLine(line.slice(0, (process.stderr.columns || 80) - 1));
    this.lastDrawn = performance.now();
  }
}

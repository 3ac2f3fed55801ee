/** Results go to standard output; progress and notices go to standard error. */
import { once } from 'node:events';
import picocolors from 'picocolors';
import { describeSystemError } from '../workspace/files/file-system';
import { exitStatus } from './failure';

export type Colors = ReturnType<typeof picocolors.createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(isTerminal(stream) && !process.env.NO_COLOR);
}

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

/** Waits while the reader is behind, so that a long result is never held in memory. */
export async function print(text: string): Promise<void> {
  if (process.stdout.isTTY) clearStatusLine();
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export async function printJson(value: unknown): Promise<void> {
  await print(`${JSON.stringify(value, undefined, 2)}\n`);
}

export function printError(message: string): void {
  printLabelled('feasible', 'error', message);
}

/** In a compiler's form, which editors and CI systems turn into links. */
export function printLabelled(
  place: string,
  label: 'error' | 'warning' | 'note',
  message: string,
): void {
  const colors = colorsFor(process.stderr);
  const paint = { error: colors.red, warning: colors.magenta, note: colors.cyan }[label];
  const heading = `${printable(place)}: ${paint(`${label}:`)}`;
  printNotice(`${colors.bold(heading)} ${printable(message)}`);
}

export function printNotice(line: string): void {
  clearStatusLine();
  process.stderr.write(`${line}\n`);
}

const eraseLine = '\r\x1b[K';
let hasStatusLine = false;

/** A line that the next one replaces. */
export function showStatusLine(text: string): void {
  process.stderr.write(eraseLine + text);
  hasStatusLine = true;
}

export function clearStatusLine(): void {
  if (hasStatusLine) process.stderr.write(eraseLine);
  hasStatusLine = false;
}

/** Source text must not be able to move the cursor, or to reverse what is shown. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}

/** A reader that has seen enough, such as `head`, needs no message. */
export function stopWhenOutputCloses(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE')
      printError(`cannot write the results: ${describeSystemError(error)}`);
    clearStatusLine();
    process.exit(exitStatus.failed);
  });
  // Nobody is left to tell, and the results may still be wanted.
  process.stderr.on('error', () => {});
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Pads columns to one width: the first to the left, the others as `align` says. */
export function table(rows: readonly (readonly string[])[], align: 'left' | 'right'): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  const pad = (cell: string, column: number): string =>
    column > 0 && align === 'right' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}

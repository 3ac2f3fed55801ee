export type Cell = string | number;

/** A Markdown table whose first column is set left and the others right. */
export function table(head: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const texts = [head, ...rows].map((row) => row.map((cell) => cell.toLocaleString('en-US')));
  const widths = head.map((_, column) => Math.max(4, ...texts.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column ? ':' : '-').padStart(width, '-'));
  const padded = (cell: string, column: number) =>
    column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const lines = [texts[0], rule, ...texts.slice(1)].map((row) => row.map(padded).join(' | '));
  return lines.map((line) => `| ${line} |\n`).join('');
}

export function percent(share: number): string {
  return Number.isFinite(share) ? `${(100 * share).toFixed(1)}%` : '-';
}

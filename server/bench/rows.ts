/** One line of the benchmark's table. */
export interface Row {
  readonly measure: string;
  readonly ours: string;
  readonly peer?: string;
  readonly ratio?: string;
  readonly target?: { readonly text: string; readonly isMet: boolean };
}

/** Times are in milliseconds. */
export function faster(
  measure: string,
  ours: number,
  [peer, theirs]: [name: string, time: number],
  leastRatio?: number,
): Row {
  const ratio = theirs / ours;
  return {
    measure,
    ours: duration(ours),
    peer: `${peer}: ${duration(theirs)}`,
    ratio: `${rounded(ratio)}×`,
    target: leastRatio ? { text: `≥ ${leastRatio}×`, isMet: ratio >= leastRatio } : undefined,
  };
}

export function atMost(measure: string, ours: number, unit: string, most: number): Row {
  const withUnit = (value: number | string): string =>
    unit === '×' ? `${value}×` : `${value} ${unit}`;
  const target = { text: `≤ ${withUnit(most)}`, isMet: ours <= most };
  return { measure, ours: withUnit(rounded(ours)), target };
}

const widths = [50, 9, 24, 7, 9, 6];

/** The table is Markdown, and is printed a row at a time. */
export const tableHead = [
  tableLine(['Measure', 'Feasible', 'Peer', 'Faster', 'Target', 'Met']),
  tableLine(widths.map((width) => '-'.repeat(width))),
].join('\n');

export function formatRow({ measure, ours, peer = '', ratio = '', target }: Row): string {
  const verdict = target ? (target.isMet ? 'yes' : '**no**') : '';
  return tableLine([measure, ours, peer, ratio, target?.text ?? '', verdict]);
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

/** By nearest rank. Not a number when there are no values. */
export function percentile(values: readonly number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1] ?? NaN;
}

function tableLine(cells: readonly string[]): string {
  return `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
}

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${rounded(milliseconds)} ms` : `${rounded(milliseconds / 1000)} s`;
}

function rounded(value: number): string {
  return value.toFixed(value < 20 ? 1 : 0);
}

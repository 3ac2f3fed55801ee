import { InvalidArgumentError, Option, type Command } from 'commander';
import { solutions, type Solution } from '../../dataflow/analysis';
import { type ContextMethod, parseContextMethod } from '../../features/contexts/method';
import {
  analysisNames,
  dataflowTable,
  type DataflowRow,
  type DataflowTable,
} from '../../features/dataflow-table';
import { findFunction, openFile, resultFor } from '../one-file';
import { fileCommand, formatOption, type SourceOptions } from '../options';
import { showPath } from '../places';
import { colorsFor, print, printable, printJson, printLabelled, table } from '../terminal';

interface DataflowOptions extends SourceOptions {
  readonly function?: string;
  readonly analysis: string;
  readonly solution?: readonly Solution[];
  readonly contexts?: ContextMethod;
  readonly format: 'text' | 'json';
}

const longestCode = 48;
const callStringsShown = 12;
const methods = 'none, summaries, call-strings, call-strings:K or call-strings:classical';

export function dataflowCommand(): Command {
  const analysis = new Option('--analysis <name>', 'whose values to print')
    .choices(analysisNames)
    .default(analysisNames[0]);
  const solutionHelp = `${solutions.join(', ')}; mfp,fpmfp shows two side by side (default: fpmfp)`;
  return fileCommand('dataflow')
    .description("print an analysis's values before each line of a function")
    .option('--function <name>', 'needed if the file defines several')
    .addOption(analysis)
    .option('--solution <names>', solutionHelp, parseSolutions)
    .option('--contexts <method>', `how values cross calls: ${methods}`, parseContexts)
    .addOption(formatOption('text', 'json'))
    .action(dataflow);
}

async function dataflow(file: string, options: DataflowOptions): Promise<void> {
  const { contexts } = options;
  const summaries = contexts?.kind !== 'none';
  const { unit } = await openFile(file, { ...options, solution: undefined, summaries });
  const fn = findFunction(unit, options.function);
  const wanted = { analysis: options.analysis, solutions: options.solution ?? ['fpmfp'] };
  const result = resultFor(fn, dataflowTable(fn, { ...wanted, contexts }));
  if (result.approximate) {
    printLabelled('feasible', 'note', 'there are too many calling contexts to keep them all apart');
  }
  if (options.format === 'json') {
    await printJson({ version: 1, file: showPath(fn.file.path), ...result });
  } else {
    await print(formatTable(result) + formatCallStrings(result));
  }
}

/** One entry on each line, and a `*` beside the lines where the solutions differ. */
function formatTable({ solutions: columns, rows }: DataflowTable): string {
  const width = String(rows.at(-1)?.line ?? 0).length;
  const lines = rows.flatMap((row) => {
    const cells = columns.map((solution) => cellOf(row, solution));
    const differs = cells.some((cell) => cell.join() !== cells[0].join());
    const heading = [
      `${differs ? '*' : ' '} ${String(row.line).padStart(width)}`,
      shortened(row.text),
    ];
    const height = Math.max(...cells.map((cell) => cell.length));
    return Array.from({ length: height }, (_, index) => [
      ...(index === 0 ? heading : ['', '']),
      ...cells.map((cell) => printable(cell[index] ?? '')),
    ]);
  });
  const text = table([['line', 'code', ...columns], ...lines], 'left');
  return text.replace(/^.*/, (header) => colorsFor(process.stdout).bold(header));
}

function formatCallStrings({ callStrings = [] }: DataflowTable): string {
  if (callStrings.length === 0) return '';
  const shown = callStrings.slice(0, callStringsShown).map(printable);
  const rest = callStrings.length - shown.length;
  return `\nCall strings:\n  ${[...shown, ...(rest > 0 ? [`and ${rest} more`] : [])].join('\n  ')}\n`;
}

function parseContexts(text: string): ContextMethod {
  const method = parseContextMethod(text);
  if (!method) throw new InvalidArgumentError(`Give ${methods}, with K from 0 to 99.`);
  return method;
}

function cellOf({ values }: DataflowRow, solution: Solution): readonly string[] {
  const entries = values[solution];
  if (!entries) return ['(never runs)'];
  return entries.length > 0 ? entries : ['-'];
}

function shortened(code: string): string {
  const text = printable(code).replace(/\s+/g, ' ');
  return text.length > longestCode ? `${text.slice(0, longestCode - 3)}...` : text;
}

function parseSolutions(text: string, earlier: readonly Solution[] = []): Solution[] {
  const chosen = text.split(',').map((name) => solutions.find((known) => known === name.trim()));
  if (!chosen.every((solution) => solution !== undefined)) {
    throw new InvalidArgumentError(`The solutions are ${solutions.join(', ')}.`);
  }
  return [...new Set([...earlier, ...chosen])];
}

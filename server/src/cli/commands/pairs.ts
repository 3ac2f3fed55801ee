import type { Command } from 'commander';
import type { FunctionPairs, Pair, PairOptions } from '../../features/pairs';
import { runBatch } from '../batch/batch';
import { printFunctionList } from '../batch/print-list';
import { Failure } from '../failure';
import { findInputs } from '../inputs';
import { batchCommand, type BatchOptions, formatOption } from '../options';
import { colorsFor, counted, print, printable, table } from '../terminal';

interface PairsOptions extends BatchOptions, PairOptions {
  readonly format: 'text' | 'json';
}

export function pairsCommand(): Command {
  return batchCommand('pairs')
    .description('list the def-use pairs that tests must cover, and those that no test can')
    .option('--function <name>', 'list this function only')
    .option('--possible', 'also writes that only may happen, and values from before the call')
    .addOption(formatOption('text', 'json'))
    .action(pairs);
}

async function pairs(named: string[], options: PairsOptions): Promise<void> {
  const inputs = findInputs(named, options);
  const wanted = { function: options.function, possible: options.possible };
  const task = { name: 'pairs', options: wanted, isBulky: true } as const;
  const total = { functions: 0, required: 0, infeasible: 0 };
  const run = (show: (result: FunctionPairs) => Promise<void>): ReturnType<typeof runBatch> =>
    runBatch(inputs, options.jobs, task, (result) => {
      total.functions++;
      total.required += result.required.length;
      total.infeasible += result.infeasible.length;
      return show(result);
    });

  if (options.format === 'json') {
    await printFunctionList((printItem) => run((result) => printItem(JSON.stringify(result))));
  } else {
    await run((result) => print(formatPairs(result)));
  }
  if (options.function !== undefined && total.functions === 0) {
    throw new Failure(`no function "${options.function}" was analyzed in these files`);
  }
  if (options.format === 'text') {
    const infeasible = total.infeasible.toLocaleString('en-US');
    await print(
      `${counted(total.required, 'pair')} to cover, and ${infeasible} that no test can.\n`,
    );
  }
}

function formatPairs({ name, file, line, required, infeasible }: FunctionPairs): string {
  if (required.length + infeasible.length === 0) return '';
  const section = (heading: string, rows: string[][]): string =>
    rows.length === 0 ? '' : `  ${heading}\n${table(rows, 'left')}`;
  return [
    `${colorsFor(process.stdout).bold(printable(`${file}:${line}: ${name}`))}\n`,
    section('Tests must cover:', required.map(rowOf)),
    section(
      'No test can cover:',
      infeasible.map((pair) => [...rowOf(pair), printable(pair.reason)]),
    ),
    '\n',
  ].join('');
}

function rowOf({ variable, definition, use }: Pair): string[] {
  const { line, column, kind, through } = definition;
  const notes = [kind === 'assignment' ? '' : kind, through ? `through ${through}()` : ''];
  const note = notes.filter(Boolean).join(', ');
  const from = `${line}:${column}${note && ` (${note})`}`;
  return [`    ${printable(variable)}`, printable(from), `-> ${use.line}:${use.column}`];
}

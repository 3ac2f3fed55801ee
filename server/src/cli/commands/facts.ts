import type { Command } from 'commander';
import { runBatch } from '../batch/batch';
import { printFunctionList } from '../batch/print-list';
import { findInputs } from '../inputs';
import { batchCommand, formatOption, type BatchOptions } from '../options';

export function factsCommand(): Command {
  return batchCommand('facts')
    .description('print infeasible paths, reaching definitions, ranges and dead lines as JSON')
    .addOption(formatOption('json').hideHelp())
    .action(facts);
}

async function facts(named: string[], options: BatchOptions): Promise<void> {
  const inputs = findInputs(named, options);
  const task = { name: 'facts', isBulky: true } as const;
  await printFunctionList((printItem) => runBatch(inputs, options.jobs, task, printItem));
}

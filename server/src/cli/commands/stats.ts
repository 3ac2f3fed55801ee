import type { Command } from 'commander';
import { addStats, emptyStats, type Stats } from '../../features/stats';
import { runBatch } from '../batch/batch';
import { jsonLimits } from '../findings/json';
import { findInputs } from '../inputs';
import { batchCommand, formatOption, type BatchOptions } from '../options';
import { print, printJson, table } from '../terminal';

interface StatsOptions extends BatchOptions {
  readonly format: 'text' | 'json';
}

export function statsCommand(): Command {
  return batchCommand('stats')
    .description('count the infeasible paths, and what leaving them out gains')
    .addOption(formatOption('text', 'json'))
    .action(stats);
}

async function stats(named: string[], options: StatsOptions): Promise<void> {
  const inputs = findInputs(named, options);
  let sum = emptyStats();
  const summary = await runBatch(inputs, options.jobs, { name: 'stats' }, (counts) => {
    sum = addStats(sum, counts);
  });
  const spent = Object.entries({ ...sum.milliseconds, frontEnd: summary.frontEndMilliseconds });
  const rounded = spent.map(([part, milliseconds]) => [part, Math.round(milliseconds * 10) / 10]);
  const files = inputs.paths.length - summary.failed.length;
  const total: Stats = { ...sum, files, milliseconds: Object.fromEntries(rounded) };
  if (options.format === 'json') await printJson({ version: 1, ...total, ...jsonLimits(summary) });
  else await print(formatStats(total));
}

function formatStats(stats: Stats): string {
  const { functions, branches, narrowedVariables: ranges, milliseconds } = stats;
  const part = (name: string, count: number, whole: number): string[] => {
    return [`  ${name}`, number(count), percent(count, whole)];
  };
  const comparison = (name: string, { plain, refined }: Stats['defUsePairs']): string[] => {
    return [name, number(plain), number(refined), percent(plain - refined, plain)];
  };
  const rows = [
    ['Files', number(stats.files)],
    ['Functions', number(functions)],
    part('fully analyzed', stats.functionsAnalyzed, functions),
    part('with infeasible paths', stats.functionsWithSegments, functions),
    ['Branches', number(branches)],
    part('correlated', stats.correlatedBranches, branches),
    ['Infeasible path segments', number(stats.segments)],
    ['Integer variables', number(ranges.variables)],
    part('with a narrower range', ranges.narrowed, ranges.variables),
    [],
    ['', 'plain', 'refined', 'removed'],
    comparison('Def-use pairs', stats.defUsePairs),
    comparison('  of locals', stats.localDefUsePairs),
    comparison('Uninitialized alarms', stats.uninitializedAlarms),
    [],
    ['Milliseconds'],
    ['  front end', number(milliseconds.frontEnd)],
    ['  detection', number(milliseconds.detection)],
    ['  solving', number(milliseconds.plain), number(milliseconds.refined)],
    ['  ranges', number(milliseconds.ranges)],
  ];
  return table(rows, 'right');
}

function number(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

function percent(part: number, whole: number): string {
  return whole === 0 ? '-' : `${((100 * part) / whole).toFixed(1)}%`;
}

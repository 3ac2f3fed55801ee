import { Option, type Command } from 'commander';
import { analysisNames } from '../../features/dataflow-table';
import { graphOf } from '../../features/graph/dot';
import { svgOf } from '../../features/graph/svg';
import { segmentsOf } from '../../features/segments';
import { Failure } from '../failure';
import { findFunction, openFile, resultFor } from '../one-file';
import { fileCommand, formatOption, parseCount, type SourceOptions } from '../options';
import { counted, print } from '../terminal';

interface GraphOptions extends SourceOptions {
  readonly function?: string;
  readonly analysis?: string;
  readonly segment?: number;
  readonly format: 'dot' | 'svg';
}

export function graphCommand(): Command {
  const analysis = new Option('--analysis <name>', 'also show its plain and refined values');
  return fileCommand('graph')
    .description("draw a function's control flow graph with its infeasible paths")
    .option('--function <name>', 'needed if the file defines several')
    .addOption(analysis.choices(analysisNames))
    .option('--segment <n>', 'draw only the n-th infeasible path, the whole way', parseCount)
    .addOption(formatOption('dot', 'svg'))
    .action(graph);
}

async function graph(file: string, options: GraphOptions): Promise<void> {
  const { unit } = await openFile(file, options);
  const fn = findFunction(unit, options.function);
  const { analysis, segment } = options;
  if (segment !== undefined && segment > segmentsOf(fn).length) {
    throw new Failure(`\`${fn.name}\` has ${counted(segmentsOf(fn).length, 'infeasible path')}`);
  }
  const drawn = graphOf(fn, { analysis, segment: segment === undefined ? undefined : segment - 1 });
  const { dot } = resultFor(fn, drawn);
  const text = options.format === 'dot' ? dot : await layOut(dot);
  await print(`${text.trimEnd()}\n`);
}

async function layOut(dot: string): Promise<string> {
  try {
    return await svgOf(dot);
  } catch (error) {
    throw new Failure((error as Error).message);
  }
}

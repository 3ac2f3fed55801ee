import type { Command } from 'commander';
import { flagsReportOf, formatFlagsReport } from '../../workspace/configuration/report';
import { openFile } from '../one-file';
import { fileCommand, formatOption, type SourceOptions } from '../options';
import { showPath } from '../places';
import { print, printable, printJson } from '../terminal';

interface FlagsOptions extends SourceOptions {
  readonly format: 'text' | 'json';
}

export function flagsCommand(): Command {
  return fileCommand('flags')
    .description("show a file's compiler flags, where each came from, and any missing headers")
    .addOption(formatOption('text', 'json'))
    .action(flags);
}

async function flags(file: string, options: FlagsOptions): Promise<void> {
  const { unit, configurations } = await openFile(file, { ...options, otherFiles: false });
  const report = flagsReportOf(unit, configurations, showPath);
  if (options.format === 'json') await printJson({ version: 1, ...report });
  else await print(formatFlagsReport(report).split('\n').map(printable).join('\n'));
}

import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  ruleNames,
  severities,
  type RuleSettings,
  type Severity,
} from '../../../../shared/src/views';
import { rules } from '../../features/rules/rules';
import { foldersAbove } from '../../workspace/files/files';
import { runBatch } from '../batch/batch';
import type { BatchSummary } from '../batch/recorder';
import { exitStatus, Failure } from '../failure';
import { Baseline } from '../findings/baseline';
import { isFailing, type QuotedFinding } from '../findings/check-function';
import { jsonReport } from '../findings/json';
import { mostResultsOnGitHub, sarifReport } from '../findings/sarif';
import { formatFinding, formatTotals } from '../findings/text';
import { findInputs, type Inputs } from '../inputs';
import { batchCommand, formatOption, type BatchOptions } from '../options';
import {
  colorsFor,
  counted,
  print,
  printJson,
  printLabelled,
  printNotice,
  table,
} from '../terminal';

interface CheckOptions extends BatchOptions {
  readonly format: 'text' | 'json' | 'sarif';
  readonly rule?: RuleSettings;
  readonly minSeverity: Severity;
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

export function checkCommand(): Command {
  const minSeverity = new Option('--min-severity <level>', 'leave out findings below this')
    .choices(severities)
    .default('hint');
  const ruleRows = rules.map(({ name, severity, summary }) => [`  ${name}`, severity, summary]);
  return batchCommand('check')
    .description('report uninitialized reads and other findings, each with its path')
    .addOption(formatOption('text', 'json', 'sarif'))
    .option('--rule <name=level>', "set a rule's severity, or turn it off (repeatable)", parseRule)
    .addOption(minSeverity)
    .option('--baseline <file>', 'leave out the findings that this file accepts')
    .option('--write-baseline <file>', 'accept all present findings in this file, and exit with 0')
    .addHelpText('after', `\nRules:\n${table(ruleRows, 'left').trimEnd()}`)
    .action(check);
}

async function check(named: string[], options: CheckOptions): Promise<void> {
  const inputs = findInputs(named, options);
  const { files } = inputs.sources;
  const baseline =
    options.baseline === undefined ? undefined : Baseline.read(files, options.baseline);
  const toWrite =
    options.writeBaseline === undefined
      ? undefined
      : Baseline.toReplace(files, options.writeBaseline);

  const all: QuotedFinding[] = [];
  const fresh: QuotedFinding[] = [];
  const colors = colorsFor(process.stdout);
  const choice = { rules: options.rule ?? {}, minSeverity: options.minSeverity };
  const summary = await runBatch(
    inputs,
    options.jobs,
    { name: 'check', options: choice },
    async (found) => {
      for (const finding of found) {
        all.push(finding);
        if (baseline?.accepts(finding)) continue;
        fresh.push(finding);
        if (options.format === 'text') await print(formatFinding(finding, colors));
      }
    },
  );

  await printReport(fresh, summary, inputs, options);
  if (baseline) tellOfBaseline(all.length - fresh.length, baseline.countUnmatched(inputs.paths));
  if (toWrite) {
    if (summary.failed.length > 0)
      throw new Failure('the baseline is not written, as a file failed');
    toWrite.write(all, inputs.paths);
    printNotice(`Accepted ${counted(all.length, 'finding')} in ${options.writeBaseline}.`);
  } else if (fresh.some(isFailing)) {
    process.exitCode ??= exitStatus.findings;
  }
}

async function printReport(
  findings: readonly QuotedFinding[],
  summary: BatchSummary,
  inputs: Inputs,
  { format, shard }: CheckOptions,
): Promise<void> {
  const analyzed = inputs.paths.length - summary.failed.length;
  if (format === 'json') await printJson(jsonReport(findings, summary));
  if (format === 'sarif') {
    await printJson(sarifReport(findings, summary, repositoryOf(inputs), shard));
    if (findings.length > mostResultsOnGitHub) {
      const limit = `GitHub takes at most ${counted(mostResultsOnGitHub, 'result')}`;
      printLabelled('feasible', 'warning', `${limit}: use --min-severity or --shard`);
    }
  }
  if (format === 'text' && analyzed + findings.length > 0) {
    printNotice(formatTotals(findings, analyzed, summary));
  }
}

function tellOfBaseline(accepted: number, unmatched: number): void {
  if (accepted > 0) printNotice(`The baseline hides ${counted(accepted, 'finding')}.`);
  if (unmatched > 0) {
    printNotice(
      `It lists ${counted(unmatched, 'finding')} not seen now: --write-baseline updates it.`,
    );
  }
}

/** The top of the Git repository that holds the files; outside one, the folder that does. */
function repositoryOf({ sources: { files }, plan }: Inputs): string {
  const [root] = plan.configuration.roots;
  const isTop = (folder: string): boolean =>
    files.kindOf(files.resolve(folder, '.git')) !== undefined;
  const above = foldersAbove(files, root);
  const here = files.resolve('.');
  return above.find(isTop) ?? (above.includes(here) ? here : root);
}

function parseRule(text: string, earlier: RuleSettings = {}): RuleSettings {
  const [name, level] = text.split('=');
  const levels: readonly string[] = [...severities, 'off'];
  if (!(ruleNames as readonly string[]).includes(name)) {
    throw new InvalidArgumentError(`The rules are ${ruleNames.join(', ')}.`);
  }
  if (!levels.includes(level)) {
    throw new InvalidArgumentError(`Write ${name}=LEVEL, with one of ${levels.join(', ')}.`);
  }
  return { ...earlier, [name]: level };
}

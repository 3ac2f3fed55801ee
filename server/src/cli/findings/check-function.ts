import {
  severities,
  type Finding,
  type Location,
  type RuleSettings,
  type Severity,
} from '../../../../shared/src/views';
import { findingsOf } from '../../features/findings';
import { linesOf } from '../../features/positions';
import { rules } from '../../features/rules/rules';
import { isReadable } from '../../workspace/files/files';
import type { DefinedFunction } from '../../workspace/unit';
import type { Session } from '../session';

/** A finding with the source lines that reports quote, so that they need not read the file again. */
export interface QuotedFinding extends Finding {
  readonly sourceLine: string;
  /** One for each step of the path. */
  readonly stepLines: readonly string[];
}

export interface RuleChoice {
  /** These win over the project file's. */
  readonly rules: RuleSettings;
  readonly minSeverity: Severity;
}

export function checkFunction(
  fn: DefinedFunction,
  choice: RuleChoice,
  { configurations, files }: Session,
): QuotedFinding[] {
  const lineAt = ({ file, range }: Location): string => {
    const source = file === fn.file.path ? fn.file : files.read(file);
    return isReadable(source) ? linesOf(source).text(range.start.line) : '';
  };
  const settings = ruleSettings(configurations.projectOf(fn.unit.file.path).rules, choice);
  return findingsOf(fn, settings).map((finding) => ({
    ...finding,
    sourceLine: lineAt(finding.location),
    stepLines: finding.path.map((step) => lineAt(step.location)),
  }));
}

/** Whether the finding makes `check` fail. */
export function isFailing({ severity }: Finding): boolean {
  return severity === 'error' || severity === 'warning';
}

/** Turns off the rules below the least severity, which also saves their analyses. */
function ruleSettings(project: RuleSettings, choice: RuleChoice): RuleSettings {
  const levels = rules.map(({ name, severity }) => {
    const level = choice.rules[name] ?? project[name] ?? severity;
    const isShown =
      level !== 'off' && severities.indexOf(level) <= severities.indexOf(choice.minSeverity);
    return [name, isShown ? level : 'off'];
  });
  return Object.fromEntries(levels);
}

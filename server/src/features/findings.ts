import type { Finding, RuleSettings, Severity } from '../../../shared/src/views';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, remembered, withAnalysis } from './analyzed';
import { comparePositions, linesOf } from './positions';
import type { Alarm, Rule } from './rules/rule';
import { rules } from './rules/rules';
import { isSuppressed } from './suppression';
import { presentSteps } from './wording/steps';
import { plain } from './wording/text';

/** The function's findings in source order, without those that a comment suppresses. */
export function findingsOf(fn: DefinedFunction, settings: RuleSettings = {}): Finding[] {
  const findings = withAnalysis(fn, (analyzed) =>
    rules.flatMap((rule) => {
      const severity = settings[rule.name] ?? rule.severity;
      return severity === 'off' ? [] : present(analyzed, rule, severity);
    }),
  );
  return (findings ?? []).sort((a, b) =>
    comparePositions(a.location.range.start, b.location.range.start),
  );
}

const alarmsByRule = remembered(() => new Map<Rule, readonly Alarm[]>());

function present(analyzed: Analyzed, rule: Rule, severity: Severity): Finding[] {
  const { source } = analyzed;
  const known = alarmsByRule(analyzed);
  const alarms = known.get(rule) ?? rule.find(analyzed);
  known.set(rule, alarms);

  return alarms.flatMap(({ anchor, variable, message, steps }) => {
    const { file, start } = source.locate(anchor);
    if (isSuppressed(file, rule.name, linesOf(file).lineAt(start))) return [];
    return {
      rule: rule.name,
      severity,
      location: source.location(anchor),
      function: source.fn.name,
      ...(variable !== undefined && { variable }),
      message: plain(message, source),
      path: presentSteps(source, steps),
    };
  });
}

import type { Finding } from '../../../../shared/src/views';
import type { BatchSummary } from '../batch/recorder';
import { placeOf } from '../places';

/** The result of `check --format json`. */
export function jsonReport(findings: readonly Finding[], summary: BatchSummary): object {
  return { version: 1, findings: findings.map(jsonFinding), ...jsonLimits(summary) };
}

/** What every JSON result says of the code that was not analyzed in full. */
export function jsonLimits({ incomplete, notices }: BatchSummary): object {
  return {
    incomplete: incomplete.map(({ location, function: name, reason }) => {
      const { file, line } = placeOf(location);
      return { file, line, function: name, reason };
    }),
    notices: notices.map(({ kind, location, message }) => ({
      kind,
      ...placeOf(location),
      message,
    })),
  };
}

function jsonFinding(finding: Finding): object {
  const { rule, severity, location, variable, message, path } = finding;
  return {
    rule,
    severity,
    ...placeOf(location),
    endLine: location.range.end.line + 1,
    endColumn: location.range.end.character + 1,
    function: finding.function,
    variable,
    message,
    path: path.map((step) => ({ ...placeOf(step.location), message: step.message })),
  };
}

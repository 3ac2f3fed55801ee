import {
  severities,
  type Finding,
  type PathStep,
  type Severity,
} from '../../../../shared/src/views';
import type { BatchSummary } from '../batch/recorder';
import { showLocation } from '../places';
import { counted, printable, type Colors } from '../terminal';
import { isFailing, type QuotedFinding } from './check-function';
import { excerpt } from './excerpt';

/** A finding as a compiler would print it, with a note for each step that leads to it. */
export function formatFinding(finding: QuotedFinding, colors: Colors): string {
  const { location, severity, message, rule, path } = finding;
  const paint = severityColor(severity, colors);
  const heading = `${printable(showLocation(location))}: ${paint(`${severity}:`)} ${printable(message)}`;
  const notes = path.map((step, index) => {
    const isAtFinding = showLocation(step.location) === showLocation(location);
    if (isAtFinding && index === path.length - 1) return '';
    if (step.role === 'way' && !isFailing(finding)) return '';
    // Quoting every turn of a long path would bury the few steps that matter.
    const isQuoted = step.role !== 'way' && isFailing(finding) && !isAtFinding;
    const quote = isQuoted ? excerpt(finding.stepLines[index], step.location.range, colors) : '';
    return formatStep(step, colors) + quote;
  });
  const quote = excerpt(finding.sourceLine, location.range, colors);
  return `${colors.bold(heading)} ${colors.dim(`[${rule}]`)}\n${quote}${notes.join('')}\n`;
}

/** "1 error and 2 warnings in 9 files (120 functions)." */
export function formatTotals(
  findings: readonly Finding[],
  files: number,
  { functions, incomplete }: BatchSummary,
): string {
  const counts = severities.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    const noun = severity === 'information' ? 'informational finding' : severity;
    return count > 0 ? [counted(count, noun)] : [];
  });
  const last = counts.pop() ?? 'No findings';
  const found = counts.length > 0 ? `${counts.join(', ')} and ${last}` : last;
  const limited = incomplete.filter((each) => each.function !== undefined).length;
  const caveat = limited > 0 ? `, ${limited} not fully analyzed` : '';
  return `${found} in ${counted(files, 'file')} (${counted(functions, 'function')}${caveat}).`;
}

function formatStep({ location, message, depth }: PathStep, colors: Colors): string {
  const place = colors.bold(printable(showLocation(location)));
  return `${place}: ${colors.cyan('note:')} ${'  '.repeat(depth)}${printable(message)}\n`;
}

function severityColor(severity: Severity, colors: Colors): (text: string) => string {
  const { red, magenta, blue, green } = colors;
  return { error: red, warning: magenta, information: blue, hint: green }[severity];
}

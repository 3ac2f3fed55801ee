import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import type { DocumentLocation } from '../../../../shared/src/messages';
import type { Finding, PathStep, Severity } from '../../../../shared/src/views';
import { rules } from '../../features/rules/rules';
import type { FileProblem } from '../../workspace/files/json-file';
import type { Uris } from './uris';

const source = 'Feasible';

/** Editors list all related information in the hover, where a long path would fill the screen. */
const maxStepsListed = 8;

const protocolSeverities: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** A function may include code from another file, whose positions mean nothing in this one. */
export function diagnosticsOf(
  findings: readonly Finding[],
  path: string,
  uris: Uris,
): Diagnostic[] {
  return findings
    .filter(({ location }) => location.file === path)
    .map((finding) => diagnosticOf(finding, uris));
}

export function diagnosticOf(finding: Finding, uris: Uris): Diagnostic {
  const isFaded = rules.some(({ name, faded }) => name === finding.rule && faded);
  return {
    source,
    code: finding.rule,
    severity: protocolSeverities[finding.severity],
    range: finding.location.range,
    message: finding.message,
    tags: isFaded ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: uris
      .steps(listedSteps(finding.path))
      .map(({ location, message }) => ({ location, message })),
  };
}

/** Of a long path, the steps that matter. Walking it shows the others. */
function listedSteps(path: readonly PathStep[]): readonly PathStep[] {
  return path.length > maxStepsListed ? path.filter(({ role }) => role !== 'way') : path;
}

/** The mistakes in configuration files, by URI. */
export function problemDiagnostics(
  problems: readonly FileProblem[],
  uris: Uris,
): Map<string, Diagnostic[]> {
  const byUri = new Map<string, Diagnostic[]>();
  for (const problem of problems) {
    const { uri, range } = problemLocation(problem, uris);
    const diagnostics = byUri.get(uri) ?? [];
    const severity = protocolSeverities[problem.severity];
    diagnostics.push({ source, severity, range, message: problem.message });
    byUri.set(uri, diagnostics);
  }
  return byUri;
}

export function problemLocation(problem: FileProblem, uris: Uris): DocumentLocation {
  const start = { line: problem.line - 1, character: problem.column - 1 };
  return { uri: uris.uriOf(problem.file), range: { start, end: start } };
}

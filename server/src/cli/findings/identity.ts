import type { QuotedFinding } from './check-function';

/** What a finding is known by from one run to the next. It has no position, since lines move. */
export interface FindingIdentity {
  readonly function: string;
  readonly rule: string;
  readonly variable?: string;
  /** Its line, without comments. */
  readonly code: string;
}

const longestCode = 200;

export function identityOf(finding: QuotedFinding): FindingIdentity {
  const { function: name, rule, variable, sourceLine } = finding;
  const code = withoutComments(sourceLine).replace(/\s+/g, ' ').trim().slice(0, longestCode);
  return { function: name, rule, variable, code };
}

/** Equal for the same finding after its code was moved, indented, respaced or commented. */
export function keyOf(file: string, identity: FindingIdentity): string {
  const { function: name, rule, variable = '', code } = identity;
  return JSON.stringify([
    file,
    name,
    rule,
    ...[variable, code].map((text) => text.replace(/\s/g, '')),
  ]).normalize('NFC');
}

function withoutComments(line: string): string {
  const literalOrComment = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\/.*|\/\*.*?(?:\*\/|$)/g;
  return line.replace(literalOrComment, (match) => (match.startsWith('/') ? ' ' : match));
}

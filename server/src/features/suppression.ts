/**
 * Comments that silence a finding: `feasible-ignore RULE: reason`, at the end of the finding's
 * line or alone on the lines above it. Several rules are separated by commas.
 */
import type { RuleName, TextEdit } from '../../../shared/src/views';
import type { SourceFile } from '../preprocess/token';
import { type Lines, linesOf } from './positions';
import { withoutComments, withoutCommentsOrLiterals } from './source/spelling';

/** What stands for the reason in a new comment, for the editor to select. */
export const reasonPlaceholder = 'reason';

const directive = /(?:\/\/|\/\*)[\s*]*feasible-ignore\s+([\w-]+(?:\s*,\s*[\w-]+)*)/g;

/** Lines start at 0. */
export function isSuppressed(file: SourceFile, rule: RuleName, line: number): boolean {
  const lines = linesOf(file);
  if (namesRule(lines.text(line), rule)) return true;

  let comments = '';
  for (let above = insertionLine(lines, line) - 1; above >= 0; above--) {
    comments = `${lines.text(above)}\n${comments}`;
    if (lines.text(above).trim() === '') return false;
    if (endsOpenComment(comments)) continue;
    if (withoutComments(comments).trim() !== '') return false;
    if (namesRule(comments, rule)) return true;
    comments = '';
  }
  return false;
}

/** A block comment, because C89 has no other. */
export function suppressionEdit(file: SourceFile, rule: RuleName, line: number): TextEdit {
  const lines = linesOf(file);
  const position = { line: insertionLine(lines, line), character: 0 };
  const indent = /^[ \t]*/.exec(lines.text(position.line))?.[0] ?? '';
  return {
    range: { start: position, end: position },
    newText: `${indent}/* feasible-ignore ${rule}: ${reasonPlaceholder} */${lines.lineEnd}`,
  };
}

function namesRule(code: string, rule: RuleName): boolean {
  if (!code.includes('feasible-ignore')) return false;
  const uncommented = withoutComments(code);
  return [...code.matchAll(directive)].some(
    (match) => uncommented[match.index] === ' ' && match[1].split(/\s*,\s*/).includes(rule),
  );
}

/** The nearest line, from this one upwards, that continues neither a backslash nor a comment. */
function insertionLine(lines: Lines, line: number): number {
  let first = line;
  let code = lines.text(first);
  while (first > 0 && (lines.text(first - 1).endsWith('\\') || endsOpenComment(code))) {
    code = `${lines.text(--first)}\n${code}`;
  }
  return first;
}

/** Whether the code starts in the middle of a block comment. */
function endsOpenComment(code: string): boolean {
  return withoutCommentsOrLiterals(code).includes('*/');
}

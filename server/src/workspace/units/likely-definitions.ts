import { detached } from '../../preprocess/text/scan';

/**
 * A line that may be a function's head: it starts at the margin, or with two words, and is no whole
 * statement. Macros may wrap the name, so every word next to a parenthesis counts.
 */
const headLine = /^(?:[ \t]+(?!return\b|else\b)\w+[ \t*]+)?[\w*][^\n\r;={]*(?=[{\n\r]|\w;)/gm;
const wordAtParenthesis = /\b\w+(?=[ \t]*[()])/g;

/** A plain head, wherever on its line it stands. */
const wordBeforeBody = /\b\w+(?=\s*\((?:[^;{}()]|\([^;{}()]{0,200}\)){0,500}\)\s*\{)/g;

/**
 * The functions that a file may define, from a glance at its raw text. It is far cheaper than
 * preprocessing, and tells which few files of a project are worth that.
 */
export function likelyDefinitions(text: string): Set<string> {
  const heads = (text.match(headLine) ?? []).join('\n');
  const names = [heads.match(wordAtParenthesis) ?? [], text.match(wordBeforeBody) ?? []];
  return new Set(names.flat().map(detached));
}

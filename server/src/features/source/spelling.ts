import { longestQuotedCode } from '../../budgets';
import type { Token } from '../../preprocess/token';

const literalOrComment = /"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'|\/\*.*?\*\/|\/\/[^\r\n]*/gs;

/** Blanks out comments, and keeps every offset. */
export function withoutComments(code: string): string {
  return code.replace(literalOrComment, (found) => (found[0] === '/' ? blank(found) : found));
}

/** Blanks out comments, strings and character constants, and keeps every offset. */
export function withoutCommentsOrLiterals(code: string): string {
  return code.replace(literalOrComment, blank);
}

function blank(text: string): string {
  return ' '.repeat(text.length);
}

/** One line of bounded length, with nothing in it that a terminal would obey. */
export function shorten(code: string): string {
  const line = oneLine(code);
  if (line.length <= longestQuotedCode) return line;
  const kept = line.slice(0, longestQuotedCode - 1);
  return `${kept.replace(/[\uD800-\uDBFF]$/, '').trimEnd()}…`;
}

/** The same for an expression, which loses a call's arguments first if that is enough. */
export function shortenExpression(code: string): string {
  const line = oneLine(code);
  const outline = line.length > longestQuotedCode ? withoutArguments(line) : line;
  return outline.length <= longestQuotedCode ? outline : shorten(line);
}

function oneLine(code: string): string {
  return code
    .replace(/\\(\r\n|\r|\n)/g, '')
    .replace(/\s+/g, ' ')
    .replace(/\p{Cc}/gu, '\uFFFD')
    .trim();
}

const callWithArguments =
  /\b(?!(?:if|for|while|switch|return)\b)(\w+) ?\((?:[^()]|\((?:[^()]|\([^()]*\))*\))+\)/g;

/** The end of `lookup(table, key, &found) < 0` says more than its arguments do. */
function withoutArguments(line: string): string {
  const head = line.slice(0, 4 * longestQuotedCode);
  const calls = [...withoutCommentsOrLiterals(head).matchAll(callWithArguments)];
  const longest = calls.sort((a, b) => b[0].length - a[0].length).at(0);
  if (!longest) return line;
  const { 0: call, 1: name, index } = longest;
  return `${line.slice(0, index)}${name}(…)${line.slice(index + call.length)}`;
}

/** Writes out tokens that macros made, spaced as a person would and with `(x)` as `x`. */
export function spell(tokens: readonly Token[]): string {
  const shown = withoutLoneParentheses(tokens.slice(0, 4 * longestQuotedCode));
  return shown
    .map((token, index) => (hasSpaceBefore(shown, index) ? ' ' : '') + token.text)
    .join('');
}

function withoutLoneParentheses(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  tokens.forEach((token, index) => {
    const [before, open, inside] = [kept.at(-3), kept.at(-2), kept.at(-1)];
    const next = tokens.at(index + 1);
    const isLone = token.text === ')' && open?.text === '(' && inside && isWord(inside);
    const isCall = before && isWord(before);
    const isCast = next && (isWord(next) || next.text === '(');
    if (isLone && !isCall && !isCast) kept.splice(-2, 1);
    else kept.push(token);
  });
  return kept;
}

const noSpaceBefore = new Set([')', '[', ']', ',', ';', '.', '->']);
const noSpaceAfter = new Set(['(', '[', '.', '->', '!', '~']);
const alsoUnary = new Set(['-', '+', '*', '&', '++', '--']);

function hasSpaceBefore(tokens: readonly Token[], index: number): boolean {
  if (index === 0) return false;
  const { text } = tokens[index];
  const previous = tokens[index - 1];
  if (noSpaceBefore.has(text) || noSpaceAfter.has(previous.text)) return false;
  if (text === '(' || text === '++' || text === '--') {
    if (endsOperand(previous)) return false;
  }
  return !alsoUnary.has(previous.text) || endsOperand(tokens[index - 2]);
}

function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && (isWord(token) || token.text === ')' || token.text === ']');
}

function isWord(token: Token): boolean {
  return token.kind !== 'punctuator';
}

/** Recognizes where functions start, from tokens and layout alone. */
import { maxFunctionHeadLength } from '../budgets';
import type { Token } from '../preprocess/token';
import { isSoftKeyword, isTypeKeyword, keywordOf, looksLikeMacro } from './keywords';
import type { TopLevelRange } from './split';

/** Whether the token is the first of a line that is not indented. */
export function isAtMargin(tokens: readonly Token[], index: number): boolean {
  const { file, start, macro } = tokens[index];
  const offset = macro === undefined ? start : macro.start;
  if (offset > 0 && file.text[offset - 1] !== '\n' && file.text[offset - 1] !== '\r') return false;
  const previous = tokens[index - 1];
  return macro === undefined || previous?.file !== file || previous.macro?.start !== offset;
}

/** Whether a line at the margin starts like `type name(...) {`. */
export function startsFunction(tokens: readonly Token[], index: number): boolean {
  return wordsBeforeParameters(tokens, index).length >= 2;
}

/** Whether a function starts at `index` although the declaration at `start` has not ended. */
export function startsNewFunction(tokens: readonly Token[], start: number, index: number): boolean {
  const words = wordsBeforeParameters(tokens, index);
  if (words.length < 2) return false;
  const hasOwnType =
    words.some((word) => isTypeKeyword(keywordOf(word))) || words.filter(isPlainName).length >= 2;
  return hasOwnType && !mayPrecedeType(tokens, start, index - 1);
}

/**
 * A body that follows a `;` belongs to a K&R definition. Gives the place in `ranges` of its head:
 * a list of names with the first parameter's declaration after it.
 */
export function findOldStyleHead(
  tokens: readonly Token[],
  ranges: readonly TopLevelRange[],
): number | undefined {
  const lowest = Math.max(0, ranges.length - maxFunctionHeadLength);
  for (let place = ranges.length - 1; place >= lowest; place--) {
    const { start, end, bodyStart } = ranges[place];
    if (bodyStart !== undefined) return undefined;
    for (let index = start + 1; index < end; index++) {
      if (startsNamesAndDeclaration(tokens, index, end)) return place;
    }
  }
  return undefined;
}

function startsNamesAndDeclaration(tokens: readonly Token[], open: number, end: number): boolean {
  if (tokens[open].text !== '(') return false;
  const names = new Set<string>();
  let index = open;
  do {
    if (index + 2 >= end || tokens[index + 1].kind !== 'identifier') return false;
    names.add(tokens[index + 1].text);
    index += 2;
  } while (tokens[index].text === ',');
  if (tokens[index].text !== ')') return false;
  const rest = tokens.slice(index, Math.min(end, index + maxFunctionHeadLength));
  return rest.some(({ text }) => names.has(text) && !isReserved(text));
}

/** The words outside parentheses of a function's head that starts at the margin. Else none. */
function wordsBeforeParameters(tokens: readonly Token[], start: number): readonly string[] {
  if (tokens[start].kind !== 'identifier' || !isAtMargin(tokens, start)) return noWords;
  const words: string[] = [];
  const limit = Math.min(tokens.length, start + maxFunctionHeadLength);
  let depth = 0;
  let hasParameters = false;
  for (let index = start; index < limit; index++) {
    const { kind, text } = tokens[index];
    if (text === '{') return depth === 0 && tokens[index - 1].text === ')' ? words : noWords;
    if (text === ';' || text === '}') return noWords;
    if (text === '(') depth++;
    else if (text === ')') hasParameters ||= --depth === 0 && isPlainName(words[words.length - 1]);
    else if (depth > 0 || text === '*') continue;
    else if (kind !== 'identifier' || keywordOf(text)?.role === 'statement') return noWords;
    else if (hasParameters && keywordOf(text)?.role !== 'attribute-list') return noWords;
    else words.push(text);
  }
  return noWords;
}

const noWords: readonly string[] = [];

/** Whether the tokens up to `last` could be the first specifiers of the function that follows. */
function mayPrecedeType(tokens: readonly Token[], start: number, last: number): boolean {
  let index = last;
  if (tokens[last].text === ']') return tokens[last - 1]?.text === ']';
  for (let depth = 0; index > start && (depth > 0 || tokens[index].text === ')'); index--) {
    if (tokens[index].text === ')') depth++;
    else if (tokens[index].text === '(') depth--;
  }
  const { kind, text } = tokens[index];
  if (kind !== 'identifier') return false;
  if (isTypeKeyword(keywordOf(text))) return ['unsigned', 'signed', 'long', 'short'].includes(text);
  return !isPlainName(text);
}

function isPlainName(word: string): boolean {
  return keywordOf(word) === undefined && !looksLikeMacro(word);
}

function isReserved(word: string): boolean {
  return keywordOf(word) !== undefined && !isSoftKeyword(word);
}

/**
 * Tells declarations and types from expressions. With every header at hand the scopes decide. With
 * one missing, an undeclared name is judged by its position, and where two readings remain, the
 * one that claims less is taken.
 */
import { maxUnknownKeywords } from '../budgets';
import {
  declaratorSuffixes,
  isDecoration,
  isTypeKeyword,
  looksLikeMacro,
  memorySpaces,
  vendorWords,
} from './keywords';
import type { Reader } from './reader';

export type Context = 'file' | 'block' | 'member' | 'parameter' | 'type-name';

const afterDeclaredName = new Set([';', ',', '=', '[', ')', ':', '@']);

export function startsDeclaration(reader: Reader, start: number): boolean {
  const index = afterAttributes(reader, start);
  if (startsKnownSpecifiers(reader, index)) return true;
  if (!reader.isUndeclared(index)) return false;
  if (reader.text(index + 1) !== '(') {
    return startsKnownSpecifiers(reader, index + 1) || declaresName(reader, index + 1);
  }
  const after = reader.afterCall(index);
  const isPointerInParentheses = reader.text(index + 2) === '*' && reader.isUndeclared(index + 3);
  if (isPointerInParentheses && reader.text(after) === '(') return true;
  // `LIST_OF(node) *head;` declares a new name, where `FOREACH(p) *p = 0;` uses an old one.
  const name = afterPointers(reader, after);
  return (
    looksLikeMacro(reader.text(index)) &&
    reader.isUndeclared(name) &&
    afterDeclaredName.has(reader.text(name + 1))
  );
}

/** Whether a type name starts at `start`, which follows a `(` or a `,` inside an expression. */
export function startsTypeName(reader: Reader, start: number): boolean {
  if (reader.kind(start) !== 'identifier') return false;
  const index = afterAttributes(reader, start);
  if (startsKnownSpecifiers(reader, index)) return true;
  if (!reader.isUndeclared(index)) return false;
  if (reader.wasGuessedType(index) || startsKnownSpecifiers(reader, index + 1)) return true;
  const next = isMemorySpace(reader, index + 1) ? index + 2 : index + 1;
  if (reader.text(next) === '(') return reader.text(next + 1) + reader.text(next + 2) === '*)';
  const end = afterPointers(reader, next);
  return end > next && (reader.text(end) === ')' || reader.text(end) === ',');
}

/** Whether the `(` at `open` starts a cast or a compound literal. */
export function startsCast(reader: Reader, open: number): boolean {
  if (startsTypeName(reader, open + 1)) return true;
  if (reader.text(open + 2) !== ')' || !reader.isUndeclared(open + 1)) return false;
  const next = reader.text(open + 3);
  if (reader.kind(open + 3) !== 'punctuator') return next !== '';
  // Read as `N & x`, `(N)&x` would hide that the address of x is taken.
  if (next === '{' || next === '~' || next === '!' || next === '&') return true;
  if (next === '++' || next === '--') return reader.isName(open + 4);
  if (next !== '(' && next !== '*' && next !== '-' && next !== '+') return false;
  if (reader.text(open + 1).endsWith('_t')) return true;
  reader.guess('value', open + 1);
  return false;
}

/** What an undeclared name is that stands among specifiers before any type. */
export function roleBeforeType(reader: Reader, context: Context): 'type' | 'keyword' | 'name' {
  const index = reader.position;
  const text = reader.text();
  const hasArguments = reader.text(index + 1) === '(' && reader.text(index + 2) !== '*';
  if (hasArguments && !looksLikeMacro(text)) return context === 'parameter' ? 'type' : 'name';
  const after = hasArguments ? reader.afterCall(index) : index + 1;
  if (knownTypeFollows(reader, after)) {
    // In a body, a lone word before a declaration is more likely a statement being typed.
    return context !== 'block' || isKeywordLike(text) ? 'keyword' : 'type';
  }
  if (isVendorWord(text) && reader.isName(after)) return 'keyword';
  if (context !== 'file' && context !== 'block') return 'type';
  const next = afterDecorations(reader, after);
  const startsDeclarator =
    reader.canBeName(next) ||
    reader.text(next) === '*' ||
    (reader.text(next) === '(' && !hasArguments);
  return startsDeclarator ? 'type' : 'name';
}

/** Whether the word at the reader, where a declarator's name could stand, comes before the name. */
export function isKeywordBeforeName(reader: Reader, acceptsAnyWord = false): boolean {
  const index = reader.position;
  const text = reader.text();
  if (reader.kind(index + 1) === 'punctuator' && !'*('.includes(reader.text(index + 1)))
    return false;
  if (!(acceptsAnyWord || isKeywordLike(text)) || !reader.isName()) return false;
  if (!isVendorWord(text) && !reader.isUndeclared()) return false;
  if (reader.text(index + 1) === '(') {
    if (reader.text(index + 2) === '*' && reader.text(reader.afterCall(index)) === '(') return true;
    if (isNameList(reader, index + 1) && !vendorWords.has(text)) return false;
    const name = afterUnknownKeywords(reader, reader.afterCall(index));
    return reader.isName(name) && !declaratorSuffixes.has(reader.text(name));
  }
  const next = afterDecorations(reader, index + 1);
  if (reader.text(next) === '*' || isTypeKeyword(reader.keyword(next))) return true;
  if (!reader.isName(next) || reader.text(next) === '_at_') return false;
  // In `int count UNUSED;` the name comes first.
  const isSuffix = looksLikeMacro(reader.text(next)) && reader.text(next + 1) !== '(';
  const endsDeclarator = afterDeclaredName.has(reader.text(next + 1));
  return isVendorWord(text) || !(isSuffix && endsDeclarator);
}

/** Whether the parentheses at `open` hold a K&R list of one or more names. */
export function isNameList(reader: Reader, open: number): boolean {
  for (let index = open + 1; ; index += 2) {
    // After a first name, one such as `bool` is no keyword.
    const isName = index === open + 1 ? reader.isName(index) : reader.canBeName(index);
    if (!isName || reader.meaning(index) === 'type') return false;
    if (reader.text(index + 1) !== ',') return reader.text(index + 1) === ')';
  }
}

export function isVendorWord(text: string): boolean {
  return vendorWords.has(text) || memorySpaces.has(text);
}

export function startsKnownSpecifiers(reader: Reader, index: number): boolean {
  const keyword = reader.keyword(index);
  if (keyword === undefined) return reader.meaning(index) === 'type';
  return isTypeKeyword(keyword) || isDecoration(keyword);
}

export function startsStandardAttribute(reader: Reader, index: number): boolean {
  return reader.text(index) === '[' && reader.text(index + 1) === '[';
}

/** Passes over attributes and `__extension__`, which may stand before anything. */
export function afterAttributes(reader: Reader, index: number): number {
  for (;;) {
    const role = reader.keyword(index)?.role;
    if (role === 'extension') index++;
    else if (role === 'attribute-list' || reader.text(index) === '__pragma') {
      index = reader.afterCall(index);
    } else if (startsStandardAttribute(reader, index)) index = reader.afterBrackets(index);
    else return index;
  }
}

function afterDecorations(reader: Reader, start: number): number {
  let index = afterAttributes(reader, start);
  for (let keyword; isDecoration((keyword = reader.keyword(index)));) {
    const hasArguments = keyword?.role === 'modifier' && keyword.takesArguments;
    index = afterAttributes(reader, hasArguments ? reader.afterCall(index) : index + 1);
  }
  return index;
}

function afterPointers(reader: Reader, index: number): number {
  while (reader.text(index) === '*') index = afterDecorations(reader, index + 1);
  return index;
}

/** Whether a declarator starts at `index`, after an undeclared name at the start of a statement. */
function declaresName(reader: Reader, index: number): boolean {
  if (reader.isName(index)) return true;
  if (reader.text(index) !== '*') return false;
  const name = afterPointers(reader, index);
  if (reader.text(name) === '(') return reader.text(name + 1) === '*';
  return (
    reader.isName(name) && (afterDeclaredName.has(reader.text(name + 1)) || reader.isName(name + 1))
  );
}

/** Whether a type that we know comes after nothing but keywords, known or not. */
function knownTypeFollows(reader: Reader, start: number): boolean {
  const index = afterUnknownKeywords(reader, start);
  return isTypeKeyword(reader.keyword(index)) || reader.meaning(index) === 'type';
}

function afterUnknownKeywords(reader: Reader, start: number): number {
  let index = afterDecorations(reader, start);
  for (let words = 0; words < maxUnknownKeywords && reader.isUndeclared(index); words++) {
    if (!isKeywordLike(reader.text(index))) break;
    index = afterDecorations(reader, reader.afterCall(index));
  }
  return index;
}

function isKeywordLike(text: string): boolean {
  return looksLikeMacro(text) || memorySpaces.has(text);
}

function isMemorySpace(reader: Reader, index: number): boolean {
  return isVendorWord(reader.text(index)) && reader.text(index + 1) === '*';
}

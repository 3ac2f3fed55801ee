/** Where tokens, literals and comments end: C17 §6.4, and the line splices of §5.1.1.2. */
import type { TokenKind } from '../token';

export interface Scanned {
  readonly kind: TokenKind;
  readonly end: number;
}

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const SLASH = 0x2f;
export const BACKSLASH = 0x5c;
const STAR = 0x2a;
const DOT = 0x2e;

const BLANK = 1;
const LETTER = 2;
const DIGIT = 4;
const PUNCTUATION = 8;
/** May be the second character of a punctuator. */
const JOINS = 16;

const asciiClasses = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (' \t\v\f\0\x1a'.includes(character)) return BLANK;
  if (/[A-Za-z_$]/.test(character)) return LETTER;
  if (/\d/.test(character)) return DIGIT;
  if ('=+-<>&|#.:%'.includes(character)) return PUNCTUATION | JOINS;
  return '[](){}*~!/^?;,'.includes(character) ? PUNCTUATION : 0;
});

const longPunctuator =
  /%:%:|\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|<[:%]|[:%]>|%:|[-+*/%&|^<>=!]=/y;
const universalCharacter = /\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}/y;
const literalPrefix = /^(?:[LuU]|u8)$/;
/** Like gcc, we allow blanks between the backslash and the end of the line. */
const splices = /\\[ \t]*(?:\r\n?|\n)/g;

/** The token at `start`. Only a literal is followed across a line splice. */
export function scanToken(text: string, start: number): Scanned {
  const code = text.charCodeAt(start);
  const type = classOf(code);
  if (type === LETTER) return scanWord(text, start);
  if (type === DIGIT || (code === DOT && classAt(text, start + 1) === DIGIT)) {
    return { kind: 'number', end: numberEnd(text, start) };
  }
  if (type & PUNCTUATION) {
    const end = classAt(text, start + 1) & JOINS ? matchEnd(longPunctuator, text, start) : 0;
    return { kind: 'punctuator', end: end || start + 1 };
  }
  if (code === QUOTE || code === APOSTROPHE) return scanLiteral(text, start);
  if (matchEnd(universalCharacter, text, start)) return scanWord(text, start);
  return { kind: 'other', end: start + 1 };
}

function scanWord(text: string, start: number): Scanned {
  let end = start;
  while (end < text.length) {
    const code = text.charCodeAt(end);
    if (classOf(code) & (LETTER | DIGIT)) {
      end++;
    } else if (code === BACKSLASH && matchEnd(universalCharacter, text, end)) {
      end = universalCharacter.lastIndex;
    } else if (code === QUOTE || code === APOSTROPHE) {
      if (literalPrefix.test(text.slice(start, end))) return scanLiteral(text, end);
      break;
    } else {
      break;
    }
  }
  return { kind: 'identifier', end };
}

function numberEnd(text: string, start: number): number {
  let end = start + 1;
  while (end < text.length) {
    const character = text[end];
    const continues =
      classAt(text, end) & (LETTER | DIGIT) ||
      character === '.' ||
      ((character === '+' || character === '-') && 'eEpP'.includes(text[end - 1])) ||
      (character === "'" && classAt(text, end + 1) & (LETTER | DIGIT));
    if (!continues) break;
    end++;
  }
  return end;
}

/** A literal that is never closed takes the rest of its line, and is of the kind `other`. */
export function scanLiteral(text: string, start: number): Scanned {
  const quote = text.charCodeAt(start);
  let escaped = false;
  let end = afterSplices(text, start + 1);
  while (!isLineEnd(text, end)) {
    const code = text.charCodeAt(end);
    if (code === quote && !escaped) {
      return { kind: quote === QUOTE ? 'string' : 'character', end: end + 1 };
    }
    escaped = code === BACKSLASH && !escaped;
    end = afterSplices(text, end + 1);
  }
  return { kind: 'other', end };
}

/** Whether the apostrophe at `position` lies inside a number, as in `1'000`. */
export function isDigitSeparator(text: string, position: number): boolean {
  let start = position;
  while (start > 0 && classAt(text, start - 1) & (LETTER | DIGIT)) start--;
  return classAt(text, start) === DIGIT && (classAt(text, position + 1) & (LETTER | DIGIT)) !== 0;
}

/**
 * The end of the comment that the slash at `start` opens: `start` itself when it opens none, and
 * `undefined` when the comment is never closed.
 */
export function commentEnd(text: string, start: number): number | undefined {
  const second = afterSplices(text, start + 1);
  if (second >= text.length) return start;
  if (text.charCodeAt(second) === SLASH) {
    let end = second;
    while (!isLineEnd(text, end)) end = afterSplices(text, end + 1);
    return end;
  }
  if (text.charCodeAt(second) !== STAR) return start;
  for (let slash = second + 1; (slash = text.indexOf('/', slash + 1)) >= 0;) {
    const before = beforeSplices(text, slash) - 1;
    if (before > second && text.charCodeAt(before) === STAR) return slash + 1;
  }
  return undefined;
}

export function isBlank(code: number): boolean {
  return classOf(code) === BLANK;
}

/** The end of the text ends a line too. */
export function isLineEnd(text: string, position: number): boolean {
  if (position >= text.length) return true;
  const code = text.charCodeAt(position);
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** The start of the next line, from the end of one. */
export function afterLineEnd(text: string, position: number): number {
  const isPair = text.charCodeAt(position) === CARRIAGE_RETURN && text[position + 1] === '\n';
  return position + (isPair ? 2 : 1);
}

/** The first position from `position` on that is not part of a line splice. */
export function afterSplices(text: string, position: number): number {
  while (position < text.length && text.charCodeAt(position) === BACKSLASH) {
    let end = position + 1;
    while (text[end] === ' ' || text[end] === '\t') end++;
    if (end >= text.length || !isLineEnd(text, end)) break;
    position = afterLineEnd(text, end);
  }
  return position;
}

function beforeSplices(text: string, position: number): number {
  while (position > 0 && isLineEnd(text, position - 1)) {
    let start = position - (text.startsWith('\r\n', position - 2) ? 3 : 2);
    while (text[start] === ' ' || text[start] === '\t') start--;
    if (text[start] !== '\\') break;
    position = start;
  }
  return position;
}

export function withoutSplices(text: string): string {
  return text.includes('\\') ? text.replace(splices, '') : text;
}

export function countLineEnds(text: string): number {
  if (text.includes('\r')) return text.match(/\r\n?|\n/g)?.length ?? 0;
  let count = 0;
  for (let at = -1; (at = text.indexOf('\n', at + 1)) >= 0;) count++;
  return count;
}

/** V8 keeps a whole file alive for as long as a slice of it lives. This copies the slice out. */
export function detached(slice: string): string {
  return slice.length < 13 ? slice : [slice[0], slice.slice(1)].join('');
}

function classAt(text: string, position: number): number {
  return position < text.length ? classOf(text.charCodeAt(position)) : 0;
}

function classOf(code: number): number {
  if (code < 128) return asciiClasses[code];
  const isNoBreakSpace = code === 0xa0 || code === 0xfeff;
  return isNoBreakSpace ? BLANK : LETTER;
}

/** Zero when the sticky pattern does not match. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

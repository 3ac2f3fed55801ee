import type { Token } from '../preprocess/token';
import { keywordOf, looksLikeMacro } from './keywords';
import { findOldStyleHead, isAtMargin, startsFunction, startsNewFunction } from './landmarks';

/** One top-level declaration, as a range of the tokens that were split. */
export interface TopLevelRange {
  readonly start: number;
  /** One past the last token. */
  readonly end: number;
  /** For a function definition, the index of its body's `{`. */
  readonly bodyStart: number | undefined;
}

/**
 * Cuts tokens into top-level declarations. It needs no knowledge of typedef names. Where brackets
 * do not match, the layout of the text decides, so that the damage stays in one declaration.
 */
export function splitDeclarations(tokens: readonly Token[]): TopLevelRange[] {
  const splitter = new Splitter(tokens);
  for (let start = 0; start < tokens.length;) start = splitter.addNext(start);
  return splitter.ranges;
}

class Splitter {
  readonly ranges: TopLevelRange[] = [];
  private readonly areBracesBalanced: boolean;
  /** The place in `ranges` of the latest function. */
  private lastFunction = -1;

  constructor(private readonly tokens: readonly Token[]) {
    let depth = 0;
    for (const { text } of tokens) {
      if (text === '{') depth++;
      else if (text === '}') depth--;
    }
    this.areBracesBalanced = depth === 0;
  }

  /** Adds the declaration at `start`, and gives its end. */
  addNext(start: number): number {
    const { tokens } = this;
    let parentheses = 0;
    let isInitialized = false;
    for (let index = start; index < tokens.length; index++) {
      const { text } = tokens[index];
      if (text === ';') return this.add(start, index + 1);
      if (text === '}') return this.addStrayBrace(start, index);
      if (text === '(') parentheses++;
      else if (text === ')') parentheses--;
      else if (text === '=') isInitialized ||= parentheses === 0;
      else if (text === '{') {
        const { end, isClosed } = this.matchBraces(index);
        const isInExpression = isInitialized || (parentheses > 0 && tokens[end]?.text === ')');
        if (!isInExpression && !this.opensMembers(start, index))
          return this.addFunction(start, index, end);
        if (!isClosed) return this.add(start, end);
        index = end - 1;
      } else if (index > start && startsNewFunction(tokens, start, index))
        return this.add(start, index);
    }
    return this.add(start, tokens.length);
  }

  private add(start: number, end: number, bodyStart?: number): number {
    if (bodyStart !== undefined) this.lastFunction = this.ranges.length;
    this.ranges.push({ start, end, bodyStart });
    return end;
  }

  private addFunction(start: number, bodyStart: number, end: number): number {
    const head = start === bodyStart ? findOldStyleHead(this.tokens, this.ranges) : undefined;
    if (head === undefined) return this.add(start, end, bodyStart);
    return this.add(this.ranges.splice(head)[0].start, end, bodyStart);
  }

  /** A function that lost a `{` seems to end early, at an indented `}`. The rest is its own. */
  private addStrayBrace(start: number, index: number): number {
    const early = this.ranges[this.lastFunction];
    if (early === undefined || isAtMargin(this.tokens, early.end - 1))
      return this.add(start, index + 1);
    this.ranges.length = this.lastFunction;
    return this.add(early.start, index + 1, early.bodyStart);
  }

  /** Finds the end of the braces that open at `open`. They never reach into the next function. */
  private matchBraces(open: number): { end: number; isClosed: boolean } {
    const { tokens } = this;
    const isIndented = open + 1 < tokens.length && !isAtMargin(tokens, open + 1);
    // GNU C has nested functions, but nobody puts one at the margin of an indented body.
    const trustsLayout = isIndented || !this.areBracesBalanced;
    let depth = 0;
    let index = open;
    for (; index < tokens.length; index++) {
      const { text } = tokens[index];
      if (text === '{') depth++;
      else if (text === '}' && --depth === 0) return { end: index + 1, isClosed: true };
      else if (trustsLayout && startsFunction(tokens, index)) break;
    }
    return { end: isIndented ? this.endOfIndented(open, index) : index, isClosed: false };
  }

  /** Where unclosed braces were meant to end, so that the declarations after them are kept. */
  private endOfIndented(open: number, limit: number): number {
    const { tokens } = this;
    for (let index = open + 1; index < limit; index++) {
      if (!isAtMargin(tokens, index)) continue;
      const { kind, text } = tokens[index];
      if (text === '}') return index + 1;
      const isStatement = keywordOf(text)?.role === 'statement' || tokens[index + 1]?.text === ':';
      if (kind === 'identifier' && !isStatement) return index;
    }
    return limit;
  }

  /** Whether the `{` at `open` belongs to a `struct`, `union` or `enum`. */
  private opensMembers(start: number, open: number): boolean {
    const { tokens } = this;
    let depth = 0;
    for (let index = open - 1; index >= start; index--) {
      const { kind, text } = tokens[index];
      if (text === ')' || text === ']') depth++;
      else if (text === '[') depth--;
      else if (text === '(') {
        if (--depth === 0 && !this.isAttribute(index - 1)) return false;
      } else if (depth > 0) continue;
      else if (keywordOf(text)?.role === 'tag') return true;
      else if (kind !== 'identifier' && text !== ':') return false;
    }
    return false;
  }

  /** Whether the word at `index`, which has arguments, is no function's name. */
  private isAttribute(index: number): boolean {
    const text = this.tokens[index]?.text ?? '';
    if (keywordOf(text) !== undefined) return true;
    return looksLikeMacro(text) && keywordOf(this.tokens[index - 1]?.text ?? '')?.role === 'tag';
  }
}

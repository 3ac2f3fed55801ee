/** The oracle reads its programs itself, so that no fault of the product's front end can hide. */
import { assertMacro, macros, type Macro } from '../prelude';

/** Offsets into the program's file. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A token from a macro's body has the range of the outermost macro call. */
export interface Token extends Range {
  readonly text: string;
}

/** The text is not in the subset of C that the generator writes. Shrinking makes many such. */
export class Unreadable extends Error {}

const tokenPattern = /\d[\w.]*|\w+|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||\.\.\.|[-+*/%&|^<>=!]=|\S/g;

const knownMacros = new Map(Object.entries({ ...macros, assert: assertMacro }));

export function tokenize(text: string, offset: number): Token[] {
  const tokens = [...text.matchAll(tokenPattern)].map((match) => ({
    text: match[0],
    start: offset + match.index,
    end: offset + match.index + match[0].length,
  }));
  return expand(tokens);
}

function expand(tokens: readonly Token[], outermost?: Range): Token[] {
  const expanded: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const name = tokens[index];
    const macro = knownMacros.get(name.text);
    if (!macro) {
      expanded.push(name);
      continue;
    }
    const call = macro.parameters ? readArguments(tokens, index + 1) : { values: [], last: index };
    const range = outermost ?? { start: name.start, end: tokens[call.last].end };
    expanded.push(...substitute(macro, call.values, range));
    index = call.last;
  }
  return expanded;
}

function substitute(macro: Macro, values: readonly Token[][], range: Range): Token[] {
  if (values.length !== (macro.parameters?.length ?? 0)) throw new Unreadable('macro arguments');
  return [...macro.body.matchAll(tokenPattern)].flatMap(([text]) => {
    const position = macro.parameters?.indexOf(text) ?? -1;
    if (position >= 0) return expand(values[position], range);
    return [{ text, start: range.start, end: range.end }];
  });
}

function readArguments(tokens: readonly Token[], open: number) {
  const values: Token[][] = [[]];
  let depth = 0;
  for (let index = open + 1; index < tokens.length; index++) {
    const token = tokens[index];
    if (token.text === ')' && depth-- === 0) return { values, last: index };
    if (token.text === '(') depth++;
    if (token.text === ',' && depth === 0) values.push([]);
    else values.at(-1)!.push(token);
  }
  throw new Unreadable('a macro call does not end');
}

export class TokenReader {
  index = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): string | undefined {
    return this.tokens[this.index + ahead]?.text;
  }

  next(): Token {
    if (this.index >= this.tokens.length) throw new Unreadable('the text ends early');
    return this.tokens[this.index++];
  }

  take(text: string): boolean {
    if (this.peek() !== text) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) throw new Unreadable(`expected ${text} before ${this.peek()}`);
  }

  /** What covers the tokens read since `first`. */
  rangeFrom(first: number): Range {
    const tokens = this.tokens.slice(first, this.index);
    return {
      start: Math.min(...tokens.map((token) => token.start)),
      end: Math.max(...tokens.map((token) => token.end)),
    };
  }

  textFrom(first: number): string {
    const tokens = this.tokens.slice(first, this.index);
    return tokens.map((token) => token.text).join(' ');
  }
}

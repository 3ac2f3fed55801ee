import type { Token } from '../../preprocess/token';
import type { TopLevelNode } from '../../syntax/declaration';
import { type DeclaredName, declaredNames, type FileScope } from '../../syntax/names';
import type { Parser } from '../../syntax/parse';
import { ScopeAnswers } from './scope-answers';

/** A declaration as parsed without a function's body. Equal keys mean equal trees. */
export interface Head {
  readonly key: string;
  readonly node: TopLevelNode;
}

/** One top-level declaration. A header's are shared by all the units that include it. */
export class Declaration {
  private scanned: { answers: ScopeAnswers; names: readonly DeclaredName[] } | undefined;
  private parsed: (Head & { answers: ScopeAnswers }) | undefined;

  constructor(
    readonly tokens: readonly Token[],
    /** For a function definition, the index of its body's `{`. */
    readonly bodyStart: number | undefined,
  ) {}

  declaredNames(scope: FileScope): readonly DeclaredName[] {
    if (!this.scanned?.answers.holdIn(scope)) {
      const answers = new ScopeAnswers();
      this.scanned = { answers, names: namesOrNone(this.tokens, answers.recording(scope)) };
    }
    return this.scanned.names;
  }

  head(parser: Parser, scope: FileScope): Head {
    if (!this.parsed?.answers.holdIn(scope)) {
      const answers = new ScopeAnswers();
      const node = parser.parseWithoutBody(this.tokens, answers.recording(scope));
      const words = this.tokens.slice(0, this.headLength).map(spelling);
      this.parsed = { answers, node, key: [words.join(' '), answers].join('\n') };
    }
    return this.parsed;
  }

  /** Whether such a word stands outside all brackets. */
  hasSpecifier(word: RegExp): boolean {
    let depth = 0;
    for (const { text } of this.tokens.slice(0, this.headLength)) {
      if (text === '(' || text === '{') depth++;
      else if (text === ')' || text === '}') depth--;
      else if (depth === 0 && word.test(text)) return true;
    }
    return false;
  }

  /** Whether the two declare the same to the rest of the file. */
  hasSameHead(other: Declaration): boolean {
    if (this === other) return true;
    const isSameShape = this.bodyStart === other.bodyStart && this.headLength === other.headLength;
    return isSameShape && allMatch(this.tokens, other.tokens, this.headLength, isSameWord);
  }

  /** Whether all that was found out about the other holds for this one too. */
  isSame(other: Declaration): boolean {
    if (this === other) return true;
    const { tokens } = this;
    if (tokens.length !== other.tokens.length || tokens.some(startsAssemblyLine)) return false;
    return allMatch(tokens, other.tokens, tokens.length, isSameUse);
  }

  private get headLength(): number {
    return this.bodyStart ?? this.tokens.length;
  }
}

/** An internal error must cost no more than this declaration. */
function namesOrNone(tokens: readonly Token[], scope: FileScope): readonly DeclaredName[] {
  try {
    return declaredNames(tokens, scope);
  } catch {
    return [];
  }
}

function spelling({ text, packing }: Token): string {
  return packing === undefined ? text : `${text}\n${packing}`;
}

function allMatch(
  first: readonly Token[],
  second: readonly Token[],
  length: number,
  match: (a: Token, b: Token) => boolean,
): boolean {
  for (let index = 0; index < length; index++) {
    if (!match(first[index], second[index])) return false;
  }
  return true;
}

function isSameWord(a: Token, b: Token): boolean {
  return a.text === b.text && a.packing === b.packing;
}

/** Some rules keep quiet about what a macro made. */
function isSameUse(a: Token, b: Token): boolean {
  const isSameOrigin = a.fromMacroBody === b.fromMacroBody && a.macro?.name === b.macro?.name;
  return isSameWord(a, b) && isSameOrigin;
}

/** MSVC's assembly ends at a line break, which no token shows. */
function startsAssemblyLine({ text }: Token, index: number, tokens: readonly Token[]): boolean {
  const isKeyword = text === '__asm' || text === '_asm';
  return isKeyword && !/^(?:\(|_*volatile)/.test(tokens[index + 1]?.text ?? '');
}

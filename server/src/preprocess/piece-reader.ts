import { maxUnitTokens } from '../budgets';
import { Directives } from './directives/directives';
import { currentPacking } from './directives/pragmas';
import type { Document } from './document';
import { InvalidInput } from './failure';
import { expandBuiltIn } from './macros/built-in-macros';
import { Expander, type ExpanderSource } from './macros/expander';
import { hideLineArguments } from './macros/line-arguments';
import type { MacroTable } from './macros/macro-table';
import type { Notice } from './notice';
import type { Answer, Ending, Piece, PieceNotice, Question } from './piece';
import {
  type Anchor,
  gapToken,
  type Lexeme,
  LINE_NUMBER,
  PACKING_SHIFT,
  type Stretch,
} from './text/lexeme';
import { Lexer } from './text/lexer';
import { countLineEnds } from './text/scan';

/** Where in a translation unit a piece starts. */
export interface Surroundings {
  readonly document: Document;
  readonly offset: number;
  readonly conditionals: number;
  readonly earlierSteps: number;
  /** Whether `__LINE__` keeps its name where it is a function's argument. */
  readonly hidesLineArguments: boolean;
  answer(question: Question): Answer['value'];
}

/** Preprocesses one piece of a file. */
export class PieceReader implements ExpanderSource {
  readonly lexer: Lexer;
  readonly expander: Expander;
  /** Set by a directive that ends the piece. */
  ending: Ending | undefined;
  /** Whether `defined` is an operator at present. */
  inCondition = false;
  private readonly anchor: Anchor;
  private readonly directives: Directives;
  private readonly tokens: Lexeme[] = [];
  private readonly notices: PieceNotice[] = [];
  private readonly answers: Answer[] = [];
  private braces = 0;
  private outermostBrace = 0;
  private atLineStart = true;
  private lineHasClosed = false;
  private givenBack: Lexeme | undefined;
  /** How far lines have been counted for `__LINE__`, and how many there were. */
  private counted: { to: number; lines: number } | undefined;

  constructor(
    readonly table: MacroTable,
    private readonly surroundings: Surroundings,
  ) {
    const { document, offset, conditionals, earlierSteps } = surroundings;
    this.anchor = { document, offset };
    this.lexer = new Lexer(document.text, this.anchor, table);
    this.expander = new Expander(table, this, earlierSteps);
    this.directives = new Directives(this, conditionals);
  }

  read(): Piece {
    const { anchor, lexer, tokens, surroundings } = this;
    const macros = this.table.startRecording();
    while (!this.expandToEnd());
    if (this.counted && (!surroundings.hidesLineArguments || !hideLineArguments(tokens))) {
      this.dependOnLine();
    }
    if (lexer.unclosedComment !== undefined) {
      const from = lexer.unclosedComment - anchor.offset;
      this.report('invalid', 'This comment is never closed.', { anchor, from, to: from + 2 });
    }
    return {
      tokens,
      braces: this.braces,
      anchor,
      length: lexer.position - anchor.offset,
      lines: this.linesBetween(0, lexer.position - anchor.offset),
      conditionalsBefore: surroundings.conditionals,
      conditionalsAfter: this.directives.conditionals.depth,
      macros,
      answers: this.answers,
      notices: this.notices,
      steps: this.expander.steps,
      ending: this.ending,
    };
  }

  /** Whether reading has come to the inside of a function's body, as against a type or a table. */
  get isInFunction(): boolean {
    if (this.braces <= 0) return false;
    const before = this.tokens[this.outermostBrace - 1]?.text ?? ';';
    return before === ')' || before === ';';
  }

  next(): Lexeme | undefined {
    const token = this.givenBack ?? this.nextInFile(true);
    this.givenBack = undefined;
    return token;
  }

  /** A call that is still being typed would swallow the file, so its block's `}` ends it. */
  nextArgumentToken(braces: number): Lexeme | undefined {
    const token = this.nextInFile(false);
    if (braces > 0 || token?.text !== '}') return token;
    if (!this.lexer.startsLine(token) && !this.lexer.seesLineEnd()) return token;
    this.givenBack = token;
    return undefined;
  }

  seesParenthesis(): boolean {
    return this.lexer.seesParenthesis();
  }

  builtIn(token: Lexeme): readonly Lexeme[] | undefined {
    return expandBuiltIn(token, this);
  }

  /** The piece is replayed only where the question gets the same answer. */
  ask(question: Question): Answer['value'] {
    const value = this.surroundings.answer(question);
    const isRepeat = !('header' in question) && this.hasAsked(question.kind);
    if (!isRepeat) this.answers.push({ question, value });
    return value;
  }

  dependOnLine(): void {
    this.ask({ kind: 'line' });
  }

  lineOf(site: Stretch): number {
    const { to, lines } = this.counted ?? { to: 0, lines: 0 };
    const more =
      site.from < to ? -this.linesBetween(site.from, to) : this.linesBetween(to, site.from);
    this.counted = { to: site.from, lines: lines + more };
    return Number(this.surroundings.answer({ kind: 'line' })) + lines + more;
  }

  /** The rest of a directive's line, with its macros replaced. */
  expandLine(line: readonly Lexeme[] = this.lexer.restOfLine()): readonly Lexeme[] {
    const tokens = this.expander.expandAll(line);
    if (tokens.some((token) => token.has(LINE_NUMBER))) this.dependOnLine();
    return tokens;
  }

  /** From a token to where reading has come. */
  stretchFrom({ anchor, from }: Stretch): Stretch {
    return { anchor, from, to: this.lexer.position - anchor.offset };
  }

  report(kind: Notice['kind'], message: string, { anchor, from, to }: Stretch): void {
    this.notices.push({ kind, message, site: { anchor, from, to } });
  }

  emit(token: Lexeme): void {
    const { text } = token;
    if (token.kind === 'punctuator') {
      if (text === '{' && this.braces === 0) this.outermostBrace = this.tokens.length;
      if (text === '{') this.braces++;
      else if (text === '}') this.braces--;
    } else if (text === 'struct' || text === 'union') {
      token = token.withFlags(token.flags | (currentPacking(this.table) << PACKING_SHIFT));
    }
    token.macro = this.expander.call;
    this.tokens.push(token);
  }

  /** False when a macro call failed on the way, which leaves a gap. */
  private expandToEnd(): boolean {
    const { expander, tokens } = this;
    try {
      for (let token = expander.next(); token; token = expander.next()) {
        this.emit(token);
        if (tokens.length > maxUnitTokens) break;
      }
      return true;
    } catch (error) {
      const { call } = expander;
      if (!(error instanceof InvalidInput) || !call) throw error;
      while (tokens.at(-1)?.macro === call) {
        const text = tokens.pop()?.text;
        if (text === '{' || text === '}') this.braces += text === '{' ? -1 : 1;
      }
      this.report(error.kind, error.message, call);
      this.emit(gapToken(call));
      return false;
    } finally {
      expander.abandon();
    }
  }

  private nextInFile(mayStop: boolean): Lexeme | undefined {
    const { lexer } = this;
    for (;;) {
      const token = lexer.next();
      if (!token) {
        if (!lexer.nextLine() || (mayStop && this.isComplete())) return undefined;
        this.atLineStart = true;
        this.lineHasClosed = false;
      } else if (!this.atLineStart) {
        return token;
      } else if (token.text === '#') {
        this.directives.run(token, !mayStop);
      } else {
        this.atLineStart = false;
        this.lineHasClosed = token.text === '}' && lexer.startsLine(token);
        return token;
      }
    }
  }

  /** A `}` in the first column ends a piece too, lest one missing brace make the file one piece. */
  private isComplete(): boolean {
    if (this.ending) return true;
    if (this.tokens.length === 0 || (this.braces > 0 && !this.lineHasClosed)) return false;
    const { text } = this.tokens[this.tokens.length - 1];
    return text === ';' || text === '}';
  }

  private hasAsked(kind: Question['kind']): boolean {
    return this.answers.some(({ question }) => question.kind === kind);
  }

  private linesBetween(from: number, to: number): number {
    const { document, offset } = this.anchor;
    return countLineEnds(document.file.text.slice(offset + from, offset + to));
  }
}

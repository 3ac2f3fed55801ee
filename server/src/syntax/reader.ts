import { maxSyntaxNesting } from '../budgets';
import type { Span, Token } from '../preprocess/token';
import type { Guess, Name } from './declaration';
import { isSoftKeyword, keywordOf, type Keyword } from './keywords';
import type { DeclaredName, FileScope } from './names';
import { Outline } from './outline';
import { Scopes, type Meaning } from './scopes';
import { nestedTooDeeply, Trouble } from './trouble';

/** How much of a declaration is read: `head` leaves out a body, `names` braced initializers too. */
export type Extent = 'whole' | 'head' | 'names';

/** A position in the tokens of one top-level declaration, and what is known there. */
export class Reader {
  position = 0;
  readonly outline = new Outline();
  readonly scopes: Scopes;
  /** The first guess of each kind about each name. */
  readonly guesses = new Map<string, Guess>();
  /** The names declared in the scopes that are open. Kept only when `extent` is `names`. */
  readonly declared: DeclaredName[] = [];
  private depth = 0;

  constructor(
    readonly tokens: readonly Token[],
    fileScope: FileScope,
    readonly extent: Extent,
  ) {
    this.scopes = new Scopes(fileScope);
  }

  /** The empty string past the end. */
  text(index = this.position): string {
    return index < this.tokens.length ? this.tokens[index].text : '';
  }

  kind(index = this.position): Token['kind'] | undefined {
    return index < this.tokens.length ? this.tokens[index].kind : undefined;
  }

  keyword(index = this.position): Keyword | undefined {
    if (this.kind(index) !== 'identifier') return undefined;
    const text = this.tokens[index].text;
    const keyword = keywordOf(text);
    if (keyword === undefined || !isSoftKeyword(text)) return keyword;
    return this.scopes.meaningOf(text) === undefined ? keyword : undefined;
  }

  /** Whether the token is an identifier and no keyword. */
  isName(index = this.position): boolean {
    return this.kind(index) === 'identifier' && this.keyword(index) === undefined;
  }

  /** Whether the token could be the name of a member, tag, label or new declaration. */
  canBeName(index = this.position): boolean {
    const text = this.text(index);
    return this.kind(index) === 'identifier' && (!keywordOf(text) || isSoftKeyword(text));
  }

  meaning(index = this.position): Meaning {
    return this.isName(index) ? this.scopes.meaningOf(this.tokens[index].text) : undefined;
  }

  isUndeclared(index = this.position): boolean {
    return this.isName(index) && this.scopes.meaningOf(this.tokens[index].text) === undefined;
  }

  /** The index after the bracket that closes the one at `index`, or the end if none does. */
  afterBrackets(index: number): number {
    let depth = 0;
    for (; index < this.tokens.length; index++) {
      const text = this.tokens[index].text;
      if (text === '(' || text === '[' || text === '{') depth++;
      else if ((text === ')' || text === ']' || text === '}') && --depth === 0) return index + 1;
    }
    return index;
  }

  /** The index after the word at `index` and its parenthesized arguments, if it has any. */
  afterCall(index: number): number {
    return this.text(index + 1) === '(' ? this.afterBrackets(index + 1) : index + 1;
  }

  accept(text: string): boolean {
    if (this.text() !== text) return false;
    this.position++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`'${text}'`);
  }

  /** Passes the expected token on to the outline. */
  copy(text: string, spelling = text): void {
    this.expect(text);
    this.outline.add(spelling, this.position - 1, this.position - 1);
  }

  readName(): Name {
    if (!this.canBeName()) throw this.expected('a name');
    return this.nameAt(this.position++);
  }

  nameAt(index: number): Name {
    return { text: this.text(index), span: { first: index, last: index } };
  }

  /** From `first` to the last token read. Where none was, the token at `first`. */
  spanFrom(first: number): Span {
    return { first, last: Math.max(first, this.position - 1) };
  }

  declare(name: Name, kind: DeclaredName['kind']): void {
    if (kind !== 'tag') this.scopes.declare(name.text, kind === 'typedef' ? 'type' : 'value');
    if (this.extent !== 'names') return;
    this.declared.push({ name: name.text, kind, token: name.span.first });
  }

  guess(kind: Guess['kind'], index: number): void {
    const key = `${kind} ${this.text(index)}`;
    if (!this.guesses.has(key)) this.guesses.set(key, { kind, name: this.nameAt(index) });
  }

  /** Whether the name was taken for a type somewhere before `index`. */
  wasGuessedType(index: number): boolean {
    const first = this.guesses.get(`type ${this.text(index)}`);
    return first !== undefined && first.name.span.first < index;
  }

  /** Every recursion of the reader passes through here, and through `leave` on its way back. */
  enter(): void {
    if (++this.depth > maxSyntaxNesting) throw nestedTooDeeply(this.here());
  }

  leave(): void {
    this.depth--;
  }

  /** Runs `read`, and if that meets a syntax error, goes back and gives undefined. */
  attempt<Result>(read: () => Result): Result | undefined {
    const { position, depth } = this;
    const scope = this.scopes.open();
    const restoreOutline = this.outline.checkpoint();
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Trouble) || error.node.cause === 'limit') throw error;
      this.position = position;
      this.depth = depth;
      this.scopes.close(scope);
      restoreOutline();
      return undefined;
    }
  }

  expected(what: string): Trouble {
    if (this.position >= this.tokens.length) return this.trouble(`expected ${what} at the end`);
    const text = this.text();
    const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
    return this.trouble(`expected ${what} before '${shown}'`);
  }

  trouble(message: string): Trouble {
    return new Trouble(this.here(), message);
  }

  private here(): Span {
    const index = Math.max(0, Math.min(this.position, this.tokens.length - 1));
    return { first: index, last: index };
  }
}

import { InvalidInput } from '../failure';
import { type Lexeme, LINE_NUMBER, madeToken, SPACE_BEFORE, spell } from '../text/lexeme';
import type { Stretch } from '../text/lexeme';
import { tokenize } from '../text/lexer';
import type { Definition, Part } from './definition';
import type { MacroTable } from './macro-table';

export interface SubstitutionHost {
  readonly table: MacroTable;
  expandAll(tokens: readonly Lexeme[]): readonly Lexeme[];
  spend(steps: number): void;
  /** A line number became part of another token. */
  dependOnLine(): void;
}

/** Puts one call's arguments into a macro's body, and applies `#` and `##`: C17 §6.10.3.1 to 3. */
export class Substitution {
  private readonly expanded: (readonly Lexeme[] | undefined)[] = [];
  private output: Lexeme[] = [];
  /** Whether the last part made no token, so that a `##` after it has nothing on its left. */
  private placemarker = true;
  /** The space before a part that made no token goes to the next token. */
  private spacePending = false;

  constructor(
    private readonly definition: Definition,
    private readonly given: readonly (readonly Lexeme[])[],
    private readonly site: Stretch,
    private readonly host: SubstitutionHost,
  ) {}

  run(): Lexeme[] {
    this.addParts(this.definition.body, false);
    return this.output;
  }

  private addParts(parts: readonly Part[], firstPasted: boolean): void {
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      const pasted = part.pasted || (index === 0 && firstPasted);
      if (!pasted && index > 0) this.spacePending ||= part.spaceBefore;

      if (part.stringified) {
        this.addTokens([this.stringify(part)], pasted);
      } else if (part.optional) {
        if (part.optional.length > 0 && this.hasVariableArguments()) {
          this.addParts(part.optional, pasted);
        } else {
          this.addTokens([], pasted);
        }
      } else if (part.parameter === undefined) {
        this.addTokens([part.token.madeAt(this.site)], pasted);
      } else if (this.isCommaBeforeVariableArguments(parts[index - 1], part)) {
        this.addAfterComma(part, part.parameter);
      } else {
        const raw = part.pasted || parts[index + 1]?.pasted;
        this.addTokens(raw ? this.raw(part.parameter) : this.argument(part.parameter), pasted);
      }
    }
  }

  private addTokens(tokens: readonly Lexeme[], pasted: boolean): void {
    if (tokens.length === 0) {
      this.placemarker ||= !pasted;
      return;
    }
    this.host.spend(tokens.length);
    const { output } = this;
    if (pasted && !this.placemarker) {
      output[output.length - 1] = this.paste(output[output.length - 1], tokens[0]);
    } else {
      output.push(tokens[0].withSpace(this.spacePending));
    }
    for (let index = 1; index < tokens.length; index++) output.push(tokens[index]);
    this.placemarker = false;
    this.spacePending = false;
  }

  private isCommaBeforeVariableArguments(previous: Part | undefined, part: Part): boolean {
    const { variadic, parameters = [] } = this.definition;
    if (!variadic || part.parameter !== parameters.length - 1) return false;
    return previous?.token.text === ',' && (part.pasted || this.host.table.isDefined('_MSC_VER'));
  }

  /** gcc drops the comma of `, ## __VA_ARGS__` when there is no argument; MSVC needs no `##`. */
  private addAfterComma(part: Part, parameter: number): void {
    const tokens = part.pasted ? this.raw(parameter) : this.argument(parameter);
    const isGiven = parameter < this.given.length && parameter > 0;
    if (tokens.length === 0 && !(isGiven && part.pasted)) this.output.pop();
    if (part.pasted) this.spacePending = tokens[0]?.has(SPACE_BEFORE) ?? false;
    this.addTokens(tokens, false);
  }

  private hasVariableArguments(): boolean {
    return this.argument((this.definition.parameters?.length ?? 0) - 1).length > 0;
  }

  private raw(parameter: number): readonly Lexeme[] {
    return this.given[parameter] ?? [];
  }

  private argument(parameter: number): readonly Lexeme[] {
    return (this.expanded[parameter] ??= this.host.expandAll(this.raw(parameter)));
  }

  private stringify(part: Part): Lexeme {
    const tokens = part.parameter === undefined ? this.optional(part) : this.raw(part.parameter);
    this.consume(tokens);
    return madeToken('string', `"${spell(tokens, escaped)}"`, this.site);
  }

  private optional(part: Part): Lexeme[] {
    const definition = { ...this.definition, body: [{ ...part, stringified: false }] };
    return new Substitution(definition, this.given, this.site, this.host).run();
  }

  private paste(left: Lexeme, right: Lexeme): Lexeme {
    this.consume([left, right]);
    const tokens = tokenize(left.spelling + right.spelling, this.host.table);
    if (tokens.length !== 1) {
      throw new InvalidInput(`Pasting \`${left.text}\` and \`${right.text}\` makes no token.`);
    }
    return tokens[0].withSpace(left.has(SPACE_BEFORE)).madeAt(this.site);
  }

  /** Text can double at each level just as tokens can, so its length is paid for too. */
  private consume(tokens: readonly Lexeme[]): void {
    for (const token of tokens) {
      this.host.spend(1 + (token.text.length >> 3));
      if (token.has(LINE_NUMBER)) this.host.dependOnLine();
    }
  }
}

function escaped(token: Lexeme): string {
  const isLiteral = token.kind === 'string' || token.kind === 'character';
  return isLiteral ? token.text.replace(/["\\]/g, '\\$&') : token.spelling;
}

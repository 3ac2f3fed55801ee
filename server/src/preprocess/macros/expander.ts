import {
  maxMacroArgumentNesting,
  maxMacroCallSteps,
  maxUnitMacroSteps,
  smallMacroCallSteps,
} from '../../budgets';
import { InvalidInput } from '../failure';
import { type Anchor, type Lexeme, PAINTED, SPACE_BEFORE, type Stretch } from '../text/lexeme';
import type { MacroCall } from '../token';
import { type Definition, parseDefinition } from './definition';
import { BUILT_IN, type Macro } from './macro';
import type { MacroTable } from './macro-table';
import { Substitution, type SubstitutionHost } from './substitution';

/** The file that lies under all expansions. */
export interface ExpanderSource {
  /** The next token for which no macro call is waiting, unless this is a good place to stop. */
  next(): Lexeme | undefined;
  /** The next token of a macro call, inside which `braces` are open. */
  nextArgumentToken(braces: number): Lexeme | undefined;
  seesParenthesis(): boolean;
  /** What a macro such as `__LINE__` stands for here, or `undefined` to leave its name. */
  builtIn(token: Lexeme): readonly Lexeme[] | undefined;
  dependOnLine(): void;
}

/** Tokens that are read before the file goes on. */
interface Context {
  readonly tokens: readonly Lexeme[];
  index: number;
  /** The macro that made them. Without one they are expanded alone, and nothing follows them. */
  readonly macro: Macro | undefined;
}

class OutermostCall implements MacroCall, Stretch {
  constructor(
    readonly name: string,
    readonly anchor: Anchor,
    readonly from: number,
    public to: number,
  ) {}

  get start(): number {
    return this.anchor.offset + this.from;
  }

  get end(): number {
    return this.anchor.offset + this.to;
  }
}

/** Replaces macros and scans the result again: C17 §6.10.3. */
export class Expander implements SubstitutionHost {
  /** The call in the file that the latest token came out of. */
  call: OutermostCall | undefined = undefined;
  steps = 0;
  private stepLimit = 0;
  private nesting = 0;
  private spacePending = false;
  private readonly contexts: Context[] = [];

  /** `earlierSteps` are those that the translation unit has spent before. */
  constructor(
    readonly table: MacroTable,
    private readonly source: ExpanderSource,
    private readonly earlierSteps: number,
  ) {}

  /** Whether an argument or a directive is being expanded by itself. */
  get isNested(): boolean {
    return this.nesting > 0;
  }

  /** The next fully expanded token. After an `InvalidInput`, call `abandon` and go on. */
  next(): Lexeme | undefined {
    for (;;) {
      let token: Lexeme | undefined;
      const context = this.currentContext();
      if (context) {
        token = this.takeFrom(context);
      } else {
        this.call = undefined;
        this.spacePending = false;
        token = this.source.next();
      }
      if (!token?.name || token.has(PAINTED)) return token;
      const macro = this.table.lookUp(token.name);
      if (!macro || !this.enter(macro, token)) return token;
    }
  }

  /** Expands an argument, or the line of a directive, by itself. */
  expandAll(tokens: readonly Lexeme[]): readonly Lexeme[] {
    if (!tokens.some((token) => token.name && this.table.lookUp(token.name))) return tokens;
    if (this.nesting >= maxMacroArgumentNesting) {
      const message = `Macro calls are nested more than ${maxMacroArgumentNesting} deep.`;
      throw new InvalidInput(message, 'limit');
    }
    if (!this.call && this.nesting === 0) this.renewAllowance();

    const depth = this.contexts.length;
    const output: Lexeme[] = [];
    this.contexts.push({ tokens, index: 0, macro: undefined });
    this.nesting++;
    try {
      for (let token = this.next(); token; token = this.next()) output.push(token);
    } finally {
      this.nesting--;
      this.spacePending = false;
      this.unwind(depth);
    }
    return output;
  }

  /** Drops what is left of a call that failed. */
  abandon(): void {
    this.unwind(0);
  }

  /** The next token as it stands. */
  nextUnexpanded(braces = 0): Lexeme | undefined {
    const context = this.currentContext();
    if (context) {
      this.spend(1);
      return this.takeFrom(context);
    }
    const token = this.source.nextArgumentToken(braces);
    if (token && this.call) this.call.to = token.to;
    // What the user typed costs in proportion to the file, so it may be read a few times for free.
    this.stepLimit += 4;
    return token;
  }

  /** The tokens between the parentheses that come next, for an operator such as `_Pragma`. */
  operand(operator: Lexeme): readonly Lexeme[] {
    if (!this.seesParenthesis()) throw new InvalidInput(`\`${operator.text}\` needs an operand.`);
    return this.collect(operator, 1).given[0];
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= this.stepLimit) return;
    const subject = this.call ? `The macro \`${this.call.name}\`` : 'A macro in this directive';
    throw new InvalidInput(`${subject} expands to too much text, and was left out.`, 'limit');
  }

  dependOnLine(): void {
    this.source.dependOnLine();
  }

  /** Starts to read a macro's expansion. False when its name is no call here. */
  private enter(macro: Macro, name: Lexeme): boolean {
    const isOutermost = this.contexts.length === 0;
    if (isOutermost) {
      this.call = new OutermostCall(name.text, name.anchor, name.from, name.to);
      this.renewAllowance();
    }
    const tokens = macro.source === BUILT_IN ? this.source.builtIn(name) : this.expand(macro, name);
    if (!tokens) {
      if (isOutermost) this.call = undefined;
      return false;
    }
    macro.active = true;
    this.contexts.push({ tokens, index: 0, macro });
    this.spacePending = name.has(SPACE_BEFORE);
    return true;
  }

  private expand(macro: Macro, name: Lexeme): Lexeme[] | undefined {
    const definition = (macro.definition ??= parseDefinition(name.text, macro.source, this.table));
    if (!definition.parameters) return new Substitution(definition, [], name, this).run();
    if (!this.seesParenthesis()) return undefined;

    const most = definition.variadic ? definition.parameters.length : Infinity;
    const { given, close } = this.collect(name, most);
    checkCount(name, definition, given);
    const from = Math.min(name.from, close.from);
    const site = { anchor: name.anchor, from, to: Math.max(name.to, close.to) };
    return new Substitution(definition, given, site, this).run();
  }

  /** Reads a call's parentheses. Past `most` arguments, commas belong to the last. */
  private collect(name: Lexeme, most: number): { given: Lexeme[][]; close: Lexeme } {
    this.nextUnexpanded();
    let current: Lexeme[] = [];
    const given = [current];
    let depth = 0;
    let braces = 0;
    for (let token; (token = this.nextUnexpanded(braces));) {
      if (token.kind === 'punctuator') {
        const { text } = token;
        if (text === ')' && depth === 0) return { given, close: token };
        if (text === ',' && depth === 0 && given.length < most) {
          given.push((current = []));
          continue;
        }
        if (text === '(') depth++;
        else if (text === ')') depth--;
        else if (text === '{') braces++;
        else if (text === '}') braces--;
      }
      current.push(token);
    }
    throw new InvalidInput(`The call of the macro \`${name.text}\` has no closing \`)\`.`);
  }

  private seesParenthesis(): boolean {
    const context = this.currentContext();
    return context ? context.tokens[context.index]?.text === '(' : this.source.seesParenthesis();
  }

  /** Leaves the expansions that have been read to their end. */
  private currentContext(): Context | undefined {
    const { contexts } = this;
    while (contexts.length > 0) {
      const context = contexts[contexts.length - 1];
      if (context.index < context.tokens.length || !context.macro) return context;
      context.macro.active = false;
      contexts.pop();
    }
    return undefined;
  }

  private takeFrom(context: Context): Lexeme | undefined {
    if (context.index === context.tokens.length) return undefined;
    const token = context.tokens[context.index++];
    const added =
      (token.name?.macro?.active ? PAINTED : 0) | (this.spacePending ? SPACE_BEFORE : 0);
    this.spacePending = false;
    return token.withFlags(token.flags | added);
  }

  private unwind(depth: number): void {
    while (this.contexts.length > depth) {
      const macro = this.contexts.pop()?.macro;
      if (macro) macro.active = false;
    }
  }

  private renewAllowance(): void {
    const isSpent = this.earlierSteps + this.steps > maxUnitMacroSteps;
    this.stepLimit = this.steps + (isSpent ? smallMacroCallSteps : maxMacroCallSteps);
  }
}

function checkCount(name: Lexeme, definition: Definition, given: readonly Lexeme[][]): void {
  const wanted = definition.parameters?.length ?? 0;
  const count = wanted === 0 && given.length === 1 && given[0].length === 0 ? 0 : given.length;
  if (count === wanted || (definition.variadic && count === wanted - 1)) return;
  const least = definition.variadic ? wanted - 1 : wanted;
  const takes = `${definition.variadic ? 'at least ' : ''}${least} argument${least === 1 ? '' : 's'}`;
  throw new InvalidInput(`The macro \`${name.text}\` takes ${takes}, but is given ${count}.`);
}

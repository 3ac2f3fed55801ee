import type { FunctionFacts } from '../../analyses/facts';
import type { PointerFacts } from '../../cfg/pointer-facts';
import type { DefinedFunction as ProgramFunction } from '../../interprocedural/program';
import type { Span } from '../../preprocess/token';
import { checkFunction } from '../../semantics/check-function';
import type { TypedFunction } from '../../semantics/typed-statement';
import { UnsupportedCode } from '../../semantics/unsupported-code';
import { Cancelled } from '../cancellation';
import type { Declaration } from './declaration';
import type { NameIndex } from './name-index';
import { ScopeAnswers } from './scope-answers';
import type { LiveUnit } from './live-unit';

/** Why a function has no facts, and the tokens at fault if there are any. */
export interface Failure {
  readonly message: string;
  readonly span?: Span;
}

/** What parsing and checking made of one version of a function. */
export interface Reading {
  readonly typed?: TypedFunction;
  readonly failure?: Failure;
  readonly isSyntaxError?: boolean;
  /** The names that nothing declares, whose meaning had to be guessed. */
  readonly unknownNames: readonly string[];
  /** An internal error in the analysis of `facts`, or in making any when they are absent. */
  crash?: Failure & { readonly facts: FunctionFacts | undefined };
}

/** One function of a unit, for as long as the unit has one of its name. */
export class FunctionRecord implements ProgramFunction {
  /** The facts that were last handed out, or else the reading that failed. */
  latest: FunctionFacts | Reading | undefined;
  /** What `latest` was when the unit's work was last counted. */
  counted: FunctionFacts | Reading | undefined;
  private known: Reading | undefined;
  private answers = new ScopeAnswers();
  private checkedAgainst: NameIndex | undefined;

  constructor(
    readonly unit: LiveUnit,
    readonly name: string,
    public declaration: Declaration,
    public nameToken: number,
  ) {}

  get file(): string {
    return this.unit.path;
  }

  get size(): number {
    return this.declaration.tokens.length;
  }

  /** The unit's text has changed. The function may have moved, or be another. */
  follow(declaration: Declaration, nameToken: number): void {
    if (!declaration.isSame(this.declaration)) this.known = undefined;
    this.declaration = declaration;
    this.nameToken = nameToken;
  }

  typed(): TypedFunction | undefined {
    return this.reading().typed;
  }

  callee(name: string): FunctionRecord | undefined {
    return this.unit.callee(name);
  }

  pointers(): PointerFacts {
    return this.unit.pointers.factsFor(this);
  }

  onlyCallers(): FunctionRecord[] | undefined {
    const { callers } = this.unit;
    const version = this.unit.current();
    // A header's static functions are also called by the other files that include it.
    const { file } = this.declaration.tokens[this.nameToken];
    const isHeader = version.configuration.includer !== undefined || /\.h$/i.test(file.path);
    const isClosed = !isHeader && callers.isOnlyCalled(this.name, version);
    return isClosed ? callers.of(this.name, version) : undefined;
  }

  reading(): Reading {
    const { unit } = this;
    const { index } = unit.current();
    if (this.known && this.checkedAgainst !== index) {
      const holds = this.known.typed?.isCurrent() ?? this.known.isSyntaxError;
      if (!holds || !this.answers.holdIn(index.scope)) this.known = undefined;
    }
    this.known ??= unit.timed(() => this.read(index));
    this.checkedAgainst = index;
    return this.known;
  }

  /** Its unit has started afresh, or no longer has it. */
  forget(): void {
    this.known = undefined;
  }

  private read(index: NameIndex): Reading {
    const { parser, checkCancelled } = this.unit.services;
    const { tokens } = this.declaration;
    checkCancelled?.();
    this.answers = new ScopeAnswers();
    try {
      const node = parser.parse(tokens, this.answers.recording(index.scope));
      if (node.kind === 'unparsed') return { failure: node, isSyntaxError: true, unknownNames: [] };
      if (node.kind !== 'function-definition') {
        throw new UnsupportedCode('This is not the head of a function.', node.span);
      }
      const typed = checkFunction(node, this.unit.current().scope);
      const guessed = node.guesses.map(({ name }) => name.text);
      const undeclared = typed.undeclared.map(({ name }) => name);
      return { typed, unknownNames: [...new Set([...guessed, ...undeclared])] };
    } catch (error) {
      return { failure: this.failureOf(error), unknownNames: [] };
    }
  }

  /** Cancellation is no failure, and goes on its way. */
  failureOf(error: unknown): Failure {
    if (error instanceof Cancelled) throw error;
    if (error instanceof UnsupportedCode) return { message: error.message, span: error.span };
    if (error instanceof RangeError && error.message.includes('call stack')) {
      return { message: 'It is nested too deeply to be analyzed.' };
    }
    this.unit.services.onInternalError?.(error, `${this.file}: ${this.name}`);
    return { message: `Internal error: ${error instanceof Error ? error.message : error}` };
  }
}

import { globals, preludeFor } from '../prelude';
import { ExpressionReader } from './read-expression';
import { tokenize, TokenReader } from './tokens';
import type { FunctionDefinition, Program, Statement, StatementData, Variable } from './tree';

/** @throws Unreadable */
export function readProgram(body: string): Program {
  const prelude = preludeFor(body);
  const reader = new ProgramReader(new TokenReader(tokenize(body, prelude.length)));
  const functions = reader.functions();
  const { statements, values } = reader;
  return { text: prelude + body, body, functions, statements, expressions: values.expressions };
}

class ProgramReader {
  readonly statements: Statement[] = [];
  readonly values: ExpressionReader;
  private variableCount = 0;

  constructor(private readonly tokens: TokenReader) {
    this.values = new ExpressionReader(tokens);
    for (const [name, type] of Object.entries(globals)) {
      const range = { start: 0, end: 0 };
      this.values.visible.push({ name, twinName: name, type, storage: 'global', range });
    }
  }

  functions(): FunctionDefinition[] {
    const functions: FunctionDefinition[] = [];
    while (this.tokens.peek() !== undefined) {
      const first = this.tokens.index;
      const isStatic = this.tokens.take('static');
      const returns = this.values.type();
      if (this.tokens.peek(1) === '(') {
        const definition = this.scoped(() => this.definition());
        const range = this.tokens.rangeFrom(first);
        if (definition) functions.push({ ...definition, isStatic, returns, range });
      } else {
        this.tokens.index = first;
        this.statement();
      }
    }
    return functions;
  }

  /** A prototype only makes its name known. */
  private definition() {
    const name = this.tokens.next().text;
    this.values.functionNames.add(name);
    this.tokens.expect('(');
    this.tokens.take('void');
    const parameters: Variable[] = [];
    while (!this.tokens.take(')')) {
      if (parameters.length > 0) this.tokens.expect(',');
      parameters.push(this.declare('parameter'));
    }
    return this.tokens.take(';') ? undefined : { name, parameters, body: this.statement() };
  }

  private statement(): Statement {
    const first = this.tokens.index;
    const data = this.statementData(first);
    const statement = { ...data, range: this.tokens.rangeFrom(first) };
    if (data.kind === 'case' || data.kind === 'label') this.tokens.expect(':');
    this.statements.push(statement);
    return statement;
  }

  private statementData(first: number): StatementData {
    if (this.tokens.peek() === 'static' || this.values.atType()) return this.declaration();
    switch (this.tokens.next().text) {
      case '{':
        return this.scoped(() => this.block());
      case 'if':
        return this.ifStatement();
      case 'while':
        return { kind: 'loop', test: this.test(), body: this.statement() };
      case 'do':
        return this.doStatement();
      case 'for':
        return this.scoped(() => this.forStatement());
      case 'switch':
        return { kind: 'switch', test: this.test(), body: this.statement() };
      case 'case':
      case 'default':
        return { kind: 'case', text: this.textUpTo(':', first) };
      case 'break':
      case 'continue':
      case 'goto':
        return this.ended({ kind: 'jump', text: this.textUpTo(';', first) });
      case 'return':
        return this.ended({ kind: 'return', value: this.optional(';') });
    }
    if (this.tokens.peek() === ':') return { kind: 'label', text: this.tokens.textFrom(first) };
    this.tokens.index = first;
    return this.ended({ kind: 'expression', value: this.optional(';') });
  }

  private block(): StatementData {
    const body: Statement[] = [];
    while (!this.tokens.take('}')) body.push(this.statement());
    return { kind: 'block', body };
  }

  private ifStatement(): StatementData {
    const test = this.test();
    const body = this.statement();
    const otherwise = this.tokens.take('else') ? this.statement() : undefined;
    return { kind: 'if', test, body, otherwise };
  }

  private doStatement(): StatementData {
    const body = this.statement();
    this.tokens.expect('while');
    return this.ended({ kind: 'do', test: this.test(), body });
  }

  private forStatement(): StatementData {
    this.tokens.expect('(');
    const first = this.statement();
    const test = this.ended(this.optional(';'));
    const step = this.optional(')');
    this.tokens.expect(')');
    return { kind: 'loop', first, test, step, body: this.statement() };
  }

  private declaration(): StatementData {
    const variable = this.declare(this.tokens.take('static') ? 'static' : 'local');
    if (!this.tokens.take('=')) return this.ended({ kind: 'declaration', variable });
    if (variable.storage === 'static' || this.tokens.peek() === '{') {
      const constants = this.textUpTo(';', this.tokens.index);
      return this.ended({ kind: 'declaration', variable, constants });
    }
    return this.ended({ kind: 'declaration', variable, value: this.values.expression() });
  }

  private declare(storage: Variable['storage']): Variable {
    let type = this.values.type();
    const token = this.tokens.next();
    if (this.tokens.take('[')) {
      type += ` [${this.tokens.next().text}]`;
      this.tokens.expect(']');
    }
    const twinName = `${token.text}_${this.variableCount++}`;
    const variable = { name: token.text, twinName, type, storage, range: token };
    this.values.visible.push(variable);
    return variable;
  }

  private test() {
    this.tokens.expect('(');
    const test = this.values.expression();
    this.tokens.expect(')');
    return test;
  }

  private optional(closer: string) {
    return this.tokens.peek() === closer ? undefined : this.values.expression();
  }

  private textUpTo(closer: string, first: number): string {
    while (this.tokens.peek() !== closer) this.tokens.next();
    return this.tokens.textFrom(first);
  }

  private ended<Result>(result: Result): Result {
    this.tokens.expect(';');
    return result;
  }

  private scoped<Result>(read: () => Result): Result {
    const outer = this.values.visible.length;
    const result = read();
    this.values.visible.length = outer;
    return result;
  }
}

import { Probes } from './probes';
import { Unreadable } from './tokens';
import { ExpressionTracer } from './trace-expression';
import type { FunctionDefinition, Program, Statement, Variable } from './tree';

type Of<Kind> = Extract<Statement, { kind: Kind }>;

export interface Twin {
  /** C, which defines `PREFIXexplore` to run every function that other files could call. */
  readonly text: string;
  readonly probes: Probes;
}

/** @throws Unreadable */
export function traceProgram(program: Program, prefix: string): Twin {
  const probes = new Probes();
  const values = new ExpressionTracer(probes, prefix);
  const statics = program.statements.filter(isDeclaration).filter(isStatic);
  const resets = statics.map(({ variable, constants }) => {
    const name = values.name(variable);
    const reset = `RESET(${name}, ${constants ?? '{0}'});`;
    return variable.type === 'int *' ? `${reset} watch_pointer(&${name});` : reset;
  });
  const lines = [
    ...statics.map(({ variable }) => `static ${declarator(variable, values.name(variable))};`),
    ...program.functions.map((definition) => `${headOf(definition, prefix)};`),
    ...program.functions.map((definition, index) =>
      new FunctionTracer(probes, values, definition).trace(prefix, index),
    ),
    `static void ${prefix}reset(void) { ${resets.join(' ')} }`,
    ...drivers(program, prefix),
  ];
  return { text: lines.join('\n'), probes };
}

function drivers(program: Program, prefix: string): string[] {
  const open = program.functions.filter((definition) => !definition.isStatic);
  const constants = new Set(program.body.match(/\b(0x[\da-f]+|\d+)(?=[ul]*\b)/g));
  const entries = open.map(({ name }) => `${prefix}drive_${name}`);
  return [
    ...open.map(({ name, parameters }, index) => {
      const setUp = parameters.map(({ type }, at) => `${type} a${at} = ${anyValueOf(type)};`);
      const list = parameters.map((_, at) => `a${at}`).join(', ');
      return `static void ${entries[index]}(void) { ${setUp.join(' ')} ${prefix}${name}(${list}); }`;
    }),
    `static void ${prefix}explore(void) {`,
    `  static const long long constants[] = { ${['0', ...constants].join(', ')} };`,
    `  static const action entries[] = { ${[...entries, '0'].join(', ')} };`,
    `  explore(${prefix}reset, entries, constants, ${constants.size + 1});`,
    '}',
  ];
}

function anyValueOf(type: string): string {
  if (type === 'double') return 'any_double()';
  if (type.includes('node')) return 'any_node()';
  return type.endsWith('*') ? 'any_pointer()' : 'any_wide_value()';
}

class FunctionTracer {
  /** They move to the function's top, so that a jump over a declaration finds them unwritten. */
  private readonly locals: Variable[] = [];
  private readonly switches: { probe: number; hasDefault: boolean }[] = [];

  constructor(
    private readonly probes: Probes,
    private readonly values: ExpressionTracer,
    private readonly definition: FunctionDefinition,
  ) {}

  trace(prefix: string, index: number): string {
    const { returns, parameters, body } = this.definition;
    const statements = this.statement(body);
    return [
      `${headOf(this.definition, prefix)} {`,
      ...this.locals.map((variable) => `${declarator(variable, variable.twinName)};`),
      `enter(${index});`,
      ...parameters.map(
        (variable) => `PARAMETER(${this.probeOf(variable)}, ${variable.twinName});`,
      ),
      statements,
      returns === 'void' ? 'leave();' : 'stop();',
      '}',
    ].join('\n');
  }

  private statement(statement: Statement): string {
    switch (statement.kind) {
      case 'block':
        return this.block(statement.body);
      case 'declaration':
        return this.declaration(statement);
      case 'expression':
        if (!statement.value) return ';';
        return this.simple(statement, `${this.values.value(statement.value)};`);
      case 'if':
        return this.ifStatement(statement);
      case 'do':
        return `do ${this.turn(statement.body)} while (${this.values.test(statement.test)});`;
      case 'loop':
        return this.loop(statement);
      case 'switch':
        return this.switchStatement(statement);
      case 'case':
        return this.caseLabel(statement);
      case 'label':
        return `${statement.text}: step();`;
      case 'jump':
        return this.simple(statement, `${statement.text};`);
      case 'return':
        return this.simple(statement, this.returnStatement(statement));
    }
  }

  private simple({ range }: Statement, text: string): string {
    return `{ ran(${this.probes.add('statement', range)}); ${text} }`;
  }

  private block(body: readonly Statement[]): string {
    const declared = body.filter(isDeclaration).filter((statement) => !isStatic(statement));
    const births = declared.map(({ variable }) => this.birth(variable));
    return ['{', ...births, ...body.map((statement) => this.statement(statement)), '}'].join('\n');
  }

  private declaration(statement: Of<'declaration'>): string {
    const { variable, value, constants } = statement;
    if (isStatic(statement)) return ';';
    this.locals.push(variable);
    const birth = this.birth(variable);
    const { type, range, twinName } = variable;
    if (constants) {
      const fill = `FILL(${this.probeOf(variable)}, ${twinName}, ${constants});`;
      return this.simple(statement, `${birth} ${fill}`);
    }
    if (!value) return birth;
    const place = { kind: 'variable', variable, type, range } as const;
    const store = this.values.store(place, range, this.values.value(value));
    return this.simple(statement, `${birth} ${store};`);
  }

  private birth(variable: Variable): string {
    return `DECLARE(${this.probeOf(variable)}, ${variable.twinName});`;
  }

  private probeOf({ range }: Variable): number {
    return this.probes.add('write', range);
  }

  private ifStatement({ test, body, otherwise }: Of<'if'>): string {
    const condition = this.values.test(test);
    // Undefined behaviour excuses the edge that leads to it, so the run stops before taking it.
    if (isUnreachable(body)) return assumeNot(condition);
    const text = `if (${condition}) { ${this.statement(body)} }`;
    return otherwise ? `${text} else { ${this.statement(otherwise)} }` : text;
  }

  private loop({ first, test, step, body }: Of<'loop'>): string {
    const head = [test ? this.values.test(test) : '', step ? this.values.value(step) : ''];
    return `{ ${first ? this.statement(first) : ''} for (; ${head.join('; ')}) ${this.turn(body)} }`;
  }

  private turn(body: Statement): string {
    return `{ step(); ${this.statement(body)} }`;
  }

  private switchStatement({ test, body }: Of<'switch'>): string {
    const value = this.values.value(test);
    const current = { probe: this.probes.add('test', test.range), hasDefault: false };
    this.switches.push(current);
    const cases = this.statement(body);
    this.switches.pop();
    const missing = current.hasDefault ? '' : `if (0) { default: tested(${current.probe}, 0); }`;
    return `switch (${value}) { ${cases} ${missing} }`;
  }

  /** A switch's outcome is the probe of the label that it jumps to, or 0 for the default. */
  private caseLabel({ text, range }: Statement & { text: string }): string {
    const current = this.switches.at(-1);
    if (!current) throw new Unreadable('a case outside a switch');
    current.hasDefault ||= text === 'default';
    const outcome = text === 'default' ? 0 : this.probes.add('case', range);
    return `if (0) { ${text}: tested(${current.probe}, ${outcome}); }`;
  }

  private returnStatement({ value }: Of<'return'>): string {
    if (!value) return 'leave(); return;';
    const { returns } = this.definition;
    return `${returns} returned = ${this.values.value(value)}; leave(); return returned;`;
  }
}

/** The runtime evaluates the condition twice, and a volatile must give the same both times. */
function assumeNot(condition: string): string {
  const draws: string[] = [];
  const steady = condition.replaceAll('any_value()', (draw) => `drawn[${draws.push(draw) - 1}]`);
  const check = `ASSUME_NOT(${steady});`;
  return draws.length > 0 ? `{ int drawn[] = { ${draws.join(', ')} }; ${check} }` : check;
}

function headOf({ name, returns, parameters }: FunctionDefinition, prefix: string): string {
  const list = parameters.map((variable) => declarator(variable, variable.twinName));
  return `static ${returns} ${prefix}${name}(${list.join(', ') || 'void'})`;
}

function declarator({ type }: Variable, name: string): string {
  return `__typeof__(${type}) ${name}`;
}

function isDeclaration(statement: Statement): statement is Of<'declaration'> {
  return statement.kind === 'declaration';
}

function isStatic({ variable }: Of<'declaration'>): boolean {
  return variable.storage === 'static';
}

function isUnreachable(statement: Statement): boolean {
  if (statement.kind !== 'expression' || statement.value?.kind !== 'call') return false;
  const { callee } = statement.value;
  return callee.kind === 'constant' && callee.text === '__builtin_unreachable';
}

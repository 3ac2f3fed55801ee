import { bitFields, enumerators, libraryFunctions, unknownFunctions } from '../prelude';
import type { Probes } from './probes';
import { Unreadable, type Range } from './tokens';
import { isRecord, type Expression, type Place, type Variable } from './tree';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const comparisons = ['==', '!=', '<', '<=', '>', '>='];

/** Writes expressions that do what the originals do, in the macros of `runtime.h`. */
export class ExpressionTracer {
  private readonly kins = new Map<string, number>();

  /** `prefix` keeps the names of one program apart from the others' in the same compilation. */
  constructor(
    private readonly probes: Probes,
    private readonly prefix: string,
  ) {}

  value(expression: Expression): string {
    switch (expression.kind) {
      case 'constant':
        return this.constant(expression.text);
      case 'read':
        return this.read(expression.place);
      case 'address':
        return `(&${this.place(expression.place)})`;
      case 'cast':
        return `((${expression.type})${this.value(expression.operand)})`;
      case 'unary':
        return this.unary(expression);
      case 'binary':
        return this.binary(expression);
      case 'conditional': {
        const { test, whenTrue, whenFalse } = expression;
        return `(${this.test(test)} ? ${this.value(whenTrue)} : ${this.value(whenFalse)})`;
      }
      case 'assign':
        return this.assign(expression);
      case 'call':
        return this.call(expression);
    }
  }

  /** Each operand of `&&` and `||` is a test of its own, with any `!` in front of it. */
  test(expression: Expression): string {
    if (isCompound(expression)) return this.value(expression);
    return `tested(${this.probes.add('test', expression.range)}, !!${this.value(expression)})`;
  }

  name(variable: Variable): string {
    return variable.storage === 'static' ? this.prefix + variable.twinName : variable.twinName;
  }

  store(place: Place, range: Range, value: string): string {
    const probe = this.probes.add('write', range, place);
    const type = place.type.replace('volatile ', '');
    if (isBitField(place)) return `STORE_BITS(${probe}, ${this.bitField(place)}, ${value})`;
    if (isRecord(type)) return `COPY(${probe}, ${this.place(place)}, ${value})`;
    const stored = type.endsWith('*') ? `leak(${value})` : value;
    const store = `STORE(${probe}, ${type}, ${this.place(place)}, ${stored})`;
    const whole = wholeOf(place);
    if (!whole) return store;
    return `(doubt(&${this.name(whole)}, sizeof ${this.name(whole)}), ${store})`;
  }

  private constant(text: string): string {
    return /^(\d|sizeof)/.test(text) || enumerators.includes(text) ? text : this.prefix + text;
  }

  private read(place: Place): string {
    if (place.type.startsWith('volatile')) return 'any_value()';
    if (place.type.endsWith(']')) return this.place(place);
    const probe = this.probes.add('read', place.range, place);
    if (isBitField(place)) return `LOAD_BITS(${probe}, ${this.bitField(place)})`;
    if (isRecord(place.type)) return `LOAD_RECORD(${probe}, ${this.place(place)})`;
    const load = /\*|double|handler/.test(place.type) ? 'LOAD' : 'LOAD_INTEGER';
    return `${load}(${probe}, ${place.type}, ${this.place(place)})`;
  }

  private place(place: Place): string {
    switch (place.kind) {
      case 'variable':
        return this.name(place.variable);
      case 'member':
        return `${this.place(place.record)}.${place.name}`;
      case 'element': {
        const probe = this.probes.add('index', place.range);
        const length = /\[(\d+)\]/.exec(place.array.type)![1];
        const index = `within(${probe}, ${this.value(place.index)}, ${length})`;
        return `${this.place(place.array)}[${index}]`;
      }
      case 'target':
        return `(*(${place.type} *)not_null(${this.value(place.pointer)}))`;
    }
  }

  private bitField(place: Place & { kind: 'member' }): string {
    return `${this.place(place.record)}, ${place.name}, ${bitFields.indexOf(place.name)}`;
  }

  private unary({ operator, operand, range }: Of<'unary'>): string {
    const value = this.value(operand);
    if (operator === '!' || operand.kind === 'constant') return `(${operator}${value})`;
    if (operator === '~') return `COMPUTED(${this.operation(range, value)}, ~${value})`;
    return this.arithmetic(range, '-', '0', value);
  }

  private binary({ operator, left, right, range }: Of<'binary'>): string {
    if (operator === '&&' || operator === '||') {
      return `(${this.test(left)} ${operator} ${this.test(right)})`;
    }
    const operands = [this.value(left), this.value(right)] as const;
    if (!comparisons.includes(operator)) return this.arithmetic(range, operator, ...operands);
    if (right.kind === 'constant') return `(${operands.join(` ${operator} `)})`;
    return `COMPARE(${operands[0]}, ${operator}, ${operands[1]})`;
  }

  private arithmetic(range: Range, operator: string, left: string, right: string): string {
    const operation = this.operation(range, `${left} ${right}`);
    return `ARITHMETIC(${operation}, ${left}, ${operator}, '${operator[0]}', ${right})`;
  }

  /** Its probe, and a number for the variables that its operands mention. */
  private operation(range: Range, operands: string): string {
    const variables = [...new Set(operands.match(/\b\w+_\d+\b/g))].sort().join();
    if (!this.kins.has(variables)) this.kins.set(variables, this.kins.size);
    return `${this.probes.add('operation', range)}, ${this.kins.get(variables)}`;
  }

  private assign({ place, operator, value, postfix, range }: Of<'assign'>): string {
    if (!operator) return this.store(place, range, this.value(value));
    const old = this.read(place);
    const left = postfix ? `(old = ${old})` : old;
    const store = this.store(
      place,
      range,
      this.arithmetic(range, operator, left, this.value(value)),
    );
    return postfix ? `({ ${place.type} old; ${store}; old; })` : store;
  }

  private call({ callee, values, range }: Of<'call'>): string {
    const name = callee.kind === 'constant' ? callee.text : undefined;
    if (name === '__builtin_expect') return `((long)${this.value(values[0])})`;
    if (name?.startsWith('__builtin')) throw new Unreadable(`${name} outside ASSUME`);
    const isOutside = name && [...unknownFunctions, ...libraryFunctions].includes(name);
    const target = isOutside ? `outside_${name}` : this.value(callee);
    // The arguments come first and in order, since a call among them would be taken for this one.
    const setUp = values.map((value, index) => `__auto_type a${index} = ${this.value(value)};`);
    const list = values.map((value, index) => (isNull(value) ? '0' : `a${index}`)).join(', ');
    const calling = `calling(${this.probes.add('write', range)});`;
    if (name) return `({ ${setUp.join(' ')} ${calling} ${target}(${list}); })`;
    const pointer = `handler target = not_null(${target});`;
    return `({ ${pointer} ${setUp.join(' ')} ${calling} target(${list}); })`;
  }
}

function isCompound(expression: Expression): boolean {
  switch (expression.kind) {
    case 'binary':
      return expression.operator === '&&' || expression.operator === '||';
    case 'unary':
      return expression.operator === '!' && isCompound(expression.operand);
    default:
      return false;
  }
}

function isNull(expression: Expression): boolean {
  return expression.kind === 'constant' && expression.text === '0';
}

function isBitField(place: Place): place is Place & { kind: 'member' } {
  return place.kind === 'member' && bitFields.includes(place.name);
}

/** The array or union that a place is a part of: once partly written, it may count as written. */
function wholeOf(place: Place): Variable | undefined {
  if (place.kind !== 'element' && place.kind !== 'member') return undefined;
  const parent = place.kind === 'element' ? place.array : place.record;
  if (parent.kind !== 'variable') return wholeOf(parent);
  return parent.type.startsWith('struct') ? undefined : parent.variable;
}

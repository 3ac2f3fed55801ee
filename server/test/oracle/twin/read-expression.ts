import { enumerators, libraryFunctions, members, typedefs, unknownFunctions } from '../prelude';
import { Unreadable, type Range, type TokenReader } from './tokens';
import type { Expression, ExpressionData, Place, Variable } from './tree';

const binaryLevels = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const precedence = new Map(binaryLevels.flatMap((level, rank) => level.map((op) => [op, rank])));

const assignment = /^([-+*/%&|^]|<<|>>)?=$/;
const tags = ['struct', 'union', 'enum'];
const typeWords = new Set([
  ...['void', '_Bool', 'char', 'short', 'int', 'long', 'signed', 'unsigned', 'double'],
  ...['const', 'volatile', ...tags, ...typedefs],
]);
const builtIn = [...enumerators, ...unknownFunctions, ...libraryFunctions];

export class ExpressionReader {
  readonly expressions: Expression[] = [];
  readonly functionNames = new Set(builtIn);
  /** Innermost last. */
  readonly visible: Variable[] = [];

  constructor(private readonly tokens: TokenReader) {}

  expression(): Expression {
    const first = this.tokens.index;
    const left = this.conditional();
    if (!assignment.test(this.tokens.peek() ?? '')) return left;
    const operator = this.tokens.next().text.slice(0, -1);
    const value = this.expression();
    const place = placeOf(left);
    return this.made(first, { kind: 'assign', place, operator, value, postfix: false });
  }

  atType(ahead = 0): boolean {
    return typeWords.has(this.tokens.peek(ahead) ?? '');
  }

  type(): string {
    const first = this.tokens.index;
    while (this.atType()) {
      if (tags.includes(this.tokens.next().text)) this.tokens.next();
    }
    this.tokens.take('*');
    if (this.tokens.index === first) throw new Unreadable('expected a type');
    return this.tokens.textFrom(first);
  }

  private conditional(): Expression {
    const first = this.tokens.index;
    const test = this.binary(0);
    if (!this.tokens.take('?')) return test;
    const whenTrue = this.expression();
    this.tokens.expect(':');
    return this.made(first, { kind: 'conditional', test, whenTrue, whenFalse: this.conditional() });
  }

  private binary(lowest: number): Expression {
    const first = this.tokens.index;
    let left = this.unary();
    for (;;) {
      const rank = precedence.get(this.tokens.peek() ?? '');
      if (rank === undefined || rank < lowest) return left;
      const operator = this.tokens.next().text;
      left = this.made(first, { kind: 'binary', operator, left, right: this.binary(rank + 1) });
    }
  }

  private unary(): Expression {
    const first = this.tokens.index;
    if (this.tokens.peek() === '(' && this.atType(1)) {
      const type = this.parenthesizedType();
      return this.made(first, { kind: 'cast', type, operand: this.unary() });
    }
    if (this.tokens.take('sizeof')) {
      return this.made(first, { kind: 'constant', text: `sizeof(${this.parenthesizedType()})` });
    }
    if (!/^([-!~*&]|\+\+|--)$/.test(this.tokens.peek() ?? '')) return this.postfix();
    const operator = this.tokens.next().text;
    const operand = this.unary();
    if (operator === '*') return this.read(first, targetOf(operand, this.tokens.rangeFrom(first)));
    if (operator === '&') return this.made(first, { kind: 'address', place: placeOf(operand) });
    if (operator.length === 2) return this.increment(first, operand, operator, false);
    return this.made(first, { kind: 'unary', operator, operand });
  }

  private parenthesizedType(): string {
    this.tokens.expect('(');
    const type = this.type();
    this.tokens.expect(')');
    return type;
  }

  private postfix(): Expression {
    const first = this.tokens.index;
    let value = this.primary();
    while (/^([([.]|->|\+\+|--)$/.test(this.tokens.peek() ?? '')) {
      const operator = this.tokens.next().text;
      if (operator === '(') value = this.call(first, value);
      else if (operator === '[') value = this.element(first, placeOf(value));
      else if (operator === '.') value = this.member(first, placeOf(value));
      else if (operator === '->') value = this.member(first, targetOf(value, value.range));
      else value = this.increment(first, value, operator, true);
    }
    return value;
  }

  private primary(): Expression {
    const first = this.tokens.index;
    const token = this.tokens.next();
    if (token.text === '(') {
      const inner = this.expression();
      this.tokens.expect(')');
      return inner;
    }
    const variable = this.visible.findLast(({ name }) => name === token.text);
    if (variable) {
      return this.read(first, { kind: 'variable', variable, type: variable.type, range: token });
    }
    if (/^(\d|__builtin_)/.test(token.text) || this.functionNames.has(token.text)) {
      return this.made(first, { kind: 'constant', text: token.text });
    }
    throw new Unreadable(`${token.text} is not declared`);
  }

  private call(first: number, callee: Expression): Expression {
    const values: Expression[] = [];
    while (!this.tokens.take(')')) {
      if (values.length > 0) this.tokens.expect(',');
      values.push(this.expression());
    }
    return this.made(first, { kind: 'call', callee, values });
  }

  private element(first: number, array: Place): Expression {
    const index = this.expression();
    this.tokens.expect(']');
    if (!array.type.endsWith(']')) throw new Unreadable('only arrays are indexed');
    const type = array.type.replace(/ \[.*/, '');
    const range = this.tokens.rangeFrom(first);
    return this.read(first, { kind: 'element', array, index, type, range });
  }

  private member(first: number, record: Place): Expression {
    const name = this.tokens.next().text;
    if (!(name in members)) throw new Unreadable(`${name} is no member`);
    const range = this.tokens.rangeFrom(first);
    return this.read(first, { kind: 'member', record, name, type: members[name], range });
  }

  private increment(first: number, operand: Expression, sign: string, postfix: boolean) {
    const value: Expression = { kind: 'constant', text: '1', range: operand.range };
    const place = placeOf(operand);
    return this.made(first, { kind: 'assign', place, operator: sign[0], value, postfix });
  }

  private read(first: number, place: Place): Expression {
    return this.made(first, { kind: 'read', place });
  }

  private made(first: number, data: ExpressionData): Expression {
    const expression = { ...data, range: this.tokens.rangeFrom(first) };
    this.expressions.push(expression);
    return expression;
  }
}

function placeOf(expression: Expression): Place {
  if (expression.kind !== 'read') throw new Unreadable('expected a place');
  return expression.place;
}

function targetOf(pointer: Expression, range: Range): Place {
  const type = pointer.kind === 'cast' ? pointer.type : placeOf(pointer).type;
  if (!type.endsWith(' *')) throw new Unreadable('expected a pointer');
  return { kind: 'target', pointer, type: type.slice(0, -2), range };
}

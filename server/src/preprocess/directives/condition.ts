import { maxConditionNesting } from '../../budgets';
import {
  type ArithmeticOperator,
  exactResult,
  foldComparison,
  isComparison,
} from '../exact-arithmetic';
import { InvalidInput } from '../failure';
import type { MacroTable } from '../macros/macro-table';
import type { Lexeme } from '../text/lexeme';

/** In `#if`, every integer is an `intmax_t` or a `uintmax_t`. */
interface Value {
  readonly value: bigint;
  readonly unsigned: boolean;
}

const precedences = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap(
    (level, index) => level.split(' ').map((operator) => [operator, index + 1] as const),
  ),
);

const integer = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:l{0,2}|wb|i\d+)|(?:ll?|wb)u)$/;
const characterPart = /\\(?:x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|.)|./gsu;
const escapes: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** The value of the expanded line of an `#if`: C17 §6.10.1. */
export function evaluate(tokens: readonly Lexeme[], table: MacroTable): bigint {
  return new Evaluator(tokens, table).run();
}

class Evaluator {
  private index = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Lexeme[],
    private readonly table: MacroTable,
  ) {}

  run(): bigint {
    const { value } = this.sequence(true);
    if (this.index < this.tokens.length) throw this.unexpected();
    return value;
  }

  /** `live` is false in an operand that is not evaluated, where dividing by zero does no harm. */
  private sequence(live: boolean): Value {
    let result = this.conditional(live);
    while (this.accept(',')) result = this.conditional(live);
    return result;
  }

  private conditional(live: boolean): Value {
    const test = this.binary(1, live);
    if (!this.accept('?')) return test;
    const holds = test.value !== 0n;
    const first = this.nested(() => this.sequence(live && holds));
    if (!this.accept(':')) throw this.unexpected();
    const second = this.nested(() => this.conditional(live && !holds));
    return wrapped(holds ? first.value : second.value, first.unsigned || second.unsigned);
  }

  private binary(lowest: number, live: boolean): Value {
    let left = this.unary(live);
    for (;;) {
      const operator = this.tokens[this.index]?.text;
      const precedence = precedences.get(operator) ?? 0;
      if (precedence < lowest) return left;
      this.index++;
      const isDecided = left.value === 0n ? operator === '&&' : operator === '||';
      const right = this.binary(precedence + 1, live && !isDecided);
      if (right.value === 0n && (operator === '/' || operator === '%')) {
        if (live) throw new InvalidInput('The condition divides by zero.');
        left = wrapped(0n, left.unsigned || right.unsigned);
      } else {
        left = apply(operator, left, right);
      }
    }
  }

  private unary(live: boolean): Value {
    if (this.accept('(')) {
      const inner = this.nested(() => this.sequence(live));
      if (!this.accept(')')) throw this.unexpected();
      return inner;
    }
    const operator = ['!', '-', '+', '~'].find((text) => this.accept(text));
    if (!operator) return this.primary();
    const { value, unsigned } = this.nested(() => this.unary(live));
    if (operator === '!') return truth(value === 0n);
    if (operator === '~') return wrapped(~value, unsigned);
    return wrapped(operator === '-' ? -value : value, unsigned);
  }

  private primary(): Value {
    const token = this.tokens[this.index];
    if (!token || !['number', 'character', 'identifier'].includes(token.kind)) {
      throw this.unexpected();
    }
    this.index++;
    if (token.kind === 'number') return integerValue(token.text);
    if (token.kind === 'character') return this.characterValue(token.text);
    if (this.tokens[this.index]?.text === '(') {
      throw new InvalidInput(`The condition calls \`${token.text}\`, which is not a macro.`);
    }
    return truth(token.text === 'true' && this.isC23());
  }

  private characterValue(text: string): Value {
    const open = text.indexOf("'");
    const parts = text.slice(open + 1, -1).match(characterPart) ?? [];
    if (open > 0) return wrapped(BigInt(codeOf(parts.at(-1) ?? '\0')), text[0] !== 'L');

    const bytes = parts.flatMap((part) =>
      part[0] === '\\' ? codeOf(part) : [...Buffer.from(part)],
    );
    const value = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte & 0xff), 0n);
    if (bytes.length > 1) return wrapped(BigInt.asIntN(32, value), false);
    const unsigned = this.table.isDefined('__CHAR_UNSIGNED__');
    return wrapped(unsigned ? value : BigInt.asIntN(8, value), unsigned);
  }

  private isC23(): boolean {
    const version = this.table.lookUp(this.table.nameOf('__STDC_VERSION__'));
    return parseInt(version?.source ?? '') > 201710;
  }

  private nested(read: () => Value): Value {
    if (++this.depth > maxConditionNesting) {
      const message = `The condition is nested more than ${maxConditionNesting} deep.`;
      throw new InvalidInput(message, 'limit');
    }
    const value = read();
    this.depth--;
    return value;
  }

  private accept(text: string): boolean {
    if (this.tokens[this.index]?.text !== text) return false;
    this.index++;
    return true;
  }

  private unexpected(): InvalidInput {
    const token = this.tokens[this.index];
    const problem = token ? `has a stray \`${token.text}\`` : 'ends too early';
    return new InvalidInput(`The condition ${problem}.`);
  }
}

function apply(operator: string, left: Value, right: Value): Value {
  if (operator === '<<' || operator === '>>') {
    const count = operator === '<<' ? right.value : -right.value;
    return wrapped(left.value << (count > 64n ? 64n : count), left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  const result = compute(
    operator,
    wrapped(left.value, unsigned).value,
    wrapped(right.value, unsigned).value,
  );
  return typeof result === 'boolean' ? truth(result) : wrapped(result, unsigned);
}

function compute(operator: string, left: bigint, right: bigint): bigint | boolean {
  if (operator === '||') return left !== 0n || right !== 0n;
  if (operator === '&&') return left !== 0n && right !== 0n;
  if (isComparison(operator)) return foldComparison(operator, left, right);
  return exactResult(operator as ArithmeticOperator, left, right);
}

function integerValue(text: string): Value {
  const match = integer.exec(text.toLowerCase().replaceAll("'", ''));
  if (!match) throw new InvalidInput(`The condition has \`${text}\`, which is not an integer.`);
  const [, digits, suffix] = match;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return wrapped(value, suffix.includes('u') || value >= 1n << 63n);
}

function codeOf(part: string): number {
  if (part[0] !== '\\') return part.codePointAt(0) ?? 0;
  if (/^\\[xuU]./.test(part)) return parseInt(part.slice(2).slice(-8), 16);
  if (/^\\[0-7]/.test(part)) return parseInt(part.slice(1), 8);
  return escapes[part[1]] ?? part.charCodeAt(1);
}

function wrapped(value: bigint, unsigned: boolean): Value {
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

function truth(holds: boolean): Value {
  return { value: holds ? 1n : 0n, unsigned: false };
}

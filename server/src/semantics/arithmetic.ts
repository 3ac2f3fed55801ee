/** C's operators on known integers. */
import type { ArithmeticOperator } from '../syntax/expression';
import type { Comparison } from './value-arithmetic';
import { wrap, type ValueType } from './value-type';

const comparisons = new Set(['==', '!=', '<', '<=', '>', '>=']);

export function isComparison(operator: string): operator is Comparison {
  return comparisons.has(operator);
}

export function foldUnary(operator: '-' | '~', operand: bigint, type: ValueType): bigint {
  return wrap(operator === '-' ? -operand : ~operand, type);
}

/** Undefined for a division by zero, and for a shift by more bits than there are. */
export function foldBinary(
  operator: ArithmeticOperator,
  left: bigint,
  right: bigint,
  type: ValueType,
): bigint | undefined {
  const divides = operator === '/' || operator === '%';
  const shifts = operator === '<<' || operator === '>>';
  if (divides && right === 0n) return undefined;
  if (shifts && (right < 0n || right >= type.bits)) return undefined;
  return wrap(exactResult(operator, left, right), type);
}

export function foldComparison(operator: Comparison, left: bigint, right: bigint): boolean {
  switch (operator) {
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
  }
}

function exactResult(operator: ArithmeticOperator, left: bigint, right: bigint): bigint {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '%':
      return left % right;
    case '&':
      return left & right;
    case '|':
      return left | right;
    case '^':
      return left ^ right;
    case '<<':
      return left << right;
    case '>>':
      return left >> right;
  }
}

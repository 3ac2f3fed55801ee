/** C's operators on known integers. */
import { type ArithmeticOperator, exactResult } from '../preprocess/exact-arithmetic';
import { wrap, type ValueType } from './value-type';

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

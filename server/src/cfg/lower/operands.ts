import { calls, type Typed } from '../../semantics/typed-expression';
import type { Term } from '../term';
import { lowerValue } from './expression';
import type { Lowering } from './lowering';

/** The values of operands whose order C leaves open. They all hold after the last is lowered. */
export function lowerOperands(lowering: Lowering, operands: readonly Typed[]): Term[] {
  if (operands.length < 2 || operands.every(({ effects }) => effects === 0)) {
    return operands.map((operand) => lowerValue(lowering, operand));
  }
  const values: Term[] = [];
  unordered(lowering, operands, (index, effectsFollow) => {
    const operand = operands[index];
    const value = lowerValue(lowering, operand);
    values[index] = effectsFollow ? lowering.snapshot(value, operand.span) : value;
  });
  return values;
}

/** Visits the operands with calls, then those with other side effects, then the rest. */
export function unordered(
  lowering: Lowering,
  operands: readonly Typed[],
  visit: (index: number, effectsFollow: boolean) => void,
): void {
  const urgency = ({ effects }: Typed): number => (effects & calls ? 2 : effects);
  const order = [...operands.keys()].sort((a, b) => urgency(operands[b]) - urgency(operands[a]));
  lowering.sequencer.run(
    order.map((index, position) => ({
      span: operands[index].span,
      hasEffects: operands[index].effects !== 0,
      // Nothing is lowered before the first, so nothing needs to know of it in advance.
      calls: position === 0 ? 'none' : lowering.summaries.callsIn(operands[index]),
      lower: () =>
        visit(index, position + 1 < order.length && operands[order[position + 1]].effects !== 0),
    })),
  );
}

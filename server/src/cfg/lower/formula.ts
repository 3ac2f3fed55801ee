import type { Formula, Subject } from '../summary';
import type { Term } from '../term';
import type { Terms } from '../terms';
import { binary, compare, convert } from './fold';

/** A callee's formula in its caller's terms. Undefined if the caller has none for some subject. */
export function termOfFormula(
  terms: Terms,
  formula: Formula,
  valueOf: (subject: Subject) => Term | undefined,
): Term | undefined {
  const { type } = formula;
  switch (formula.kind) {
    case 'subject': {
      const term = valueOf(formula.subject);
      return term?.type === type ? term : undefined;
    }
    case 'constant':
      return terms.constant(formula.value, type);
    case 'real':
      return terms.term({ kind: 'real', value: formula.value }, type);
    case 'convert': {
      const operand = termOfFormula(terms, formula.operand, valueOf);
      return operand && convert(terms, operand, type, true);
    }
    default: {
      const [left, right] = formula.sides.map((side) => termOfFormula(terms, side, valueOf));
      if (!left || !right) return undefined;
      return formula.kind === 'binary'
        ? binary(terms, formula.operator, left, right, type)
        : compare(terms, formula.operator, left, right, type);
    }
  }
}

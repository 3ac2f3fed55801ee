import type { Span } from '../../preprocess/token';
import { valueTypeOf } from '../../semantics/c-type';
import type { Typed, TypedOf } from '../../semantics/typed-expression';
import type { Interval } from '../../semantics/value-type';
import type { Guard } from '../graph';
import type { Term } from '../term';
import { evaluate, lowerValue } from './expression';
import { compare, keepsValues, nonzero, zeroOf } from './fold';
import type { Exit } from './graph-builder';
import type { Lowering } from './lowering';

export interface Outcomes {
  readonly whenTrue: Exit[];
  readonly whenFalse: Exit[];
}

/** Lowers an expression to branches that each test one thing. Control ends up on the exits. */
export function lowerCondition(lowering: Lowering, condition: Typed): Outcomes {
  const { core, negated } = withoutNegations(condition);
  const outcomes = lowerCompound(lowering, core);
  if (outcomes) return negated ? swapped(outcomes) : outcomes;
  return branch(lowering, lowerValue(lowering, core), negated, condition.span);
}

function lowerCompound(lowering: Lowering, condition: Typed): Outcomes | undefined {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return lowerLogical(lowering, condition.operands, condition.kind === 'or');
    case 'conditional':
      return lowerConditional(lowering, condition);
    case 'sequence': {
      const { operands } = condition;
      for (const operand of operands.slice(0, -1)) evaluate(lowering, operand);
      return lowerCondition(lowering, operands[operands.length - 1]);
    }
    default:
      return undefined;
  }
}

function lowerLogical(lowering: Lowering, operands: readonly Typed[], isOr: boolean): Outcomes {
  const decided: Exit[] = [];
  for (const operand of operands) {
    const { whenTrue, whenFalse } = lowerCondition(lowering, operand);
    for (const exit of isOr ? whenTrue : whenFalse) decided.push(exit);
    lowering.graph.arrive(isOr ? whenFalse : whenTrue);
  }
  const outcomes = { whenTrue: lowering.graph.leave(), whenFalse: decided };
  return isOr ? swapped(outcomes) : outcomes;
}

function lowerConditional(lowering: Lowering, conditional: TypedOf<'conditional'>): Outcomes {
  const arms: Outcomes[] = [];
  forEachArm(lowering, conditional, (arm) => arms.push(lowerCondition(lowering, arm)));
  return {
    whenTrue: arms.flatMap(({ whenTrue }) => whenTrue),
    whenFalse: arms.flatMap(({ whenFalse }) => whenFalse),
  };
}

/** Branches to each arm of `a ? b : c ? d : e`, and joins whatever control the arms leave. */
export function forEachArm(
  lowering: Lowering,
  conditional: TypedOf<'conditional'>,
  lowerArm: (arm: Typed) => void,
): void {
  const { graph } = lowering;
  const ends: Exit[][] = [];
  let rest: Typed = conditional;
  for (; rest.kind === 'conditional'; rest = rest.otherwise) {
    const { whenTrue, whenFalse } = lowerCondition(lowering, rest.condition);
    graph.arrive(whenTrue);
    lowerArm(rest.then);
    ends.push(graph.leave());
    graph.arrive(whenFalse);
  }
  lowerArm(rest);
  for (const exits of ends) graph.arrive(exits);
}

function branch(lowering: Lowering, term: Term, negated: boolean, span: Span): Outcomes {
  const { graph } = lowering;
  const truth = truthOf(term);
  if (truth !== undefined) {
    const outcomes = { whenTrue: graph.leave(), whenFalse: [] };
    return truth === negated ? swapped(outcomes) : outcomes;
  }
  const [holds, fails] = guardsOf(lowering, term);
  const [whenTrue, whenFalse] = graph.fork({ kind: 'branch', span }, [
    { guards: negated ? fails : holds, label: trueLabel },
    { guards: negated ? holds : fails, label: falseLabel },
  ]);
  return { whenTrue: [whenTrue], whenFalse: [whenFalse] };
}

const trueLabel = { kind: 'branch', outcome: true } as const;
const falseLabel = { kind: 'branch', outcome: false } as const;
const zero: readonly Interval[] = [[0n, 0n]];
const one: readonly Interval[] = [[1n, 1n]];

function guardsOf({ terms, int }: Lowering, value: Term): [Guard[], Guard[]] {
  if (value.kind === 'unknown' || value.type.kind === 'other') return [[], []];
  const isFloat = value.type.kind === 'float';
  const term = isFloat ? compare(terms, '!=', value, zeroOf(terms, value.type), int) : value;
  const values = term.kind === 'compare' ? one : nonzero(term.type);
  return [[{ term, values }], [{ term, values: zero }]];
}

function truthOf(term: Term): boolean | undefined {
  if (term.kind === 'constant') return term.value !== 0n;
  if (term.kind === 'real') return term.value !== 0;
  return term.kind === 'literal' ? true : undefined;
}

/** Looks through `!`, conversions that keep the truth, and `(a && b) != 0`. */
function withoutNegations(condition: Typed): { core: Typed; negated: boolean } {
  let core = condition;
  let negated = false;
  for (let inner = truthOperand(core); inner; inner = truthOperand(core)) {
    if (core.kind === 'not' || (core.kind === 'compare' && core.operator === '=='))
      negated = !negated;
    core = inner;
  }
  return { core, negated };
}

function truthOperand(node: Typed): Typed | undefined {
  switch (node.kind) {
    case 'not':
      return node.operand;
    case 'cast':
    case 'convert': {
      const keeps = keepsValues(valueTypeOf(node.operand.type), valueTypeOf(node.type));
      const toBoolean = node.type.kind === 'integer' && node.type.isBoolean;
      return keeps || toBoolean ? node.operand : undefined;
    }
    case 'compare': {
      const withZero = node.right.kind === 'constant' && node.right.value === 0n;
      const isEquality = node.operator === '==' || node.operator === '!=';
      return withZero && isEquality && isLogical(node.left) ? node.left : undefined;
    }
    default:
      return undefined;
  }
}

function isLogical(node: Typed): boolean {
  const inner = truthOperand(node);
  return inner ? isLogical(inner) : node.kind === 'and' || node.kind === 'or';
}

function swapped({ whenTrue, whenFalse }: Outcomes): Outcomes {
  return { whenTrue: whenFalse, whenFalse: whenTrue };
}

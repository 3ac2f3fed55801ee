import { valueTypeOf } from '../../semantics/c-type';
import { bitsOf } from '../../semantics/layout';
import type { Typed, TypedOf } from '../../semantics/typed-expression';
import { otherType } from '../../semantics/value-type';
import { operandsOf, type Place, type Term } from '../term';
import { lowerCall } from './call';
import { forEachArm, lowerCondition } from './condition';
import { binary, compare, convert, offset, unary, zeroOf } from './fold';
import type { Lowering } from './lowering';
import { lowerOperands } from './operands';
import { addressOf, emitRequirement, literal, load, locate } from './place';
import { lowerBlock, mark } from './statement';
import { lowerAssignment, lowerUpdate } from './store';

/** Emits an expression's reads and side effects, and returns its value as of then. */
export function lowerValue(lowering: Lowering, node: Typed): Term {
  const { terms } = lowering;
  const type = valueTypeOf(node.type);
  switch (node.kind) {
    case 'constant':
      return terms.constant(node.value, type);
    case 'real':
      return terms.term({ kind: 'real', value: node.value }, type);
    case 'label':
      return literal(lowering, `&&${node.name}`);
    case 'held':
      return lowering.held.get(node.source) as Term;
    case 'load': {
      const place = locate(lowering, node.operand, true);
      return lowering.bounded(load(lowering, place, node.operand, 'value'), node.span);
    }
    case 'address':
      return lowerAddress(lowering, node.operand);
    case 'convert':
    case 'cast':
      if (node.type.kind === 'void') break;
      return convert(terms, lowerValue(lowering, node.operand), type, node.kind === 'convert');
    case 'not': {
      const operand = lowerValue(lowering, node.operand);
      const isZero = compare(terms, '==', operand, zeroOf(terms, operand.type), type);
      return lowering.bounded(isZero, node.span);
    }
    case 'unary':
      return computed(
        lowering,
        unary(terms, node.operator, lowerValue(lowering, node.operand)),
        node,
      );
    case 'binary':
      return lowerBinary(lowering, node);
    case 'compare': {
      const [left, right] = lowerOperands(lowering, [node.left, node.right]);
      return lowering.bounded(compare(terms, node.operator, left, right, type), node.span);
    }
    case 'offset': {
      const [pointer, index] = lowerOperands(lowering, [node.pointer, node.index]);
      return lowering.bounded(offset(terms, pointer, index, node.stride), node.span);
    }
    case 'pure': {
      const operands = lowerOperands(lowering, node.operands);
      return terms.term({ kind: 'pure', name: node.name, operands }, type);
    }
    case 'unknown':
      return terms.unknown(type, lowerOperands(lowering, node.operands));
    case 'and':
    case 'or':
      return lowerTruthValue(lowering, node);
    case 'conditional':
      if (node.type.kind === 'void') break;
      return lowerConditional(lowering, node);
    case 'sequence':
      for (const operand of node.operands.slice(0, -1)) evaluate(lowering, operand);
      return lowerValue(lowering, node.operands[node.operands.length - 1]);
    case 'hold':
      return lowerHold(lowering, node);
    case 'statements':
      return lowerStatements(lowering, node);
    case 'assign':
      return lowerAssignment(lowering, node, true);
    case 'update':
      return lowerUpdate(lowering, node, true);
    case 'call':
      return lowerCall(lowering, node, true);
    default:
      return terms.unknown(type, [lowerAddress(lowering, node)]);
  }
  evaluate(lowering, node);
  return terms.unknown(otherType);
}

/** Emits an expression whose value nothing uses. */
export function evaluate(lowering: Lowering, node: Typed): void {
  switch (node.kind) {
    case 'load':
      load(lowering, locate(lowering, node.operand, false), node.operand, 'discard');
      return;
    case 'cast':
      return evaluate(lowering, node.operand);
    case 'and':
    case 'or': {
      const { whenTrue, whenFalse } = lowerCondition(lowering, node);
      return lowering.graph.arrive([...whenTrue, ...whenFalse]);
    }
    case 'conditional':
      return forEachArm(lowering, node, (arm) => evaluate(lowering, arm));
    case 'sequence':
      return node.operands.forEach((operand) => evaluate(lowering, operand));
    case 'assign':
      return void lowerAssignment(lowering, node, false);
    case 'update':
      return void lowerUpdate(lowering, node, false);
    case 'call':
      return void lowerCall(lowering, node, false);
    default:
      lowerValue(lowering, node);
  }
}

function lowerAddress(lowering: Lowering, operand: Typed): Term {
  if (operand.kind !== 'function') return addressOf(lowering, locate(lowering, operand, false));
  const { name, traits } = operand.symbol;
  const { pointerValue } = lowering.typed.types;
  return lowering.terms.term({ kind: 'function', name, weak: traits.weak }, pointerValue);
}

function lowerBinary(lowering: Lowering, node: TypedOf<'binary'>): Term {
  const chain: TypedOf<'binary'>[] = [];
  let leftmost: Typed = node;
  for (; leftmost.kind === 'binary'; leftmost = leftmost.left) chain.push(leftmost);
  chain.reverse();
  const operands = lowerOperands(lowering, [leftmost, ...chain.map(({ right }) => right)]);
  return chain.reduce((left, link, index) => {
    const { operator, span } = link;
    const right = operands[index + 1];
    const type = valueTypeOf(link.type);
    const divides = (operator === '/' || operator === '%') && type.kind === 'integer';
    if (divides && (right.kind !== 'constant' || right.value === 0n)) {
      const operand = link.right.span;
      emitRequirement(lowering, { kind: 'require', need: 'divisor', term: right, span, operand });
    }
    return computed(lowering, binary(lowering.terms, operator, left, right, type), link);
  }, operands[0]);
}

function computed(lowering: Lowering, term: Term, { span, effects }: Typed): Term {
  const isSpelled = effects === 0 && lowering.held.size === 0 && !lowering.inDoubt;
  if (isSpelled && term.kind !== 'constant' && isOfVariables(term)) {
    lowering.graph.emit({ kind: 'compute', term, span });
  }
  return lowering.bounded(term, span);
}

function isOfVariables(term: Term): boolean {
  const base = term.kind === 'read' ? term.place.base : undefined;
  if (base?.kind === 'variable' && base.storage === 'temporary') return false;
  return term.kind !== 'unknown' && operandsOf(term).every(isOfVariables);
}

function lowerTruthValue(lowering: Lowering, node: Typed): Term {
  const { graph, terms, int } = lowering;
  const result = temporaryFor(lowering, node, 'the condition');
  const { whenTrue, whenFalse } = lowerCondition(lowering, node);
  const ends = [whenTrue, whenFalse].flatMap((exits) => {
    if (exits.length === 0) return [];
    graph.arrive(exits);
    lowering.assignInternal(result, terms.constant(exits === whenTrue ? 1n : 0n, int), node.span);
    return graph.leave();
  });
  graph.arrive(ends);
  return terms.read(result);
}

function lowerConditional(lowering: Lowering, node: TypedOf<'conditional'>): Term {
  const result = temporaryFor(lowering, node, 'the value');
  forEachArm(lowering, node, (arm) => {
    const value = lowerValue(lowering, arm);
    if (lowering.graph.isLive) lowering.assignInternal(result, value, node.span);
  });
  return lowering.terms.read(result);
}

function lowerHold(lowering: Lowering, { operand, body }: TypedOf<'hold'>): Term {
  const value = lowerValue(lowering, operand);
  const mayDiffer = lowering.variables.isChangeable(value);
  lowering.held.set(operand, mayDiffer ? lowering.snapshot(value, operand.span) : value);
  const result = lowerValue(lowering, body);
  lowering.held.delete(operand);
  return result;
}

function lowerStatements(lowering: Lowering, { body, result }: TypedOf<'statements'>): Term {
  let value = lowering.terms.unknown(otherType);
  const cleansUp = body.items.some((item) => item.kind === 'define' && item.cleanup);
  lowerBlock(lowering, body, () => {
    if (!result) return;
    mark(lowering, result.span);
    value = lowerValue(lowering, result);
    if (cleansUp) value = lowering.snapshot(value, result.span);
  });
  return value;
}

export function temporaryFor({ variables, typed }: Lowering, node: Typed, name: string): Place {
  const bits = bitsOf(node.type, typed.types.target);
  return variables.temporary(name, valueTypeOf(node.type), node.span, bits);
}

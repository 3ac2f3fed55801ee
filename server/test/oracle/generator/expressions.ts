/** Expressions without side effects. Each can stand as an operand, so most come in parentheses. */
import type { Scope } from './scope';

const limits = ['127', '128', '255', '256', '32767', '65535', '2147483647', '0x80000000', '100'];

export function constant({ random }: Scope): string {
  return random.weighted([
    [30, () => '0'],
    [15, () => '1'],
    [35, () => String(random.between(2, 8))],
    [8, () => String(-random.between(1, 3))],
    [4, () => random.pick(limits)],
    [3, () => `${random.between(0, 4)}${random.pick(['u', 'l', 'ul'])}`],
    [3, () => random.pick(['LIMIT', 'BUSY', 'DONE', 'sizeof(short)'])],
  ]);
}

export function mask({ random }: Scope): string {
  return random.pick(['1', '2', '4', '3', '6', 'FLAG_A', 'FLAG_B', 'FLAG_C', '(FLAG_A | FLAG_C)']);
}

/** An integer place to write. */
export function target(scope: Scope): string {
  const { random, pointers, nodes, arrays } = scope;
  return random.weighted([
    [12, () => random.pick(scope.integers)],
    [pointers.length && 3, () => `*${random.pick(pointers)}`],
    [nodes.length && 3, () => `${random.pick(nodes)}->${random.pick(['mode', 'len', 'flags'])}`],
    [arrays.length && 2, () => `${random.pick(arrays)}[${index(scope)}]`],
  ]);
}

/** An integer place to read. */
export function operand(scope: Scope): string {
  const { random, counters } = scope;
  return counters.length > 0 && random.chance(0.3) ? random.pick(counters) : target(scope);
}

function index(scope: Scope): string {
  const { random } = scope;
  return random.chance(0.6) ? String(random.between(0, 3)) : `${random.pick(scope.integers)} & 3`;
}

export function value(scope: Scope): string {
  return scope.random.weighted([
    [5, () => constant(scope)],
    [4, () => operand(scope)],
    [5, () => computation(scope)],
  ]);
}

export function computation(scope: Scope): string {
  const { random, expressions } = scope;
  if (expressions.length > 0 && random.chance(0.3)) return random.pick(expressions);
  const text = freshComputation(scope);
  if (scope.counters.length === 0) expressions.push(text);
  return text;
}

function freshComputation(scope: Scope): string {
  const { random } = scope;
  const left = random.chance(0.12) ? freshComputation(scope) : operand(scope);
  const small = () => random.between(1, 5);
  return random.weighted([
    [8, () => `(${left} ${random.pick(['+', '-'])} ${small()})`],
    [5, () => `(${left} ${random.pick(['+', '-', '*', '&', '|', '^'])} ${operand(scope)})`],
    [3, () => `(${left} ${random.pick(['&', '|', '^'])} ${mask(scope)})`],
    [4, () => `(${left} ${random.pick(['*', '/', '%', '>>', '<<'])} ${small()})`],
    [1, () => `(${left} ${random.pick(['/', '%'])} ${operand(scope)})`],
    [1, () => `(${constant(scope)} ${random.pick(['-', '+', '*'])} ${left})`],
    [2, () => `(${random.pick(['-', '~', '!'])}${left})`],
    [3, () => `(${scope.integerType()})${left}`],
    [1, () => `MIN(${operand(scope)}, ${constant(scope)})`],
  ]);
}

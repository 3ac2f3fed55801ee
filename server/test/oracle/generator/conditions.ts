/** Conditions are kept apart from their text, so that one can be said again in other words. */
import { computation, constant, mask, operand } from './expressions';
import type { Scope } from './scope';

const opposites = { '==': '!=', '!=': '==', '<': '>=', '>=': '<', '>': '<=', '<=': '>' } as const;
const mirrors = { '==': '==', '!=': '!=', '<': '>', '>=': '<=', '>': '<', '<=': '>=' } as const;

type Operator = keyof typeof opposites;

const operators = Object.keys(opposites) as Operator[];

export type Condition =
  | { readonly left: string; readonly operator: Operator; readonly right: string }
  | { readonly parts: readonly Condition[]; readonly operator: '&&' | '||' };

export function compare(left: string, operator: Operator, right: string | number): Condition {
  return { left, operator, right: String(right) };
}

/** Often it has to do with an earlier one. */
export function condition(scope: Scope): Condition {
  const { random, conditions } = scope;
  if (conditions.length > 0 && random.chance(0.35)) return related(scope, random.pick(conditions));
  const made = random.chance(0.2) ? compound(scope) : simple(scope);
  if (scope.counters.length === 0) conditions.push(made);
  return made;
}

function compound(scope: Scope): Condition {
  const { random } = scope;
  const parts = [simple(scope), random.chance(0.15) ? compound(scope) : simple(scope)];
  return { parts, operator: random.pick(['&&', '&&', '||']) };
}

function simple(scope: Scope): Condition {
  const { random, pointers, nodes, doubles, ints } = scope;
  const order = random.pick(operators);
  const equality = random.pick(['==', '!='] as const);
  return random.weighted([
    [8, () => compare(operand(scope), equality, 0)],
    [10, () => compare(operand(scope), order, constant(scope))],
    [4, () => compare(operand(scope), order, operand(scope))],
    [3, () => compare(`(${operand(scope)} & ${mask(scope)})`, equality, 0)],
    [1, () => compare(`(${operand(scope)} & 7)`, equality, mask(scope))],
    [3, () => compare(computation(scope), order, constant(scope))],
    [pointers.length && 2, () => compare(random.pick(pointers), equality, 0)],
    [pointers.length && 1, () => compare(random.pick(pointers), equality, `&${random.pick(ints)}`)],
    [nodes.length && 1, () => compare(random.pick(nodes), equality, 0)],
    [doubles.length && 3, () => compare(random.pick(doubles), order, random.pick(['0', '1.5']))],
    [0.3, () => compare('port', equality, 0)],
  ]);
}

export function related(scope: Scope, earlier: Condition): Condition {
  return scope.random.weighted([
    [3, () => earlier],
    [2, () => negated(earlier)],
    [3, () => nearby(scope, earlier)],
  ]);
}

/** For a floating comparison this is no true opposite, and the product must know that. */
export function negated(original: Condition): Condition {
  if (!('parts' in original)) return { ...original, operator: opposites[original.operator] };
  return { parts: original.parts.map(negated), operator: original.operator === '&&' ? '||' : '&&' };
}

/** It may imply the original, follow from it, or neither. */
export function nearby(scope: Scope, original: Condition): Condition {
  const { random } = scope;
  if ('parts' in original) {
    if (random.chance(0.6)) return random.pick(original.parts);
    return { ...original, parts: [nearby(scope, original.parts[0]), ...original.parts.slice(1)] };
  }
  if ([...scope.pointers, ...scope.nodes].includes(original.left)) return original;
  if (/^-?\d$/.test(original.right) && random.chance(0.6)) {
    return { ...original, right: String(Number(original.right) + random.pick([-2, -1, 1, 2])) };
  }
  return { ...original, operator: random.pick(operators) };
}

/** One of the ways to write the condition. */
export function spell(scope: Scope, spelled: Condition): string {
  const { random } = scope;
  if (random.chance(0.06)) return `!(${plain(scope, negated(spelled))})`;
  return random.chance(0.04) ? `likely(${plain(scope, spelled)})` : plain(scope, spelled);
}

function plain(scope: Scope, spelled: Condition): string {
  const { random } = scope;
  if ('parts' in spelled) {
    const parts = spelled.parts.map((part) =>
      'parts' in part ? `(${plain(scope, part)})` : plain(scope, part),
    );
    return parts.join(` ${spelled.operator} `);
  }
  const { left, operator, right } = spelled;
  const masked = /^\((\w+) & (\w+)\)$/.exec(left);
  if (right === '0' && operator === '!=' && masked && random.chance(0.3)) {
    return `IS_SET(${masked[1]}, ${masked[2]})`;
  }
  if (right === '0' && operator === '!=' && random.chance(0.75)) return left;
  if (right === '0' && operator === '==' && random.chance(0.6)) return `!${left}`;
  if (random.chance(0.1)) return `${right} ${mirrors[operator]} ${left}`;
  return `${left} ${operator} ${right}`;
}

export function anyTest(scope: Scope): string {
  return spell(scope, condition(scope));
}

/** A test as an integer. A pointer or a floating value that stands alone is none yet. */
export function asInteger({ pointers, nodes, doubles }: Scope, test: string): string {
  return [...pointers, ...nodes, ...doubles].includes(test) ? `!!${test}` : `(${test})`;
}

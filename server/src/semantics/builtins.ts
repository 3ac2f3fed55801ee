/** The compilers' built-in functions that are more than calls. */
import type { Span } from '../preprocess/token';
import type { Call, Expression } from '../syntax/expression';
import { areCompatible, unknownType, unqualified, voidType, type CType } from './c-type';
import { callOfUndeclared } from './check-call';
import { checkExpression, checkValue, constantOf, sequence, typeOf } from './check-expression';
import { addressAs, converted } from './conversions';
import { externalObject } from './declare';
import { conditional } from './operators';
import type { Scope } from './scope';
import { constant, unknownValue, writes, type Typed } from './typed-expression';

/** The C libraries' functions behind the macro `errno`. */
const errnoFunctions = new Set(['__errno_location', '__error', '_errno', '__errno', '___errno']);

/** Undefined if the call is an ordinary one. */
export function checkBuiltin(name: string, node: Call, scope: Scope): Typed | undefined {
  if (!name.startsWith('_')) return undefined;
  const { types } = scope;
  const { span } = node;
  if (errnoFunctions.has(name)) {
    const symbol = externalObject('errno', types.int);
    const errno: Typed = { kind: 'object', symbol, type: types.int, span, effects: 0 };
    return addressAs(errno, types.int, span, types);
  }
  if (name === '__builtin_types_compatible_p' && node.arguments.length === 2) {
    const [left, right] = node.arguments.map((each) => unqualified(typeOf(each, scope)));
    const same = left.kind === 'array' ? undefined : areCompatible(left, right);
    return same === undefined
      ? unknownValue(types.int, span)
      : constant(BigInt(same), types.int, span);
  }
  const [first, ...rest] = node.arguments;
  if (!first || first.kind === 'type-name') return undefined;
  const others = rest.filter((each) => each.kind !== 'type-name');
  switch (name) {
    case '__builtin_expect':
    case '__builtin_expect_with_probability':
    case '__builtin_unpredictable':
      return after(others, converted(checkValue(first, scope), types.long, types), span, scope);
    case '__builtin_assume':
    case '__assume':
      return assumption(first, span, scope);
    case '__builtin_constant_p':
      // For anything but a constant, the answer depends on the optimizer.
      if (constantOf(first, scope) === undefined) return unknownValue(types.int, span);
      return constant(1n, types.int, span);
    case '__builtin_object_size':
    case '__builtin_dynamic_object_size':
      return unknownValue(types.size, span);
    case '__builtin_classify_type':
      return unknownValue(types.int, span);
    case '__builtin_choose_expr':
      return others.length === 2 ? choice(first, others, span, scope) : undefined;
    case '__builtin_va_start':
    case '__builtin_c23_va_start':
    case '__builtin_va_end':
      return changeList(first, [], span, scope);
    case '__builtin_va_copy':
      return changeList(first, others, span, scope);
    case '__builtin_va_arg': {
      const value = unknownValue(rest[0] ? typeOf(rest[0], scope) : unknownType, span);
      return sequence([changeList(first, [first], span, scope), value], span);
    }
    default:
      return undefined;
  }
}

/** A name that compilers know without a declaration, so that it is no unknown macro. */
export function isBuiltinName(name: string): boolean {
  return /^__(builtin|atomic|sync|c11_atomic)_/.test(name);
}

export function resultOfBuiltin(name: string, scope: Scope): CType {
  const { types } = scope;
  const plain = name.replace(/^__builtin_/, '');
  const declared = scope.lookupInFile(plain);
  if (declared?.kind === 'function') return declared.type.result;
  if (/^(clz|ctz|clrsb|ffs|popcount|parity)l{0,2}$|^(is[a-z_]+|signbit)$/.test(plain)) {
    return types.int;
  }
  if (plain.endsWith('_overflow')) return types.boolean;
  if (plain === 'alloca') return types.pointerTo(voidType);
  const swapped = /^bswap(\d+)$/.exec(plain);
  return (swapped && types.ofWidth(Number(swapped[1]), false)) ?? unknownType;
}

function after(hints: readonly Expression[], value: Typed, span: Span, scope: Scope): Typed {
  const evaluated = hints.map((hint) => checkValue(hint, scope));
  if (evaluated.every(({ kind }) => kind === 'constant' || kind === 'real')) return value;
  return sequence([...evaluated, value], span);
}

/** The condition is not evaluated, so one with side effects tells us nothing. */
function assumption(node: Expression, span: Span, scope: Scope): Typed {
  const condition = checkValue(node, scope);
  const nothing = unknownValue(voidType, span);
  if (condition.effects) return nothing;
  const never = callOfUndeclared('__builtin_unreachable', span, [], span, scope);
  return conditional(condition, nothing, never, span, scope.types);
}

function choice(test: Expression, arms: readonly Expression[], span: Span, scope: Scope): Typed {
  const chosen = constantOf(test, scope);
  if (chosen !== undefined) return checkExpression(arms[chosen ? 0 : 1], scope);
  const [first, second] = arms.map((arm) =>
    unknownValue(unknownType, span, [checkValue(arm, scope)]),
  );
  return conditional(unknownValue(scope.types.int, span), first, second, span, scope.types);
}

/** Gives a `va_list` a new value. */
function changeList(
  list: Expression,
  sources: readonly Expression[],
  span: Span,
  scope: Scope,
): Typed {
  const target = checkExpression(list, scope);
  const value = unknownValue(
    target.type,
    span,
    sources.map((each) => checkValue(each, scope)),
  );
  const effects = target.effects | value.effects | writes;
  return { kind: 'assign', target, value, type: target.type, span, effects };
}

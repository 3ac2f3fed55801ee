import type { Span } from '../preprocess/token';
import type { Call, UnknownMacroCall } from '../syntax/expression';
import { traitsOf } from './attributes';
import { checkBuiltin, isBuiltinName, resultOfBuiltin } from './builtins';
import { isScalar, unknownType, type CType, type FunctionType } from './c-type';
import { checkExpression, checkValue } from './check-expression';
import { converted, promoted, valueOf } from './conversions';
import type { Scope } from './scope';
import type { FunctionSymbol } from './symbol';
import { calls, effectsOf, writes, type Typed, type TypedOf } from './typed-expression';

export function checkCall(node: Call, scope: Scope): Typed {
  const { callee, span } = node;
  const operands = node.arguments.filter((each) => each.kind !== 'type-name');
  if (callee.kind === 'identifier') {
    const builtin = checkBuiltin(callee.name, node, scope);
    if (builtin) return builtin;
    if (!scope.lookup(callee.name)) {
      const checked = operands.map((operand) => checkExpression(operand, scope));
      return callOfUndeclared(callee.name, callee.span, checked, span, scope);
    }
  }
  const target = checkValue(callee, scope);
  return call(
    target,
    operands.map((operand) => checkValue(operand, scope)),
    span,
    scope,
  );
}

export function checkUnknownMacro({ name, mentions, span }: UnknownMacroCall, scope: Scope): Typed {
  const variables = mentions
    .filter((mention) => scope.lookup(mention.name)?.kind === 'object')
    .map((mention) => checkExpression(mention, scope));
  return callOfUndeclared(name.text, name.span, variables, span, scope);
}

/** A call of a function pointer, with the arguments converted as its type asks. */
export function call(callee: Typed, values: readonly Typed[], span: Span, scope: Scope): Typed {
  const called = callee.type.kind === 'pointer' ? callee.type.target : unknownType;
  const type = called.kind === 'function' ? called : undefined;
  const passed = values.map((value, index) => pass(value, type?.parameters?.[index], scope));
  return noted(callee, passed, false, type?.result ?? unknownType, span, scope);
}

export function callOfUndeclared(
  name: string,
  nameSpan: Span,
  operands: readonly Typed[],
  span: Span,
  scope: Scope,
): Typed {
  const { types } = scope;
  const isBuiltin = isBuiltinName(name);
  const result = isBuiltin ? resultOfBuiltin(name, scope) : unknownType;
  const type: FunctionType = { kind: 'function', result, parameters: undefined };
  const symbol: FunctionSymbol = {
    kind: 'function',
    name,
    type,
    traits: traitsOf(type, [], scope),
  };
  const callee = valueOf({ kind: 'function', symbol, type, span: nameSpan, effects: 0 }, types);
  const values = operands.map((operand) => valueOf(operand, types));
  if (isBuiltin) return call(callee, values, span, scope);
  scope.body?.noteUndeclared(name, nameSpan);
  return noted(callee, values, true, result, span, scope);
}

/** The function that a call names, as against one that it reaches through a pointer. */
export function calledSymbol({ callee }: TypedOf<'call'>): FunctionSymbol | undefined {
  while (callee.kind === 'cast') callee = callee.operand;
  const named = callee.kind === 'address' ? callee.operand : undefined;
  return named?.kind === 'function' ? named.symbol : undefined;
}

function pass(value: Typed, parameter: CType | undefined, { types }: Scope): Typed {
  if (!parameter) {
    const isFloat = value.type.kind === 'float' && value.type.rank < types.double.rank;
    return isFloat ? converted(value, types.double, types) : promoted(value, types);
  }
  // A pointer stays one for a transparent union, and for a type that we do not know.
  return isScalar(parameter) ? converted(value, parameter, types) : value;
}

function noted(
  callee: Typed,
  passed: readonly Typed[],
  undeclared: boolean,
  type: CType,
  span: Span,
  scope: Scope,
): Typed {
  const effects = callee.effects | effectsOf(passed) | calls | (undeclared ? writes : 0);
  const node: TypedOf<'call'> = {
    kind: 'call',
    callee,
    arguments: passed,
    undeclared,
    type,
    span,
    effects,
  };
  scope.body?.calls.push(node);
  return node;
}

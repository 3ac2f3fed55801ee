import { isComparison } from '../preprocess/exact-arithmetic';
import type { Span } from '../preprocess/token';
import type { TypeName } from '../syntax/declaration';
import type * as syntax from '../syntax/expression';
import type { Expression } from '../syntax/expression';
import { dereference, memberNamed, subscript } from './accesses';
import { areCompatible, unknownType, unqualified, type CType } from './c-type';
import { checkCall, checkUnknownMacro } from './check-call';
import { checkCompoundLiteral } from './check-initializer';
import { checkStatementExpression } from './check-statement';
import { addressAs, converted, valueOf } from './conversions';
import { externalObject } from './declare';
import { resolveTypeName } from './declared-type';
import { alignmentOf, bytesOf } from './layout';
import { checkCharacter, checkNumber, checkString } from './literals';
import { arithmetic, comparison, conditional, logical, unary } from './operators';
import type { Scope } from './scope';
import { constant, effectsOf, unknownValue, writes, type Typed } from './typed-expression';

/** An expression as it stands, which may be an lvalue, an array or a function. */
export function checkExpression(node: Expression, scope: Scope): Typed {
  const { types } = scope;
  const { span } = node;
  switch (node.kind) {
    case 'identifier':
      return checkIdentifier(node, scope);
    case 'number':
      return checkNumber(node.text, span, types);
    case 'character':
      return checkCharacter(node.text, span, types);
    case 'string':
      return checkString(node.pieces, span, types);
    case 'keyword-constant':
      if (node.name === 'nullptr') return constant(0n, types.pointerTo({ kind: 'void' }), span);
      return constant(node.name === 'true' ? 1n : 0n, types.boolean, span);
    case 'unary':
      return checkUnary(node, scope);
    case 'update':
      return checkUpdate(node, scope);
    case 'binary':
      return checkBinary(node, scope);
    case 'assignment':
      return checkAssignment(node, scope);
    case 'conditional':
      return checkConditional(node, scope);
    case 'comma':
      return sequence(
        node.operands.map((operand) => checkValue(operand, scope)),
        span,
      );
    case 'cast':
      return withArraySizes(scope, span, () => {
        const type = resolveTypeName(node.type, scope);
        return converted(checkValue(node.operand, scope), type, types, span);
      });
    case 'call':
      return checkCall(node, scope);
    case 'member': {
      const object = checkExpression(node.object, scope);
      const record = node.isArrow ? dereference(object, span, types) : object;
      scope.body?.members.add(node.member.text);
      return memberNamed(record, node.member.text, span);
    }
    case 'subscript': {
      const array = checkExpression(node.array, scope);
      return subscript(array, checkExpression(node.index, scope), span, types);
    }
    case 'sizeof':
    case 'alignof':
      return withArraySizes(scope, span, () => checkSizeQuery(node, scope));
    case 'compound-literal':
      return checkCompoundLiteral(node, scope);
    case 'statement-expression':
      return checkStatementExpression(node, scope);
    case 'generic':
      return checkGeneric(node, scope);
    case 'label-address': {
      if (scope.body) scope.body.label(node.label.text).addressTaken = true;
      const type = types.pointerTo({ kind: 'void' });
      return { kind: 'label', name: node.label.text, type, span, effects: 0 };
    }
    case 'offsetof':
      return checkOffsetOf(node, scope);
    case 'unknown-macro':
      return checkUnknownMacro(node, scope);
  }
}

export function checkValue(node: Expression, scope: Scope): Typed {
  return valueOf(checkExpression(node, scope), scope.types);
}

/** The value of an integer constant expression, if it is one and we know it. */
export function constantOf(node: Expression, scope: Scope): bigint | undefined {
  const value = unevaluated(node, scope);
  return value.kind === 'constant' ? value.value : undefined;
}

export function typeOf(node: Expression | TypeName, scope: Scope): CType {
  return node.kind === 'type-name' ? resolveTypeName(node, scope) : unevaluated(node, scope).type;
}

/** The type under `sizeof` or `typeof`, which evaluate a variable-length array and nothing else. */
export function measuredType(node: Expression | TypeName, scope: Scope): CType {
  if (node.kind === 'type-name') return resolveTypeName(node, scope);
  const count = scope.body?.calls.length ?? 0;
  const operand = checkExpression(node, scope);
  const isEvaluated = operand.effects !== 0 && hasVariableLength(operand.type);
  if (isEvaluated) scope.body?.arraySizes.push(valueOf(operand, scope.types));
  else scope.body?.calls.splice(count);
  return operand.type;
}

function hasVariableLength(type: CType): boolean {
  if (type.kind !== 'array' || type.open) return false;
  return type.length === undefined || hasVariableLength(type.element);
}

/** The type after arrays and functions have become pointers, and without qualifiers. */
export function typeOfValue(node: Expression, scope: Scope): CType {
  const type = typeOf(node, scope);
  if (type.kind === 'array') return scope.types.pointerTo(type.element);
  return type.kind === 'function' ? scope.types.pointerTo(type) : unqualified(type);
}

/** Checks an operand that never runs, so that its calls are not the function's. */
export function unevaluated(node: Expression, scope: Scope): Typed {
  const count = scope.body?.calls.length ?? 0;
  const checked = checkExpression(node, scope);
  scope.body?.calls.splice(count);
  return checked;
}

export function sequence(operands: readonly Typed[], span: Span): Typed {
  const { type } = operands[operands.length - 1];
  return { kind: 'sequence', operands, type, span, effects: effectsOf(operands) };
}

/** Evaluates first the lengths of any variable-length arrays that `check` comes across. */
function withArraySizes(scope: Scope, span: Span, check: () => Typed): Typed {
  const pending = scope.body?.arraySizes ?? [];
  const count = pending.length;
  const value = check();
  return pending.length > count ? sequence([...pending.splice(count), value], span) : value;
}

const functionNames = new Set(['__func__', '__FUNCTION__', '__PRETTY_FUNCTION__']);

function checkIdentifier({ name, span }: syntax.Identifier, scope: Scope): Typed {
  const symbol = scope.lookup(name);
  const { types } = scope;
  if (symbol?.kind === 'object')
    return { kind: 'object', symbol, type: symbol.type, span, effects: 0 };
  if (symbol?.kind === 'function') {
    return { kind: 'function', symbol, type: symbol.type, span, effects: 0 };
  }
  if (symbol?.kind === 'constant') {
    const { type, value } = symbol;
    if (value !== undefined && type.kind === 'integer') return constant(value, type, span);
    return { kind: 'pure', name, operands: [], type, span, effects: 0 };
  }
  if (name === 'NULL') return constant(0n, types.pointerTo({ kind: 'void' }), span);
  if (name === '__LINE__') return unknownValue(types.int, span);
  if (functionNames.has(name)) {
    const type: CType = { kind: 'array', element: types.char, length: undefined, open: false };
    return { kind: 'string', text: name, type, span, effects: 0 };
  }
  scope.body?.noteUndeclared(name, span);
  const undeclared = externalObject(name, unknownType);
  return { kind: 'object', symbol: undeclared, type: unknownType, span, effects: 0 };
}

function checkUnary({ operator, operand: node, span }: syntax.Unary, scope: Scope): Typed {
  const { types } = scope;
  const operand = checkExpression(node, scope);
  switch (operator) {
    case '*':
      return dereference(operand, span, types);
    case '&':
      return addressAs(operand, operand.type, span, types);
    case '__real__':
    case '__imag__':
      return memberNamed(operand, operator, span);
    default:
      return unary(operator, valueOf(operand, types), span, types);
  }
}

function checkBinary(node: syntax.Binary, scope: Scope): Typed {
  const { types } = scope;
  const chain: syntax.Binary[] = [];
  let leftmost: Expression = node;
  for (; leftmost.kind === 'binary'; leftmost = leftmost.left) chain.push(leftmost);
  let left = checkValue(leftmost, scope);
  for (let link = chain.pop(); link; link = chain.pop()) {
    const { operator } = link;
    const right = checkValue(link.right, scope);
    if (operator === '&&' || operator === '||') {
      const operands = [left, right];
      while (chain.at(-1)?.operator === operator) {
        link = chain.pop() as syntax.Binary;
        operands.push(checkValue(link.right, scope));
      }
      left = logical(operator === '&&' ? 'and' : 'or', operands, link.span, types);
    } else if (isComparison(operator)) left = comparison(operator, left, right, link.span, types);
    else left = arithmetic(operator, left, right, link.span, types);
  }
  return left;
}

function checkConditional(node: syntax.Conditional, scope: Scope): Typed {
  const arms: { condition: Typed; then: Typed | undefined; span: Span }[] = [];
  let last: Expression = node;
  for (; last.kind === 'conditional'; last = last.otherwise) {
    const condition = checkValue(last.condition, scope);
    arms.push({ condition, then: last.then && checkValue(last.then, scope), span: last.span });
  }
  return arms.reduceRight(
    (otherwise: Typed, { condition, then, span }): Typed => {
      const first = then || condition.kind === 'constant' ? condition : held(condition);
      const body = conditional(first, then ?? first, otherwise, span, scope.types);
      if (first === condition) return body;
      const effects = condition.effects | body.effects;
      return { kind: 'hold', operand: condition, body, type: body.type, span, effects };
    },
    checkValue(last, scope),
  );
}

function checkAssignment(node: syntax.Assignment, scope: Scope): Typed {
  const target = checkExpression(node.target, scope);
  const operand = checkValue(node.value, scope);
  if (node.operator) return update(target, node.operator, operand, false, node.span, scope);
  const value = converted(operand, target.type, scope.types);
  const effects = target.effects | value.effects | writes;
  const type = unqualified(target.type);
  return { kind: 'assign', target, value, type, span: node.span, effects };
}

function checkUpdate({ operator, operand, isPrefix, span }: syntax.Update, scope: Scope): Typed {
  const target = checkExpression(operand, scope);
  const one = constant(1n, scope.types.int, span);
  return update(target, operator === '++' ? '+' : '-', one, !isPrefix, span, scope);
}

function update(
  target: Typed,
  operator: syntax.ArithmeticOperator,
  operand: Typed,
  isPostfix: boolean,
  span: Span,
  { types }: Scope,
): Typed {
  const right = operand.kind === 'constant' ? operand : held(operand);
  const result = arithmetic(operator, held(target), right, span, types);
  const value = converted(result, target.type, types);
  const effects = target.effects | operand.effects | writes;
  const type = unqualified(target.type);
  return { kind: 'update', target, operand, value, isPostfix, type, span, effects };
}

function held(source: Typed): Typed {
  return { kind: 'held', source, type: unqualified(source.type), span: source.span, effects: 0 };
}

function checkSizeQuery({ kind, operand, span }: syntax.SizeQuery, scope: Scope): Typed {
  const { size, target } = scope.types;
  const type = kind === 'sizeof' ? measuredType(operand, scope) : typeOf(operand, scope);
  let bytes = bytesOf(type, target);
  if (kind === 'alignof') {
    // A variable may ask for more than its type, and GNU C gives some targets' scalars more too.
    const certain = operand.kind === 'type-name' && target.pointerBits === 64;
    const bits = certain ? alignmentOf(type, target) : undefined;
    bytes = bits && bits / 8;
  }
  return bytes === undefined ? unknownValue(size, span) : constant(BigInt(bytes), size, span);
}

function checkOffsetOf(node: syntax.OffsetOf, scope: Scope): Typed {
  const { types } = scope;
  const { span } = node;
  const origin = constant(0n, types.pointerTo(resolveTypeName(node.type, scope)), span);
  const indexes: Typed[] = [];
  let part = dereference(origin, span, types);
  for (const step of node.path) {
    if (step.kind === 'index') indexes.push(checkValue(step.index, scope));
    part =
      step.kind === 'member'
        ? memberNamed(part, step.name.text, span)
        : subscript(part, indexes[indexes.length - 1], span, types);
  }
  const address = addressAs(part, part.type, span, types);
  if (address.kind === 'constant') return converted(address, types.size, types);
  return unknownValue(types.size, span, indexes);
}

function checkGeneric(node: syntax.GenericSelection, scope: Scope): Typed {
  const { control, associations, span } = node;
  const type = control.kind === 'type-name' ? typeOf(control, scope) : typeOfValue(control, scope);
  const matches = associations.map((each) =>
    each.type ? areCompatible(type, resolveTypeName(each.type, scope)) : false,
  );
  if (matches.includes(true)) {
    return checkExpression(associations[matches.indexOf(true)].value, scope);
  }
  const candidates = associations
    .filter((each, index) => !each.type || matches[index] === undefined)
    .map(({ value }) => checkExpression(value, scope));
  if (candidates.length === 1) return candidates[0];
  const either = (chosen: Typed, other: Typed): Typed => {
    const first = unknownValue(unknownType, span, [valueOf(other, scope.types)]);
    return conditional(unknownValue(scope.types.int, span), first, chosen, span, scope.types);
  };
  return candidates.reduce(either, unknownValue(unknownType, span));
}

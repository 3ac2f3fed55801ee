/** The constraints of a function's body, and of initializers at file scope. */
import type { TypedData } from '../../semantics/check-data';
import type { TypedFunction, TypedStatement } from '../../semantics/typed-statement';
import { anyField, Constraints, escaping, type Node } from './constraints';
import { carries, Expressions } from './expressions';
import { Objects } from './objects';

export interface Collected {
  readonly constraints: Constraints;
  /** The tokens whose names the constraints account for. */
  readonly seen: ReadonlySet<number>;
}

export function constraintsOfFunction(typed: TypedFunction): Collected {
  const { name, nameSpan, symbol, parameters, calls, types } = typed;
  const constraints = new Constraints();
  const objects = new Objects(constraints, name);
  const result = carries(typed.result) ? `${name} result` : undefined;
  const expressions: Expressions = new Expressions(constraints, objects, {
    strictAliasing: types.target.strictAliasing,
    calls,
    statement: (statement) => visit(statement, expressions, result),
  });

  objects.function({ symbol, span: nameSpan });
  const nodes = parameters.map((parameter, position) => {
    if (!carries(parameter.type)) return undefined;
    const node = `${name} parameter ${position}`;
    const variable = objects.variable({ symbol: parameter, span: parameter.span ?? nameSpan });
    constraints.store('initialize', variable, anyField, node);
    return node;
  });
  constraints.signature = { name, parameters: nodes, result };
  for (const parts of typed.staticInitializers) expressions.initialize(parts);
  visit(typed.body, expressions, result);
  expressions.finish();
  constraints.dropIdleLocals();
  return { constraints, seen: objects.seen };
}

export function constraintsOfData(data: TypedData): Collected {
  const { name, initializers, nameTokens, target } = data;
  const { strictAliasing } = target;
  const constraints = new Constraints();
  const objects = new Objects(constraints, name);
  const around = { strictAliasing, calls: [], statement: () => undefined };
  const expressions = new Expressions(constraints, objects, around);
  for (const parts of initializers) expressions.initialize(parts);
  expressions.finish();
  return { constraints, seen: new Set([...objects.seen, ...nameTokens]) };
}

function visit(node: TypedStatement, expressions: Expressions, result: Node | undefined): void {
  const inner = (statement: TypedStatement): void => visit(statement, expressions, result);
  switch (node.kind) {
    case 'block':
      return node.items.forEach(inner);
    case 'evaluate':
      return expressions.flow(node.expression);
    case 'define':
      if (node.cleanup) expressions.flow(node.cleanup);
      return node.parts && expressions.initialize(node.parts);
    case 'if':
      for (const { condition, body } of node.arms) {
        expressions.flow(condition);
        inner(body);
      }
      return node.otherwise && inner(node.otherwise);
    case 'switch':
      expressions.flow(node.subject);
      return inner(node.body);
    case 'loop':
      if (node.condition) expressions.flow(node.condition);
      if (node.step) expressions.flow(node.step);
      return inner(node.body);
    case 'macro-loop':
      expressions.flow(node.call);
      return inner(node.body);
    case 'computed-goto':
      return expressions.flow(node.target);
    case 'return':
      return node.value && expressions.flow(node.value, result ?? escaping);
    case 'asm':
      for (const input of node.inputs) expressions.flow(input, escaping);
      return [...node.outputs, ...node.mentions].forEach((each) => expressions.expose(each));
    case 'try':
      if (node.filter) expressions.flow(node.filter);
      return [node.body, node.handler].forEach(inner);
    default:
      return undefined;
  }
}

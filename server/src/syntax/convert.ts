/** Makes our nodes from tree-sitter's, whose children have been converted already. */
import type { Span, Token } from '../preprocess/token';
import type { Declaration } from './declaration';
import type { ArithmeticOperator, BinaryOperator, Expression, Unary } from './expression';
import type { Part, Payload, StatementPrefix } from './outline';
import type { Block, For, Jump, Statement } from './statement';

export type Converter = (children: readonly Part[], tokens: readonly Token[]) => Part;

type Build = (children: readonly Part[], span: Span, tokens: readonly Token[]) => Payload;

/** Picks the child that continues a chain, which later passes follow in a loop. */
type Chained = (children: readonly Part[]) => Part | undefined;

/** By tree-sitter's name for the node. */
export const converters: Readonly<Record<string, Converter>> = {
  parenthesized_expression: converter((children) => expression(children[1]), second),
  binary_expression: converter(binary, (children) => ofKind(children[0], 'binary')),
  conditional_expression: converter(conditional, (children) =>
    ofKind(last(children), 'conditional'),
  ),
  assignment_expression: converter(assignment),
  comma_expression: converter(comma),
  pointer_expression: converter(prefixed),
  update_expression: converter(postfixed),
  call_expression: converter(callOrSubscript),
  field_expression: converter(member),

  compound_statement: converter(block),
  expression_statement: converter(simpleStatement),
  if_statement: converter(ifStatement, (children) => ofKind(children[4], 'if')),
  while_statement: converter(whileOrSwitch),
  do_statement: converter(doWhile),
  for_statement: converter(forOrPrefixed),
  return_statement: converter(returnStatement),
  break_statement: converter(jump('break')),
  continue_statement: converter(jump('continue')),
  seh_leave_statement: converter(jump('leave')),
  seh_try_statement: converter(tryStatement),
};

function converter(build: Build, chained?: Chained): Converter {
  return (children, tokens) => {
    const span = { first: children[0].first, last: last(children).last };
    const link = chained?.(children);
    let height = 0;
    for (const child of children) {
      height = Math.max(height, child === link ? child.height : child.height + 1);
    }
    const payload = build(children, span, tokens);
    return { spelling: '', first: span.first, last: span.last, payload, height };
  };
}

function second(children: readonly Part[]): Part {
  return children[1];
}

function last(children: readonly Part[]): Part {
  return children[children.length - 1];
}

function ofKind(part: Part | undefined, kind: Payload['kind']): Part | undefined {
  return part?.payload?.kind === kind ? part : undefined;
}

function expression(part: Part): Expression {
  return part.payload as Expression;
}

function statement(part: Part): Statement {
  return part.payload as Statement;
}

/** The payloads among the children, without the punctuation between them. */
function payloads<Node extends Payload>(children: readonly Part[], start: number): Node[] {
  const nodes: Node[] = [];
  for (let index = start; index < children.length; index++) {
    const { payload } = children[index];
    if (payload !== undefined) nodes.push(payload as Node);
  }
  return nodes;
}

function binary([left, sign, right]: readonly Part[], span: Span): Expression {
  const operator = sign.spelling as BinaryOperator;
  return { kind: 'binary', span, operator, left: expression(left), right: expression(right) };
}

function conditional(children: readonly Part[], span: Span): Expression {
  const condition = expression(children[0]);
  const then = children[2].payload as Expression | undefined;
  return { kind: 'conditional', span, condition, then, otherwise: expression(last(children)) };
}

function assignment([target, sign, value]: readonly Part[], span: Span): Expression {
  const operator = (sign.spelling.slice(0, -1) || undefined) as ArithmeticOperator | undefined;
  return {
    kind: 'assignment',
    span,
    operator,
    target: expression(target),
    value: expression(value),
  };
}

function comma(children: readonly Part[], span: Span): Expression {
  return { kind: 'comma', span, operands: payloads(children, 0) };
}

function prefixed(
  [sign, inner]: readonly Part[],
  span: Span,
  tokens: readonly Token[],
): Expression {
  const operand = expression(inner);
  if (sign.payload?.kind === 'type-name')
    return { kind: 'cast', span, type: sign.payload, operand };
  const { text } = tokens[sign.first];
  if (text.length === 1)
    return { kind: 'unary', span, operator: text as Unary['operator'], operand };
  if (text === '++' || text === '--') {
    return { kind: 'update', span, operator: text, isPrefix: true, operand };
  }
  if (text.startsWith('__real')) return { kind: 'unary', span, operator: '__real__', operand };
  if (text.startsWith('__imag')) return { kind: 'unary', span, operator: '__imag__', operand };
  return { kind: text === 'sizeof' ? 'sizeof' : 'alignof', span, operand };
}

function postfixed([inner, sign]: readonly Part[], span: Span): Expression {
  const operator = sign.spelling as '++' | '--';
  return { kind: 'update', span, operator, isPrefix: false, operand: expression(inner) };
}

function callOrSubscript(
  children: readonly Part[],
  span: Span,
  tokens: readonly Token[],
): Expression {
  const callee = expression(children[0]);
  const operands = payloads<Expression>(children, 2);
  if (tokens[children[1].first].text === '(')
    return { kind: 'call', span, callee, arguments: operands };
  const inside = { first: children[1].first + 1, last: span.last - 1 };
  const index: Expression =
    operands.length === 1 ? operands[0] : { kind: 'comma', span: inside, operands };
  return { kind: 'subscript', span, array: callee, index };
}

function member(
  [object, sign, field]: readonly Part[],
  span: Span,
  tokens: readonly Token[],
): Expression {
  const name = { text: tokens[field.first].text, span: { first: field.first, last: field.last } };
  const isArrow = sign.spelling === '->';
  return { kind: 'member', span, object: expression(object), isArrow, member: name };
}

function block(children: readonly Part[], span: Span): Statement {
  const { localLabels } = children[0].payload as Block;
  return { kind: 'block', span, items: payloads(children, 1), localLabels };
}

function simpleStatement(children: readonly Part[], span: Span): Payload {
  if (children.length > 1) return { kind: 'expression', span, expression: expression(children[0]) };
  return children[0].payload ?? { kind: 'empty', span, attributes: [] };
}

function ifStatement(children: readonly Part[], span: Span): Statement {
  const condition = expression(children[1]);
  const otherwise = children.length > 3 ? statement(children[4]) : undefined;
  return { kind: 'if', span, condition, then: statement(children[2]), otherwise };
}

function whileOrSwitch(
  [, head, inner]: readonly Part[],
  span: Span,
  tokens: readonly Token[],
): Statement {
  const body = statement(inner);
  if (tokens[span.first].text === 'switch')
    return { kind: 'switch', span, subject: expression(head), body };
  return { kind: 'while', span, condition: expression(head), body };
}

function doWhile([, body, , condition]: readonly Part[], span: Span): Statement {
  return { kind: 'do-while', span, condition: expression(condition), body: statement(body) };
}

function forOrPrefixed(children: readonly Part[], span: Span): Statement {
  const body = statement(last(children));
  if (children[0].payload?.kind === 'prefix') return withPrefix(children[0].payload, body, span);
  const clauses: (Part | undefined)[] = [];
  let clause = 0;
  for (const child of children.slice(2, -2)) {
    if (child.payload !== undefined) clauses[clause] = child;
    if (child.spelling === ';') clause++;
  }
  const condition = clauses[1] && expression(clauses[1]);
  const step = clauses[2] && expression(clauses[2]);
  return { kind: 'for', span, start: clauses[0] && loopStart(clauses[0]), condition, step, body };
}

function loopStart(part: Part): For['start'] {
  if (part.spelling === ';') return part.payload as Declaration;
  const span = { first: part.first, last: part.last };
  return { kind: 'expression', span, expression: expression(part) };
}

function withPrefix({ labels, macro }: StatementPrefix, body: Statement, span: Span): Statement {
  if (macro !== undefined) return { kind: 'unknown-macro-statement', span, call: macro, body };
  return { kind: 'block', span, items: [...labels, body], localLabels: [] };
}

function returnStatement(children: readonly Part[], span: Span): Statement {
  return { kind: 'return', span, value: children[1].payload as Expression | undefined };
}

function jump(kind: Jump['kind']): Build {
  return (_children, span) => ({ kind, span });
}

function tryStatement(children: readonly Part[], span: Span): Statement {
  const filter = children[2].spelling === '__except' ? expression(children[3]) : undefined;
  const body = children[1].payload as Block;
  return { kind: 'try', span, body, filter, handler: last(children).payload as Block };
}

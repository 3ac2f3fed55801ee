import type { Span } from '../preprocess/token';
import type { Attribute, Declaration } from '../syntax/declaration';
import type { Expression, StatementExpression } from '../syntax/expression';
import type * as syntax from '../syntax/statement';
import type { Statement } from '../syntax/statement';
import type { Body } from './body';
import { unknownType, voidType } from './c-type';
import { call, callOfUndeclared, checkUnknownMacro } from './check-call';
import { checkExpression, checkValue, constantOf } from './check-expression';
import { checkInitializer } from './check-initializer';
import { addressAs, converted, promoted, valueOf } from './conversions';
import { declareName } from './declare';
import { attributesOf, resolveSpecifiers } from './declared-type';
import { BlockScope, type Scope } from './scope';
import { calls, unknownValue, writes, type Typed } from './typed-expression';
import type { Case, Label, TypedBlock, TypedStatement } from './typed-statement';
import { UnsupportedCode } from './unsupported-code';
import { wrap } from './value-type';

export function checkBlock(node: syntax.Block, outer: Scope, body: Body): TypedBlock {
  const scope = new BlockScope(outer, body);
  return body.inRegion(node.span, node.localLabels, () => {
    const items: TypedStatement[] = [];
    for (const item of node.items) {
      // In a `switch`, an unknown macro before a statement may be its label: `OP(add) { ... }`.
      if (body.selection && item.kind === 'unknown-macro-statement') {
        items.push(addCase('hidden', item.span, body.selection, body));
      }
      if (item.kind === 'declaration') checkDeclaration(item, scope, body, items);
      else items.push(checkStatement(item, scope, body));
    }
    return { kind: 'block', span: node.span, region: body.region, items };
  });
}

export function checkStatementExpression(node: StatementExpression, scope: Scope): Typed {
  const { span } = node;
  if (!scope.body) return unknownValue(unknownType, span);
  const block = checkBlock(node.body, scope, scope.body);
  const last = node.body.items.at(-1)?.kind === 'expression' ? block.items.at(-1) : undefined;
  const result = last?.kind === 'evaluate' ? last.expression : undefined;
  const body = result ? { ...block, items: block.items.slice(0, -1) } : block;
  const type = result?.type ?? voidType;
  return { kind: 'statements', body, result, type, span, effects: writes | calls };
}

function checkStatement(node: Statement, scope: Scope, body: Body): TypedStatement {
  const { span } = node;
  switch (node.kind) {
    case 'block':
      return checkBlock(node, scope, body);
    case 'declaration':
      return checkBlock({ kind: 'block', span, items: [node], localLabels: [] }, scope, body);
    case 'static-assertion':
    case 'empty':
      return { kind: 'empty', span };
    case 'function-definition':
      throw new UnsupportedCode('Nested functions are not supported.', span);
    case 'expression':
      return { kind: 'evaluate', span, expression: checkEffect(node.expression, scope) };
    case 'if':
      return checkIf(node, scope, body);
    case 'switch':
      return checkSwitch(node, scope, body);
    case 'while':
    case 'do-while':
    case 'for':
      return checkLoop(node, scope, body);
    case 'label':
      return { kind: 'label', span, label: placed(body.label(node.name.text), span, body) };
    case 'case':
    case 'default':
      return checkCase(node, scope, body);
    case 'goto':
      return { kind: 'goto', span, label: body.jump(span, body.label(node.label.text)) };
    case 'computed-goto':
      return { kind: 'computed-goto', span, target: checkValue(node.target, scope) };
    case 'break':
    case 'continue':
    case 'leave':
      return { kind: node.kind, span };
    case 'return': {
      const value = node.value && checkValue(node.value, scope);
      return { kind: 'return', span, value: value && converted(value, body.result, scope.types) };
    }
    case 'asm':
      return checkAssembly(node, scope, body);
    case 'try': {
      const guarded = checkBlock(node.body, scope, body);
      const filter = node.filter && checkValue(node.filter, scope);
      const handler = checkBlock(node.handler, scope, body);
      return { kind: 'try', span, body: guarded, filter, handler };
    }
    case 'unknown-macro-statement': {
      const macro = checkUnknownMacro(node.call, scope);
      return {
        kind: 'macro-loop',
        span,
        call: macro,
        body: checkStatement(node.body, scope, body),
      };
    }
  }
}

/** An undeclared name that is a whole statement, as in `RESET;`, is a macro that does something. */
function checkEffect(node: Expression, scope: Scope): Typed {
  if (node.kind !== 'identifier' || scope.lookup(node.name)) return checkValue(node, scope);
  return callOfUndeclared(node.name, node.span, [], node.span, scope);
}

function checkDeclaration(
  { specifiers, declarators, span }: Declaration,
  scope: BlockScope,
  body: Body,
  items: TypedStatement[],
): void {
  const { type } = specifiers;
  if ('members' in type && type.tag && !type.members && declarators.length === 0) {
    scope.declareRecord(type.kind === 'union', type.tag.text);
  }
  if (type.kind === 'unknown-type') body.noteUndeclared(type.name, type.span);
  const sizeCount = body.arraySizes.length;
  const base = resolveSpecifiers(specifiers, scope);
  for (const declared of declarators) {
    const symbol = declareName(base, specifiers, declared, scope);
    for (const size of body.arraySizes.splice(sizeCount)) {
      items.push({ kind: 'evaluate', span, expression: unknownValue(voidType, span, [size]) });
    }
    if (symbol?.kind !== 'object' || !symbol.span) continue;
    const object: Typed = {
      kind: 'object',
      symbol,
      type: symbol.type,
      span: symbol.span,
      effects: 0,
    };
    // A static's initializer never runs here, but it may take the address of a label.
    const parts = declared.initializer && checkInitializer(object, declared.initializer, scope);
    if (specifiers.storage === 'static') {
      if (parts) body.staticInitializers.push(parts);
      continue;
    }
    const cleanup = cleanupOf(object, attributesOf(specifiers, declared.declarator), scope);
    body.region.locals.push(symbol);
    items.push({ kind: 'define', span: declared.span, symbol, parts, cleanup });
  }
}

function cleanupOf(
  object: Typed,
  attributes: readonly Attribute[],
  scope: Scope,
): Typed | undefined {
  const handler = attributes.find(({ name }) => name === 'cleanup')?.arguments[0];
  if (handler?.kind !== 'identifier') return undefined;
  const address = addressAs(object, object.type, object.span, scope.types);
  return call(checkValue(handler, scope), [address], object.span, scope);
}

function checkIf(node: syntax.If, scope: Scope, body: Body): TypedStatement {
  const arms = [];
  let rest: Statement | undefined = node;
  for (; rest?.kind === 'if'; rest = rest.otherwise) {
    const condition = checkValue(rest.condition, scope);
    arms.push({ condition, body: checkStatement(rest.then, scope, body) });
  }
  return {
    kind: 'if',
    span: node.span,
    arms,
    otherwise: rest && checkStatement(rest, scope, body),
  };
}

function checkSwitch(node: syntax.Switch, scope: Scope, body: Body): TypedStatement {
  const subject = promoted(checkValue(node.subject, scope), scope.types);
  const outer = body.selection;
  const cases: Case[] = [];
  body.selection = { type: subject.type, span: node.subject.span, cases };
  const checked = checkStatement(node.body, scope, body);
  body.selection = outer;
  return { kind: 'switch', span: node.span, subject, body: checked, cases };
}

function checkCase(
  node: syntax.CaseLabel | syntax.DefaultLabel,
  scope: Scope,
  body: Body,
): TypedStatement {
  const { selection } = body;
  const { span } = node;
  if (!selection) throw new UnsupportedCode('This label is not inside a switch.', span);
  let values: Case['values'] = node.kind === 'default' ? 'default' : 'unknown';
  if (node.kind === 'case' && selection.type.kind === 'integer') {
    const low = constantOf(node.value, scope);
    const high = node.last ? constantOf(node.last, scope) : low;
    const { value } = selection.type;
    if (low !== undefined && high !== undefined) values = [wrap(low, value), wrap(high, value)];
  }
  return addCase(values, span, selection, body);
}

function addCase(
  values: Case['values'],
  span: Span,
  selection: NonNullable<Body['selection']>,
  body: Body,
): TypedStatement {
  const label = body.jump(selection.span, { place: undefined, addressTaken: false });
  selection.cases.push({ label, span, values });
  return { kind: 'case', span, label: placed(label, span, body) };
}

function placed(label: Label, span: Span, body: Body): Label {
  if (label.place) throw new UnsupportedCode('This label is defined twice.', span);
  label.place = { span, region: body.region };
  return label;
}

function checkLoop(node: syntax.While | syntax.For, scope: Scope, body: Body): TypedStatement {
  const { span } = node;
  if (node.kind === 'for' && node.start) {
    const items = [node.start, { ...node, start: undefined }];
    return checkBlock({ kind: 'block', span, items, localLabels: [] }, scope, body);
  }
  if (node.kind === 'do-while') {
    const repeated = checkStatement(node.body, scope, body);
    const condition = checkValue(node.condition, scope);
    return { kind: 'loop', span, condition, testsFirst: false, step: undefined, body: repeated };
  }
  const condition = node.condition && checkValue(node.condition, scope);
  const step = node.kind === 'for' ? node.step && checkValue(node.step, scope) : undefined;
  const repeated = checkStatement(node.body, scope, body);
  return { kind: 'loop', span, condition, testsFirst: true, step, body: repeated };
}

function checkAssembly(node: syntax.Assembly, scope: Scope, body: Body): TypedStatement {
  const { types } = scope;
  const inputs: Typed[] = [];
  const outputs: Typed[] = [];
  const mentions: Typed[] = [];
  for (const { constraint, value } of [...node.outputs, ...node.inputs]) {
    const operand = checkExpression(value, scope);
    const isOutput = /[=+]/.test(constraint);
    if (constraint.includes('m') && !/[rg]/.test(constraint)) {
      inputs.push(addressAs(operand, operand.type, operand.span, types));
      continue;
    }
    if (isOutput) outputs.push(operand);
    if (!isOutput || (constraint.includes('+') && !operand.effects)) {
      inputs.push(valueOf(operand, types));
    }
  }
  const labels = node.labels.map(({ text }) => body.jump(node.span, body.label(text)));
  for (const { text, span } of node.mentions) {
    if (scope.lookup(text)?.kind !== 'object') labels.push(body.label(text));
    else mentions.push(checkExpression({ kind: 'identifier', name: text, span }, scope));
  }
  const touchesMemory =
    node.clobbers.includes('memory') ||
    node.outputs.length + node.inputs.length === 0 ||
    inputs.some(({ type }) => type.kind === 'pointer' || type.kind === 'unknown');
  return { kind: 'asm', span: node.span, inputs, outputs, mentions, touchesMemory, labels };
}

/** Writes expressions into the outline, token by token. tree-sitter finds what binds to what. */
import type { Expression } from './expression';
import { startsCast, startsTypeName } from './lookahead';
import { readTypeName } from './read-declarators';
import { readInitializerList } from './read-initializers';
import { readOperand, readUnknownMacro } from './read-operands';
import type { Reader } from './reader';

/** Whether a comma outside brackets is an operator, or ends the expression. */
export type Commas = 'with-commas' | 'until-comma';

const binaryOperators = new Set('+ - * / % << >> & | ^ < <= > >= == != && ||'.split(' '));
const assignmentOperators = new Set('= += -= *= /= %= <<= >>= &= |= ^='.split(' '));
const prefixOperators = new Set('+ - ! ~ * & ++ --'.split(' '));
const terminators = new Set([',', ';', ')', ']', '}']);

/** Reads an expression inside something that is read on the tokens, such as a declaration. */
export function readExpression(reader: Reader, commas: Commas = 'until-comma'): Expression {
  const first = reader.position;
  // Tables are mostly made of these, and there is nothing in them for tree-sitter to find.
  const isNegative = reader.text() === '-' && reader.kind(first + 1) === 'number';
  const next = reader.text(first + (isNegative ? 2 : 1));
  if (terminators.has(next) && (next !== ',' || commas === 'until-comma')) {
    if (!isNegative) return readOperand(reader);
    reader.position++;
    const operand = readOperand(reader);
    return { kind: 'unary', span: reader.spanFrom(first), operator: '-', operand };
  }
  return reader.outline.hole(() => {
    spellExpression(reader, commas);
    reader.outline.add(';', reader.position - 1, reader.position - 1);
  });
}

export function spellExpression(reader: Reader, commas: Commas): void {
  reader.enter();
  let openQuestions = 0;
  // tree-sitter would take `a + b = 1` for `a + (b = 1)`.
  let isAssignable = true;
  for (;;) {
    spellPrefixesAndOperand(reader);
    spellSuffixes(reader);
    const text = reader.text();
    if (binaryOperators.has(text)) isAssignable = false;
    else if (assignmentOperators.has(text)) {
      if (!isAssignable) throw reader.trouble(`the left side of '${text}' cannot be assigned to`);
      reader.outline.makeAssignable();
    } else if (text === '?' && reader.text(reader.position + 1) === ':') {
      reader.copy('?');
      isAssignable = false;
    } else if (text === '?') {
      openQuestions++;
      isAssignable = true;
    } else if (text === ':' && openQuestions > 0) {
      openQuestions--;
      isAssignable = false;
    } else if (text === ',' && (commas === 'with-commas' || openQuestions > 0)) isAssignable = true;
    else break;
    reader.copy(reader.text());
  }
  if (openQuestions > 0) throw reader.expected("':'");
  reader.leave();
}

function spellPrefixesAndOperand(reader: Reader): void {
  for (;;) {
    const first = reader.position;
    const text = reader.text();
    let operand: Expression | undefined;
    if (prefixOperators.has(text)) reader.copy(text, '*');
    else if (text === '__extension__') reader.position++;
    else if (text === '(' && reader.text(first + 1) !== '{') {
      if (!startsCast(reader, first)) return spellParentheses(reader);
      operand = spellCast(reader);
    } else if (text !== '_Generic' && reader.keyword()?.role === 'operator') {
      operand = spellWordOperator(reader);
    } else if (reader.text(first + 1) === '(' && mayBeMacro(reader)) {
      if (reader.attempt(() => spellCall(reader))) return;
      operand = readUnknownMacro(reader);
    } else operand = readOperand(reader);
    if (operand !== undefined) return reader.outline.add('0', first, reader.position - 1, operand);
  }
}

function spellParentheses(reader: Reader): void {
  const first = reader.position;
  reader.copy('(');
  spellExpression(reader, 'with-commas');
  reader.copy(')');
  reader.outline.unwrapPath(reader.spanFrom(first));
}

/** Writes a cast, or gives the compound literal that it turns out to be. */
function spellCast(reader: Reader): Expression | undefined {
  const first = reader.position++;
  const type = readTypeName(reader);
  reader.expect(')');
  if (reader.text() !== '{') {
    reader.outline.add('*', first, reader.position - 1, type);
    return undefined;
  }
  const initializer = readInitializerList(reader);
  return { kind: 'compound-literal', span: reader.spanFrom(first), type, initializer };
}

/** Writes `sizeof` or its like, or gives the whole expression if it is applied to a type. */
function spellWordOperator(reader: Reader): Expression | undefined {
  const first = reader.position;
  const text = reader.text();
  const isOfType =
    reader.text(first + 1) === '(' &&
    startsTypeName(reader, first + 2) &&
    reader.text(reader.afterCall(first)) !== '{';
  if (!isOfType) {
    // `sizeof (N) & 1` holds no cast.
    const isOfName = reader.text(first + 1) === '(' && reader.text(first + 3) === ')';
    reader.copy(text, '*');
    if (!isOfName || !reader.isUndeclared(first + 2)) return undefined;
    reader.position++;
    const operand = readOperand(reader);
    reader.position++;
    return operand;
  }
  reader.position += 2;
  const operand = readTypeName(reader);
  reader.expect(')');
  return { kind: text === 'sizeof' ? 'sizeof' : 'alignof', span: reader.spanFrom(first), operand };
}

function mayBeMacro(reader: Reader): boolean {
  return reader.isUndeclared() && !reader.text().startsWith('__builtin_');
}

function spellCall(reader: Reader): true {
  const first = reader.position;
  reader.outline.add('0', first, first, readOperand(reader));
  spellArguments(reader);
  return true;
}

function spellSuffixes(reader: Reader): void {
  for (;;) {
    const text = reader.text();
    if (text === '(') spellArguments(reader);
    else if (text === '++' || text === '--') reader.copy(text);
    else if (text === '.' || text === '->') spellMember(reader, text);
    else if (text === '[') {
      // Spelled as a call, since tree-sitter rejects `a[i, j]`.
      reader.copy('[', '(');
      spellExpression(reader, 'with-commas');
      reader.copy(']', ')');
    } else return;
  }
}

function spellMember(reader: Reader, sign: '.' | '->'): void {
  const first = reader.position++;
  const member = reader.readName();
  if (reader.outline.extendPath(sign === '->', member)) return;
  reader.outline.add(sign, first, first);
  reader.outline.add('m', first + 1, first + 1);
}

function spellArguments(reader: Reader): void {
  reader.copy('(');
  if (reader.text() !== ')') spellExpression(reader, 'with-commas');
  reader.copy(')');
}

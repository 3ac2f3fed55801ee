/**
 * Writes statements into the outline. This pass knows only where a statement starts, which is what
 * it takes to find declarations; tree-sitter finds what each `if`, `else` and loop governs.
 */
import type { Attribute, Name } from './declaration';
import type { UnknownMacroCall } from './expression';
import { looksLikeMacro } from './keywords';
import { afterAttributes, startsDeclaration } from './lookahead';
import { readAssembly } from './read-assembly';
import { readAttributes } from './read-attributes';
import { readDeclaration } from './read-declarations';
import { readUnknownMacro } from './read-operands';
import type { Reader } from './reader';
import { readExpression, spellExpression } from './spell-expressions';
import type { Block, Statement } from './statement';
import { statementEnd } from './statement-end';

/** Whether C wants exactly one statement next, as after `if (c)`, or any item of a block. */
type Position = 'governed' | 'free';

/** The scope of a `for` statement's declaration. */
interface LoopScope {
  readonly mark: number;
  readonly end: number;
}

export function readBlock(reader: Reader): Block {
  return reader.outline.hole(() => spellBlock(reader));
}

function spellBlock(reader: Reader): void {
  reader.enter();
  const scope = reader.scopes.open();
  const first = reader.position;
  reader.expect('{');
  const localLabels = readLocalLabels(reader);
  const span = reader.spanFrom(first);
  reader.outline.add('{', first, first, { kind: 'block', span, items: [], localLabels });
  const loops: LoopScope[] = [];
  let position: Position = 'free';
  while (reader.text() !== '}' || position === 'governed') {
    while (loops.length > 0 && loops[loops.length - 1].end <= reader.position) {
      reader.scopes.close(loops.pop()!.mark);
    }
    if (reader.text() === '') throw reader.expected("'}'");
    position = spellNext(reader, position, loops);
  }
  reader.copy('}');
  reader.scopes.close(scope);
  reader.leave();
}

function readLocalLabels(reader: Reader): Name[] {
  const names: Name[] = [];
  while (reader.accept('__label__')) {
    do names.push(reader.readName());
    while (reader.accept(','));
    reader.expect(';');
  }
  return names;
}

/** Writes a whole simple statement, or the head of one that governs another. */
function spellNext(reader: Reader, position: Position, loops: LoopScope[]): Position {
  if (startsLabel(reader)) return spellLabels(reader, position);
  const keyword = reader.keyword();
  if (keyword?.role === 'statement') return spellKeywordStatement(reader, loops);
  if (reader.text() === '{') spellBlock(reader);
  else if (keyword?.role === 'asm') addStatement(reader, readAssembly(reader));
  else if (startsDeclarationOrAssertion(reader)) {
    if (position === 'governed') throw reader.expected('a statement');
    addStatement(reader, readDeclaration(reader, 'block'));
  } else if (afterAttributes(reader, reader.position) > reader.position) {
    return spellAttributes(reader, position);
  } else if (startsMacroStatement(reader)) return spellMacroStatement(reader);
  else {
    if (reader.text() !== ';') spellExpression(reader, 'with-commas');
    reader.copy(';');
  }
  return 'free';
}

function startsDeclarationOrAssertion(reader: Reader): boolean {
  const keyword = reader.keyword(afterAttributes(reader, reader.position));
  return keyword?.role === 'static-assertion' || startsDeclaration(reader, reader.position);
}

/** Adds a statement that was read on the tokens. To tree-sitter it is an empty one. */
function addStatement(reader: Reader, statement: Statement): void {
  reader.outline.add(';', statement.span.first, statement.span.last, statement);
}

/** Adds what stands before a statement. To tree-sitter it is the head of a loop. */
function addPrefix(
  reader: Reader,
  first: number,
  labels: Statement[],
  macro?: UnknownMacroCall,
): Position {
  const last = reader.position - 1;
  reader.outline.add('for', first, last, { kind: 'prefix', labels, macro });
  for (const spelling of '(;;)') reader.outline.add(spelling, last, last);
  return 'governed';
}

function spellKeywordStatement(reader: Reader, loops: LoopScope[]): Position {
  const text = reader.text();
  if (text === 'goto') {
    addStatement(reader, readGoto(reader));
    return 'free';
  }
  // tree-sitter wants braces after `switch`, and C does not.
  reader.copy(text, text === 'switch' ? 'while' : text);
  switch (text) {
    case 'for':
      spellLoopHead(reader, loops);
      return 'governed';
    case 'if':
    case 'while':
    case 'switch':
    case '__except':
      reader.copy('(');
      spellExpression(reader, 'with-commas');
      reader.copy(')');
      return 'governed';
    case 'else':
    case 'do':
    case '__try':
    case '__finally':
      return 'governed';
    case '__label__':
      throw reader.trouble("'__label__' must come first in its block");
    default:
      if (text === 'return' && reader.text() !== ';') spellExpression(reader, 'with-commas');
      reader.copy(';');
      return 'free';
  }
}

function spellLoopHead(reader: Reader, loops: LoopScope[]): void {
  const first = reader.position - 1;
  reader.copy('(');
  if (startsDeclaration(reader, reader.position)) {
    loops.push({ mark: reader.scopes.open(), end: statementEnd(reader, first) });
    const declaration = readDeclaration(reader, 'block');
    if (declaration.kind !== 'declaration') throw reader.expected("';'");
    addStatement(reader, declaration);
  } else spellClause(reader, ';');
  spellClause(reader, ';');
  spellClause(reader, ')');
}

function spellClause(reader: Reader, closer: string): void {
  if (reader.text() !== closer) spellExpression(reader, 'with-commas');
  reader.copy(closer);
}

function readGoto(reader: Reader): Statement {
  const first = reader.position++;
  if (reader.accept('*')) {
    const target = readExpression(reader, 'with-commas');
    reader.expect(';');
    return { kind: 'computed-goto', span: reader.spanFrom(first), target };
  }
  const label = reader.readName();
  reader.expect(';');
  return { kind: 'goto', span: reader.spanFrom(first), label };
}

function startsLabel(reader: Reader): boolean {
  const text = reader.text();
  if (text === 'case' || text === 'default') return true;
  return reader.text(reader.position + 1) === ':' && reader.canBeName();
}

function spellLabels(reader: Reader, position: Position): Position {
  if (position === 'free') {
    addStatement(reader, readLabel(reader));
    if (reader.text() === 'else') throw reader.expected('a statement');
    return 'free';
  }
  const first = reader.position;
  const labels: Statement[] = [];
  while (startsLabel(reader)) labels.push(readLabel(reader));
  return addPrefix(reader, first, labels);
}

function readLabel(reader: Reader): Statement {
  const first = reader.position;
  if (reader.accept('case')) {
    const value = readExpression(reader);
    const last = reader.accept('...') ? readExpression(reader) : undefined;
    reader.expect(':');
    return { kind: 'case', span: reader.spanFrom(first), value, last };
  }
  const name = reader.accept('default') ? undefined : reader.readName();
  reader.expect(':');
  const span = reader.spanFrom(first);
  return name === undefined ? { kind: 'default', span } : { kind: 'label', span, name };
}

/** Attributes of a statement say nothing about its effect. Only an empty one keeps them. */
function spellAttributes(reader: Reader, position: Position): Position {
  const first = reader.position;
  const attributes: Attribute[] = [];
  readAttributes(reader, attributes);
  if (!reader.accept(';')) return position;
  addStatement(reader, { kind: 'empty', span: reader.spanFrom(first), attributes });
  return 'free';
}

/** Whether an undeclared name, with or without arguments, is followed by another statement. */
function startsMacroStatement(reader: Reader): boolean {
  if (!reader.isUndeclared()) return false;
  const after = reader.afterCall(reader.position);
  const text = reader.text(after);
  if (text === '{') return true;
  if (after === reader.position + 1) {
    return looksLikeMacro(reader.text()) && reader.keyword(after)?.role === 'statement';
  }
  if (text === '++' || text === '--') return reader.isName(after + 1);
  return text === '}' || text === '*' || reader.kind(after) === 'identifier';
}

function spellMacroStatement(reader: Reader): Position {
  const first = reader.position;
  const macro = readUnknownMacro(reader);
  const governsNothing =
    ['}', 'else', 'case', 'default'].includes(reader.text()) ||
    startsDeclarationOrAssertion(reader);
  if (!governsNothing) return addPrefix(reader, first, [], macro);
  addStatement(reader, { kind: 'expression', span: macro.span, expression: macro });
  return 'free';
}

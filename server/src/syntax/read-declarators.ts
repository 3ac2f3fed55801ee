import { maxSyntaxNesting } from '../budgets';
import type { Span } from '../preprocess/token';
import type {
  ArrayDerivation,
  Attribute,
  Declarator,
  Derivation,
  FunctionDerivation,
  Name,
  Parameter,
  Qualifier,
  Specifiers,
  TypeName,
} from './declaration';
import {
  afterAttributes,
  isKeywordBeforeName,
  isNameList,
  startsKnownSpecifiers,
  startsStandardAttribute,
  type Context,
} from './lookahead';
import { readAttributes, readDeclaratorSuffixes, readUnknownKeyword } from './read-attributes';
import { readSpecifiers } from './read-specifiers';
import type { Reader } from './reader';
import { readExpression } from './spell-expressions';
import { nestedTooDeeply } from './trouble';

interface Draft {
  readonly context: Context;
  name: Name | undefined;
  readonly derivations: Derivation[];
  readonly attributes: Attribute[];
}

/** Reads a declarator, which need not have a name. */
export function readDeclarator(reader: Reader, context: Context): Declarator {
  const first = reader.position;
  const draft: Draft = { context, name: undefined, derivations: [], attributes: [] };
  readLevel(reader, draft);
  const { name, derivations, attributes } = draft;
  if (derivations.length > maxSyntaxNesting) throw nestedTooDeeply(reader.spanFrom(first));
  if (context !== 'type-name') readDeclaratorSuffixes(reader, context, attributes);
  return { span: reader.spanFrom(first), name, derivations, attributes };
}

export function readTypeName(reader: Reader): TypeName {
  const first = reader.position;
  const specifiers = readSpecifiers(reader, 'type-name');
  if (reader.position === first) throw reader.expected('a type');
  const declarator = readDeclarator(reader, 'type-name');
  return { kind: 'type-name', span: reader.spanFrom(first), specifiers, declarator };
}

/** Reads what one pair of parentheses holds. Its suffixes bind more tightly than its pointers. */
function readLevel(reader: Reader, draft: Draft): void {
  reader.enter();
  const pointers: Derivation[] = [];
  readQualifiers(reader, draft);
  while (reader.accept('*')) {
    pointers.push({ kind: 'pointer', qualifiers: readQualifiers(reader, draft) });
  }
  if (reader.text() === '(' && opensInnerDeclarator(reader, draft.context)) {
    reader.position++;
    readLevel(reader, draft);
    reader.expect(')');
  } else if (draft.context !== 'type-name' && reader.canBeName()) draft.name = reader.readName();

  for (;;) {
    if (startsStandardAttribute(reader, reader.position)) readAttributes(reader, draft.attributes);
    else if (reader.text() === '[') draft.derivations.push(readArray(reader, draft));
    else if (reader.text() === '(') draft.derivations.push(readFunction(reader, draft));
    else break;
  }
  while (pointers.length > 0) draft.derivations.push(pointers.pop()!);
  reader.leave();
}

function readQualifiers(reader: Reader, draft: Draft): Qualifier[] {
  const qualifiers: Qualifier[] = [];
  for (;;) {
    readAttributes(reader, draft.attributes);
    if (reader.kind() !== 'identifier') return qualifiers;
    const keyword = reader.keyword();
    if (keyword?.role === 'qualifier' && !isRestrictAsName(reader)) {
      qualifiers.push(keyword.qualifier);
      reader.position++;
    } else if (isKeywordBeforeName(reader)) draft.attributes.push(readUnknownKeyword(reader));
    else return qualifiers;
  }
}

function isRestrictAsName(reader: Reader): boolean {
  if (reader.text() !== 'restrict') return false;
  const next = reader.text(reader.position + 1);
  const followsPointer = ['*', '[', 'const', 'volatile'].includes(reader.text(reader.position - 1));
  return next === ';' || next === '=' || (!followsPointer && (next === ',' || next === ')'));
}

/** Where the name may be left out, a `(` may also open parameters: `int (*)`, but `int (T)`. */
function opensInnerDeclarator(reader: Reader, context: Context): boolean {
  if (context !== 'parameter' && context !== 'type-name') return true;
  let index = afterAttributes(reader, reader.position + 1);
  while (reader.keyword(index)?.role === 'modifier') index++;
  const text = reader.text(index);
  if (text === '*' || text === '(' || text === '[') return true;
  if (!reader.isName(index) || startsKnownSpecifiers(reader, index)) return false;
  // A calling convention that is an unknown macro: `(WINAPI *)(int)`.
  if (reader.text(index + 1) === '*')
    return reader.text(reader.afterBrackets(reader.position)) === '(';
  return context === 'parameter' && !reader.isName(index + 1);
}

function readArray(reader: Reader, draft: Draft): ArrayDerivation {
  const qualifiers: Qualifier[] = [];
  reader.expect('[');
  for (;;) {
    readAttributes(reader, draft.attributes);
    const keyword = reader.keyword();
    if (keyword?.role === 'qualifier') qualifiers.push(keyword.qualifier);
    else if (reader.text() !== 'static') break;
    reader.position++;
  }
  if (reader.text() === '*' && reader.text(reader.position + 1) === ']') reader.position++;
  const length = reader.text() === ']' ? undefined : readExpression(reader);
  reader.expect(']');
  return { kind: 'array', length, qualifiers };
}

function readFunction(reader: Reader, draft: Draft): FunctionDerivation {
  const mayBeDefinition = draft.context === 'file' && draft.derivations.length === 0;
  if (mayBeDefinition && isNameList(reader, reader.position)) {
    const after = reader.text(reader.afterBrackets(reader.position));
    if (after !== ';' && after !== ',') return readNameList(reader);
  }
  reader.expect('(');
  const isPrototype = reader.text() !== ')';
  if (reader.text() === 'void' && reader.text(reader.position + 1) === ')') reader.position++;
  const parameters: Parameter[] = [];
  let isVariadic = false;
  const scope = reader.scopes.open();
  const declaredCount = reader.declared.length;
  if (reader.text() !== ')') {
    do {
      isVariadic = reader.accept('...');
      if (!isVariadic) parameters.push(readParameter(reader));
    } while (!isVariadic && reader.accept(','));
  }
  reader.expect(')');
  reader.scopes.close(scope);
  reader.declared.length = declaredCount;
  return { kind: 'function', parameters, isVariadic, isPrototype };
}

function readParameter(reader: Reader): Parameter {
  const first = reader.position;
  const specifiers = readSpecifiers(reader, 'parameter');
  if (reader.position === first) throw reader.expected('a parameter');
  const declarator = readDeclarator(reader, 'parameter');
  if (declarator.name !== undefined) reader.scopes.declare(declarator.name.text, 'value');
  return { span: reader.spanFrom(first), specifiers, declarator };
}

/** The names of a K&R definition, each an `int` until a declaration says otherwise. */
function readNameList(reader: Reader): FunctionDerivation {
  const parameters: Parameter[] = [];
  reader.expect('(');
  do {
    const name = reader.readName();
    const { span } = name;
    const declarator = { span, name, derivations: [], attributes: [] };
    parameters.push({ span, specifiers: implicitInt(span), declarator });
  } while (reader.accept(','));
  reader.expect(')');
  return { kind: 'function', parameters, isVariadic: false, isPrototype: false };
}

function implicitInt(span: Span): Specifiers {
  return {
    span,
    type: { kind: 'basic', span, words: [] },
    storage: undefined,
    qualifiers: [],
    isInline: false,
    isThreadLocal: false,
    isConstexpr: false,
    attributes: [],
  };
}

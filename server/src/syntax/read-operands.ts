/** The operands that tree-sitter would misread or reject, as most of them hold a type. */
import type { Designator, Name, TypeName } from './declaration';
import type {
  Call,
  Expression,
  GenericAssociation,
  GenericSelection,
  Identifier,
  KeywordConstant,
  OffsetOf,
  UnknownMacroCall,
} from './expression';
import { startsTypeName } from './lookahead';
import { readTypeName } from './read-declarators';
import { readDesignators } from './read-initializers';
import type { Reader } from './reader';
import { readExpression, type Commas } from './spell-expressions';
import { readBlock } from './spell-statements';

/** Builtins whose argument at this index is a type, even if its name is not declared. */
const typeArguments = new Map([
  ['__builtin_va_arg', [1]],
  ['__builtin_types_compatible_p', [0, 1]],
  ['__builtin_convertvector', [1]],
  ['__builtin_bit_cast', [0]],
  ['__builtin_classify_type', []],
  ['__builtin_has_attribute', []],
]);

export function readTypeOrExpression(reader: Reader, commas?: Commas): Expression | TypeName {
  const isType = startsTypeName(reader, reader.position);
  return isType ? readTypeName(reader) : readExpression(reader, commas);
}

/** Reads an operand that starts with neither an operator nor a plain parenthesis. */
export function readOperand(reader: Reader): Expression {
  const first = reader.position;
  const kind = reader.kind();
  const text = reader.text();
  if (kind === 'number' || kind === 'character') {
    reader.position++;
    return { kind, span: reader.spanFrom(first), text };
  }
  if (kind === 'string') return readString(reader);
  if (kind === 'identifier') return readWord(reader);
  if (reader.accept('&&')) {
    const label = reader.readName();
    return { kind: 'label-address', span: reader.spanFrom(first), label };
  }
  if (!reader.accept('(')) throw reader.expected('an expression');
  const body = readBlock(reader);
  reader.expect(')');
  return { kind: 'statement-expression', span: reader.spanFrom(first), body };
}

/** Reads an undeclared name and its arguments, if it has any, whatever they are. */
export function readUnknownMacro(reader: Reader): UnknownMacroCall {
  const first = reader.position;
  const end = reader.afterCall(first);
  reader.guess('macro', first);
  reader.position = end;
  if (end > first + 1 && reader.text(end - 1) !== ')') throw reader.expected("')'");
  const mentions = namesBetween(reader, first + 1, end).map(({ text, span }): Identifier => ({
    kind: 'identifier',
    span,
    name: text,
  }));
  return {
    kind: 'unknown-macro',
    span: reader.spanFrom(first),
    name: reader.nameAt(first),
    mentions,
  };
}

/** The names among some tokens that could be variables or labels. */
export function namesBetween(reader: Reader, start: number, end: number): Name[] {
  const names: Name[] = [];
  for (let index = start; index < end; index++) {
    const isMember = reader.text(index - 1) === '.' || reader.text(index - 1) === '->';
    if (!isMember && reader.isName(index) && reader.meaning(index) !== 'type') {
      names.push(reader.nameAt(index));
    }
  }
  return names;
}

function readWord(reader: Reader): Expression {
  const first = reader.position;
  const name = reader.text();
  const keyword = reader.keyword();
  if (keyword?.role === 'constant') {
    reader.position++;
    const span = reader.spanFrom(first);
    return { kind: 'keyword-constant', span, name: name as KeywordConstant['name'] };
  }
  if (name === '_Generic') return readGeneric(reader);
  const meaning = reader.scopes.meaningOf(name);
  if (meaning === 'type' || !reader.canBeName()) throw reader.expected('an expression');
  if (meaning === undefined) {
    if (name === '__builtin_offsetof') return readOffsetOf(reader);
    if (typeArguments.has(name)) return readBuiltinCall(reader);
    if (reader.kind(first + 1) === 'string') return readString(reader);
  }
  reader.position++;
  return { kind: 'identifier', span: reader.spanFrom(first), name };
}

/** With an unknown macro among the literals, as in `"%" PRIu64`, the text is unknown. */
function readString(reader: Reader): Expression {
  const first = reader.position;
  const pieces: string[] = [];
  let macro: UnknownMacroCall | undefined;
  for (;;) {
    if (reader.kind() === 'string') pieces.push(reader.text(reader.position++));
    else if (reader.isUndeclared()) macro = readUnknownMacro(reader);
    else break;
  }
  const span = reader.spanFrom(first);
  if (macro === undefined) return { kind: 'string', span, pieces };
  return { ...macro, span };
}

function readGeneric(reader: Reader): GenericSelection {
  const first = reader.position++;
  const associations: GenericAssociation[] = [];
  reader.expect('(');
  const control = readTypeOrExpression(reader);
  while (reader.accept(',')) {
    const type = reader.accept('default') ? undefined : readTypeName(reader);
    reader.expect(':');
    associations.push({ type, value: readExpression(reader) });
  }
  if (associations.length === 0) throw reader.expected("','");
  reader.expect(')');
  return { kind: 'generic', span: reader.spanFrom(first), control, associations };
}

function readOffsetOf(reader: Reader): OffsetOf {
  const first = reader.position++;
  reader.expect('(');
  const type = readTypeName(reader);
  reader.expect(',');
  const member: Designator = { kind: 'member', name: reader.readName() };
  const path = [member, ...readDesignators(reader)];
  reader.expect(')');
  return { kind: 'offsetof', span: reader.spanFrom(first), type, path };
}

function readBuiltinCall(reader: Reader): Call {
  const first = reader.position;
  const { text: name, span } = reader.readName();
  const parsed: (Expression | TypeName)[] = [];
  reader.expect('(');
  do {
    const isType = typeArguments.get(name)?.includes(parsed.length);
    parsed.push(isType ? readTypeName(reader) : readTypeOrExpression(reader));
  } while (reader.accept(','));
  reader.expect(')');
  const callee: Identifier = { kind: 'identifier', span, name };
  return { kind: 'call', span: reader.spanFrom(first), callee, arguments: parsed };
}

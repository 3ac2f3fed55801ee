import type {
  Attribute,
  Enumerator,
  EnumSpecifier,
  MemberDeclaration,
  MemberDeclarator,
  Name,
  RecordSpecifier,
} from './declaration';
import { looksLikeMacro } from './keywords';
import { startsKnownSpecifiers } from './lookahead';
import { readAttributes, readDeclaratorSuffixes, readUnknownKeyword } from './read-attributes';
import { readStaticAssertion } from './read-declarations';
import { readDeclarator } from './read-declarators';
import { readSpecifiers } from './read-specifiers';
import type { Reader } from './reader';
import { readExpression } from './spell-expressions';

/** Reads a struct, union or enum specifier. */
export function readTagged(reader: Reader): RecordSpecifier | EnumSpecifier {
  const first = reader.position++;
  const kind = reader.text(first) as 'struct' | 'union' | 'enum';
  const attributes: Attribute[] = [];
  const tag = readTag(reader, attributes);
  const hasUnderlyingType = kind === 'enum' && reader.text() === ':' && startsEnumType(reader);
  if (hasUnderlyingType) reader.position++;
  const underlyingType = hasUnderlyingType ? readSpecifiers(reader, 'type-name') : undefined;
  const hasBody = reader.text() === '{';
  if (tag === undefined && !hasBody) throw reader.expected("a name or '{'");
  if (tag !== undefined && (hasBody || reader.text() === ';')) reader.declare(tag, 'tag');

  const enumerators = hasBody && kind === 'enum' ? readEnumerators(reader) : undefined;
  const members = hasBody && kind !== 'enum' ? readMembers(reader) : undefined;
  if (hasBody) readAttributes(reader, attributes);
  if (hasBody && reader.text() === '__packed') attributes.push(readUnknownKeyword(reader));
  // Arm's and IAR's compilers put it first.
  if (hasBody && first > 0 && reader.text(first - 1) === '__packed') {
    attributes.push({ name: 'packed', span: reader.nameAt(first - 1).span, arguments: [] });
  }
  const span = reader.spanFrom(first);
  if (kind === 'enum') return { kind, span, tag, underlyingType, enumerators, attributes };
  return { kind, span, tag, members, packing: reader.tokens[first].packing, attributes };
}

function readTag(reader: Reader, attributes: Attribute[]): Name | undefined {
  readAttributes(reader, attributes);
  const after = reader.afterCall(reader.position);
  const isBeforeDefinedTag = reader.canBeName(after) && reader.text(after + 1) === '{';
  const isBeforeBody = reader.text(after) === '{' && reader.text() === '__packed';
  if ((isBeforeDefinedTag || isBeforeBody) && looksLikeMacro(reader.text())) {
    attributes.push(readUnknownKeyword(reader));
  }
  return reader.canBeName() ? reader.readName() : undefined;
}

/** After `enum e :` may also come the width of a bit-field, or a value of `_Generic`. */
function startsEnumType(reader: Reader): boolean {
  const index = reader.position + 1;
  if (startsKnownSpecifiers(reader, index)) return true;
  return reader.isUndeclared(index) && reader.text(index + 1) === '{';
}

function readEnumerators(reader: Reader): Enumerator[] {
  const enumerators: Enumerator[] = [];
  reader.expect('{');
  while (reader.text() !== '}') {
    const name = reader.readName();
    readDeclaratorSuffixes(reader, 'member', []);
    const value = reader.accept('=') ? readExpression(reader) : undefined;
    reader.declare(name, 'enumerator');
    enumerators.push({ name, value });
    if (!reader.accept(',')) break;
  }
  reader.expect('}');
  return enumerators;
}

function readMembers(reader: Reader): MemberDeclaration[] {
  const members: MemberDeclaration[] = [];
  reader.expect('{');
  while (!reader.accept('}')) {
    while (reader.accept('__extension__'));
    if (reader.accept(';')) continue;
    if (reader.keyword()?.role === 'static-assertion') readStaticAssertion(reader);
    else members.push(readMember(reader));
  }
  return members;
}

function readMember(reader: Reader): MemberDeclaration {
  const first = reader.position;
  const specifiers = readSpecifiers(reader, 'member');
  if (reader.position === first) throw reader.expected("a member or '}'");
  const declarators: MemberDeclarator[] = [];
  if (reader.text() !== ';') {
    do declarators.push(readMemberDeclarator(reader));
    while (reader.accept(','));
  }
  if (reader.text() !== '}') reader.expect(';');
  return { span: reader.spanFrom(first), specifiers, declarators };
}

function readMemberDeclarator(reader: Reader): MemberDeclarator {
  const declarator = readDeclarator(reader, 'member');
  if (!reader.accept(':')) {
    if (declarator.name === undefined) throw reader.expected('a name');
    return { declarator, bitWidth: undefined };
  }
  const bitWidth = readExpression(reader);
  const attributes = [...declarator.attributes];
  readAttributes(reader, attributes);
  return { declarator: { ...declarator, attributes }, bitWidth };
}

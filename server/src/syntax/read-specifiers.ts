import type {
  Attribute,
  BasicWord,
  Qualifier,
  Specifiers,
  StorageClass,
  TypeSpecifier,
} from './declaration';
import { isSoftKeyword, isTypeKeyword, type Keyword } from './keywords';
import { isKeywordBeforeName, roleBeforeType, type Context } from './lookahead';
import { readAttributes, readUnknownKeyword } from './read-attributes';
import { readTypeOrExpression } from './read-operands';
import { readTagged } from './read-tagged';
import type { Reader } from './reader';
import { readExpression } from './spell-expressions';

interface Draft {
  /** A type that is not made of basic words. */
  type: TypeSpecifier | undefined;
  readonly words: BasicWord[];
  storage: StorageClass | undefined;
  readonly qualifiers: Qualifier[];
  isInline: boolean;
  isThreadLocal: boolean;
  isConstexpr: boolean;
  readonly attributes: Attribute[];
}

/** Reads what comes before the declarators. That may be nothing, as in `main() {}`. */
export function readSpecifiers(reader: Reader, context: Context): Specifiers {
  const first = reader.position;
  const draft: Draft = {
    type: undefined,
    words: [],
    storage: undefined,
    qualifiers: [],
    isInline: false,
    isThreadLocal: false,
    isConstexpr: false,
    attributes: [],
  };
  reader.enter();
  while (readSpecifier(reader, context, draft));
  reader.leave();
  const span = reader.spanFrom(first);
  const { storage, qualifiers, isInline, isThreadLocal, isConstexpr, attributes } = draft;
  const type = finishType(reader, draft, first);
  return { span, type, storage, qualifiers, isInline, isThreadLocal, isConstexpr, attributes };
}

function finishType(reader: Reader, draft: Draft, first: number): TypeSpecifier {
  const { type, words } = draft;
  if (type?.kind === 'bit-int') return { ...type, isUnsigned: words.includes('unsigned') };
  if (type !== undefined) return type;
  const span = reader.spanFrom(first);
  const isInitialized = reader.text(reader.position + 1) === '=' || reader.text() === '*';
  if (words.length === 0 && draft.storage === 'auto' && isInitialized) {
    return { kind: 'inferred', span };
  }
  return { kind: 'basic', span, words };
}

function readSpecifier(reader: Reader, context: Context, draft: Draft): boolean {
  if (readAttributes(reader, draft.attributes)) return true;
  if (reader.kind() !== 'identifier') return false;
  const keyword = reader.keyword();
  if (keyword === undefined) return readName(reader, context, draft);
  if (isBeingDeclared(reader, draft)) return false;
  if (isTypeKeyword(keyword) || (reader.text() === '_Atomic' && isCalled(reader))) {
    readTypeKeyword(reader, keyword, draft);
    return true;
  }
  if (keyword.role === 'qualifier') draft.qualifiers.push(keyword.qualifier);
  else if (keyword.role === 'flag') draft[keyword.flag] = true;
  else if (keyword.role !== 'storage') return false;
  else if (draft.storage === undefined || draft.storage === 'auto') draft.storage = keyword.storage;
  else if (keyword.storage !== 'auto') throw reader.expected('a type');
  reader.position++;
  return true;
}

function isCalled(reader: Reader): boolean {
  return reader.text(reader.position + 1) === '(';
}

function hasType(draft: Draft): boolean {
  return draft.type !== undefined || draft.words.length > 0;
}

/** Whether a keyword of another dialect is the name here: `int bool;`, `typedef long __int64;`. */
function isBeingDeclared(reader: Reader, draft: Draft): boolean {
  const text = reader.text();
  if (!hasType(draft) || !isSoftKeyword(text)) return false;
  const next = reader.text(reader.position + 1);
  if (text.startsWith('__int')) return draft.storage === 'typedef' && next === ';';
  if (text.startsWith('_Float') && draft.words.at(-1) === '_Complex') return false;
  return isTypeKeyword(reader.keyword()) || [';', ',', '=', ')', '[', ':', '('].includes(next);
}

function readTypeKeyword(reader: Reader, keyword: Keyword, draft: Draft): void {
  const first = reader.position;
  const addsToWords = keyword.role === 'basic' || keyword.role === 'bit-int';
  const isSecondType = addsToWords ? draft.type && draft.type.kind !== 'bit-int' : hasType(draft);
  if (isSecondType) throw reader.expected("a name or ';'");
  if (keyword.role === 'tag') {
    draft.type = readTagged(reader);
    return;
  }
  reader.position++;
  if (keyword.role === 'basic') draft.words.push(keyword.word);
  else if (keyword.role === 'register-type') {
    draft.words.push(...keyword.words);
    draft.qualifiers.push('volatile');
  } else if (keyword.role === 'inferred') {
    draft.type = { kind: 'inferred', span: reader.spanFrom(first) };
  } else if (keyword.role === 'bit-int') {
    reader.expect('(');
    const width = readExpression(reader);
    reader.expect(')');
    draft.type = { kind: 'bit-int', span: reader.spanFrom(first), width, isUnsigned: false };
  } else {
    reader.expect('(');
    const operand = readTypeOrExpression(reader, 'with-commas');
    reader.expect(')');
    const isUnqualified = reader.text(first).includes('unqual');
    draft.type = { kind: 'typeof', span: reader.spanFrom(first), operand, isUnqualified };
    if (keyword.role === 'qualifier') draft.qualifiers.push('atomic');
  }
}

function readName(reader: Reader, context: Context, draft: Draft): boolean {
  if (hasType(draft)) {
    const isAnyWordKeyword = draft.type?.kind === 'unknown-type' && context !== 'block';
    if (!isKeywordBeforeName(reader, isAnyWordKeyword)) return false;
    draft.attributes.push(readUnknownKeyword(reader));
    return true;
  }
  const first = reader.position;
  const name = reader.text();
  const meaning = reader.meaning();
  if (meaning === 'type') {
    reader.position++;
    draft.type = { kind: 'typedef-name', span: reader.spanFrom(first), name };
    return true;
  }
  const role = meaning === 'value' ? 'name' : roleBeforeType(reader, context);
  if (role === 'keyword') draft.attributes.push(readUnknownKeyword(reader));
  else if (role === 'type') {
    reader.guess('type', first);
    const hasArguments = isCalled(reader) && reader.text(first + 2) !== '*';
    reader.position = hasArguments ? reader.afterCall(first) : first + 1;
    draft.type = { kind: 'unknown-type', span: reader.spanFrom(first), name };
  }
  return role !== 'name';
}

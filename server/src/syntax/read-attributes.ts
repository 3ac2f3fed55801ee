import type { Attribute } from './declaration';
import { declaratorSuffixes, looksLikeMacro } from './keywords';
import { isVendorWord, startsStandardAttribute, type Context } from './lookahead';
import { readTypeOrExpression } from './read-operands';
import type { Reader } from './reader';

const standardNames = new Map([
  ['maybe_unused', 'unused'],
  ['_Noreturn', 'noreturn'],
  ['align', 'aligned'],
  ['selectany', 'weak'],
]);

/** Reads any attributes, in whichever spelling, and says whether there were some. */
export function readAttributes(reader: Reader, into: Attribute[]): boolean {
  const start = reader.position;
  for (;;) {
    const keyword = reader.keyword();
    if (keyword?.role === 'attribute-list') readKeywordList(reader, into);
    else if (keyword?.role === 'extension') reader.position++;
    else if (keyword?.role === 'modifier') {
      into.push(readWord(reader, keyword.attribute, keyword.takesArguments));
    } else if (startsStandardAttribute(reader, reader.position)) {
      reader.position += 2;
      readList(reader, ']', into);
      reader.expect(']');
    } else return reader.position > start;
  }
}

/** Reads a word that stands where only a keyword can: a vendor's, or an unknown macro. */
export function readUnknownKeyword(reader: Reader): Attribute {
  const first = reader.position;
  const text = reader.text();
  const hasArguments = reader.text(first + 1) === '(' && reader.text(first + 2) !== '*';
  if (isVendorWord(text)) return readWord(reader, text.replace(/^__/, ''), hasArguments);
  reader.guess('keyword', first);
  reader.position = hasArguments ? reader.afterCall(first) : first + 1;
  return { name: 'unknown', span: reader.spanFrom(first), arguments: [] };
}

/** Reads what may follow a declarator: attributes, an `asm` label, an address, vendors' words. */
export function readDeclaratorSuffixes(reader: Reader, context: Context, into: Attribute[]): void {
  for (;;) {
    readAttributes(reader, into);
    const text = reader.text();
    if (reader.kind() !== 'identifier' && text !== '@') return;
    if (reader.keyword()?.role === 'asm') into.push(readWord(reader, 'asm', true));
    else if (text === '@' || text === '_at_') into.push(readAddress(reader));
    else if (isVendorSuffix(reader)) into.push(readWord(reader, text.replace(/^__/, ''), true));
    else if (isUnknownSuffix(reader, context)) into.push(readUnknownKeyword(reader));
    else return;
  }
}

function isVendorSuffix(reader: Reader): boolean {
  const text = reader.text();
  return (declaratorSuffixes.has(text) || isVendorWord(text)) && reader.meaning() !== 'type';
}

function isUnknownSuffix(reader: Reader, context: Context): boolean {
  if (!reader.isUndeclared() || !looksLikeMacro(reader.text())) return false;
  const after = reader.afterCall(reader.position);
  // The type of a K&R parameter: `f(file) FILE *file; {`.
  if (reader.text(after) === '*') return false;
  if (reader.isName(after) && !looksLikeMacro(reader.text(after))) return false;
  if (context !== 'block') return true;
  // The next statement, after a forgotten semicolon: `int n  READ(x);`.
  for (let index = reader.position + 1; index < after; index++) {
    if (reader.meaning(index) === 'value') return false;
  }
  return true;
}

function readAddress(reader: Reader): Attribute {
  const first = reader.position++;
  while (!['', ';', ',', '=', '{'].includes(reader.text())) {
    const isGroup = reader.text() === '(';
    reader.position = isGroup ? reader.afterBrackets(reader.position) : reader.position + 1;
  }
  return { name: 'at', span: reader.spanFrom(first), arguments: [] };
}

/** `__attribute__((a, b(1)))` or `__declspec(a b(1))`. */
function readKeywordList(reader: Reader, into: Attribute[]): void {
  const isDoubled = reader.text() !== '__declspec';
  reader.position++;
  reader.expect('(');
  if (isDoubled) reader.expect('(');
  readList(reader, ')', into);
  if (isDoubled) reader.expect(')');
}

function readList(reader: Reader, closer: string, into: Attribute[]): void {
  while (!reader.accept(closer)) {
    if (reader.accept(',')) continue;
    if (reader.kind() !== 'identifier') throw reader.expected('an attribute');
    const separator = reader.text(reader.position + 1);
    if (separator === '::') reader.position += 2;
    else if (separator === ':') reader.position += 3;
    into.push(readWord(reader, reader.text().replace(/^__(.+)__$/, '$1'), true));
  }
}

function readWord(reader: Reader, name: string, takesArguments: boolean): Attribute {
  const first = reader.position++;
  let parsed: Attribute['arguments'] | undefined;
  if (takesArguments && reader.text() === '(') {
    // Arguments need not be C, as in `availability(macos, introduced = 10.4.1)`.
    parsed = reader.attempt(() => readArguments(reader));
    if (parsed === undefined) reader.position = reader.afterBrackets(reader.position);
  } else if (takesArguments && reader.kind() === 'number') reader.position++;
  const span = reader.spanFrom(first);
  return { name: standardNames.get(name) ?? name, span, arguments: parsed ?? [] };
}

function readArguments(reader: Reader): Attribute['arguments'] {
  const parsed = [];
  reader.expect('(');
  do parsed.push(readTypeOrExpression(reader));
  while (reader.accept(','));
  reader.expect(')');
  return parsed;
}

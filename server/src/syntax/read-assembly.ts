import type { Token } from '../preprocess/token';
import type { Name } from './declaration';
import { namesBetween } from './read-operands';
import type { Reader } from './reader';
import { readExpression } from './spell-expressions';
import type { Assembly, AssemblyOperand } from './statement';

/** Reads an `asm` statement as GNU C, MSVC or SDCC write it. */
export function readAssembly(reader: Reader): Assembly {
  const first = reader.position++;
  while (isAssemblyQualifier(reader)) reader.position++;
  if (reader.text() !== '(') return readInstructions(reader, first);
  reader.position++;
  if (reader.text() === '(') reader.position = reader.afterBrackets(reader.position);
  else readText(reader);

  const sections = new Sections(reader);
  const outputs = sections.read(() => readAssemblyOperand(reader));
  const inputs = sections.read(() => readAssemblyOperand(reader));
  const clobbers = sections.read(() => readText(reader));
  const labels: Name[] = sections.read(() => reader.readName());
  reader.expect(')');
  reader.expect(';');
  const span = reader.spanFrom(first);
  return { kind: 'asm', span, outputs, inputs, clobbers, labels, mentions: [] };
}

function isAssemblyQualifier(reader: Reader): boolean {
  const role = reader.keyword()?.role;
  return role === 'qualifier' || role === 'flag' || reader.text() === 'goto';
}

/** The lists between the colons, two of which may be one `::` token. */
class Sections {
  private hasSpareColon = false;

  constructor(private readonly reader: Reader) {}

  read<Item>(readItem: () => Item): Item[] {
    const { reader } = this;
    const items: Item[] = [];
    if (this.hasSpareColon) this.hasSpareColon = false;
    else if (!reader.accept(':')) {
      this.hasSpareColon = reader.accept('::');
      return items;
    }
    if ([':', '::', ')'].includes(reader.text())) return items;
    do items.push(readItem());
    while (reader.accept(','));
    return items;
  }
}

function readAssemblyOperand(reader: Reader): AssemblyOperand {
  if (reader.text() === '[') reader.position = reader.afterBrackets(reader.position);
  const constraint = readText(reader);
  reader.expect('(');
  const value = readExpression(reader, 'with-commas');
  reader.expect(')');
  return { constraint, value };
}

function readText(reader: Reader): string {
  if (reader.kind() !== 'string') throw reader.expected('a string');
  let text = '';
  while (reader.kind() === 'string') text += reader.text(reader.position++).slice(1, -1);
  return text;
}

/** `__asm { ... }`, `__asm ... __endasm;`, or `__asm` and the rest of its line. */
function readInstructions(reader: Reader, first: number): Assembly {
  const start = reader.position;
  reader.position = reader.text() === '{' ? reader.afterBrackets(start) : instructionsEnd(reader);
  const mentions = namesBetween(reader, start, reader.position);
  reader.accept(';');
  const span = reader.spanFrom(first);
  return { kind: 'asm', span, outputs: [], inputs: [], clobbers: ['memory'], labels: [], mentions };
}

function instructionsEnd(reader: Reader): number {
  let index = reader.position;
  while (!['', '{', '}'].includes(reader.text(index)) && reader.keyword(index)?.role !== 'asm') {
    if (reader.text(index++).endsWith('_endasm')) return index;
  }
  index = reader.position;
  while (!['', '}', ';'].includes(reader.text(index)) && !startsLine(reader.tokens, index)) index++;
  return index;
}

function startsLine(tokens: readonly Token[], index: number): boolean {
  const { file, start } = tokens[index];
  const previous = tokens[index - 1];
  return previous.file !== file || /[\r\n]/.test(file.text.slice(previous.end, start));
}

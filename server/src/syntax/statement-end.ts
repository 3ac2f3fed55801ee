import type { Reader } from './reader';

/** The index after the statement that starts at `start`, which is where its scope ends. */
export function statementEnd(reader: Reader, start: number): number {
  /** The statements that may go on after the one they govern. */
  const open: string[] = [];
  let index = start;
  for (;;) {
    index = afterSimpleStatement(reader, afterHeads(reader, index, open));
    for (;;) {
      const keyword = open.pop();
      if (keyword === undefined) return index;
      if (keyword === 'do') index = afterSimpleStatement(reader, index);
      else if (reader.text(index) === 'else') break;
    }
    index++;
  }
}

function afterHeads(reader: Reader, index: number, open: string[]): number {
  for (;;) {
    const text = reader.text(index);
    if (text === 'if' || text === 'do') open.push(text);
    if (text === 'do') index++;
    else if (['if', 'for', 'while', 'switch'].includes(text)) index = reader.afterCall(index);
    else if (reader.text(index + 1) === ':') index += 2;
    else if (reader.isUndeclared(index) && reader.text(reader.afterCall(index)) === '{') {
      return reader.afterCall(index);
    } else return index;
  }
}

function afterSimpleStatement(reader: Reader, index: number): number {
  if (reader.text(index) === '{') return reader.afterBrackets(index);
  for (;;) {
    const text = reader.text(index);
    if (text === ';') return index + 1;
    if (text === '' || text === '}') return index;
    index = text === '(' || text === '{' ? reader.afterBrackets(index) : index + 1;
  }
}

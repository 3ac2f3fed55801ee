export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The server puts code between backticks, which only clutter a short label. */
export function withoutBackticks(message: string): string {
  return message.replaceAll('`', '');
}

/** A message of the server's, in which nothing but its code is taken for markup. */
export function asMarkdown(message: string): string {
  const pieces = message.split('`');
  const isCode = (index: number): boolean => index % 2 === 1 && index < pieces.length - 1;
  return pieces
    .map((piece, index) =>
      isCode(index) && piece ? `\`${piece}\`` : piece.replace(/[!-/:-@[-`{-~]/g, '\\$&'),
    )
    .join('');
}

/** On one line, and cut with an ellipsis. */
export function shortened(code: string, length: number): string {
  const characters = [...code.replace(/\s+/g, ' ')];
  return characters.length > length
    ? `${characters.slice(0, length - 1).join('')}…`
    : characters.join('');
}

/** Labels in pickers and in the status bar read `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

export interface Replacement {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/** Where an offset lies after an edit. Inside replaced text it keeps its place as far as it can. */
export function offsetAfter(offset: number, changes: readonly Replacement[]): number {
  let moved = offset;
  for (const { rangeOffset, rangeLength, text } of changes) {
    if (moved >= rangeOffset + rangeLength) moved += text.length - rangeLength;
    else moved = Math.min(moved, rangeOffset + text.length);
  }
  return moved;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The server puts code between backticks, which only clutter a short label. */
export function withoutBackticks(message: string): string {
  return message.replaceAll('`', '');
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

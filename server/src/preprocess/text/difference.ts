/** How much two texts share at their start and, apart from that, at their end. */
export interface Shared {
  readonly prefix: number;
  readonly suffix: number;
}

/** Whole blocks are compared first, which the engine does many times faster than characters. */
const blockSizes = [1 << 16, 1 << 8, 1];

export function sharedEnds(before: string, after: string): Shared {
  const shorter = Math.min(before.length, after.length);
  const prefix = sharedLength(shorter, (at, size) => {
    return before.slice(at, at + size) === after.slice(at, at + size);
  });
  const suffix = sharedLength(shorter - prefix, (at, size) => {
    return fromEnd(before, at, size) === fromEnd(after, at, size);
  });
  return { prefix, suffix };
}

function sharedLength(most: number, isSame: (at: number, size: number) => boolean): number {
  let length = 0;
  for (const size of blockSizes) {
    while (length + size <= most && isSame(length, size)) length += size;
  }
  return length;
}

function fromEnd(text: string, at: number, size: number): string {
  return text.slice(text.length - at - size, text.length - at);
}

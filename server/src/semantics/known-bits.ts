/**
 * Known bits of whole numbers in two's complement. A negative number has infinitely many leading
 * ones, so a negative mask speaks of all the high bits, that is, of the sign.
 */
export interface KnownBits {
  readonly zeros: bigint;
  readonly ones: bigint;
}

/** The least number from `low` upwards that has the bits, if there is one. */
export function nextWithBits(low: bigint, zeros: bigint, ones: bigint): bigint | undefined {
  const wrong = (low & zeros) | (~low & ones);
  if (wrong === 0n) return low;
  if (wrong < 0n) return low < 0n ? ones : undefined;

  const tail = fillBelow(wrong);
  const highestWrong = tail ^ (tail >> 1n);
  if ((highestWrong & ones) !== 0n) return (low & ~tail) | (ones & tail);

  // Clearing that bit makes the number smaller, so count up by one in the free bits above it.
  const fixed = zeros | ones | tail;
  const next = (((low | fixed) + 1n) & ~fixed) | ones;
  return next > low ? next : undefined;
}

/** The greatest number from `high` downwards that has the bits, if there is one. */
export function previousWithBits(high: bigint, zeros: bigint, ones: bigint): bigint | undefined {
  const mirrored = nextWithBits(~high, ones, zeros);
  return mirrored === undefined ? undefined : ~mirrored;
}

/** The bits of a sum: those that no unknown bit or unknown carry reaches. */
export function addBits(left: KnownBits, right: KnownBits): KnownBits {
  const least = left.ones + right.ones;
  const greatest = ~left.zeros + ~right.zeros;
  const known = (left.zeros | left.ones) & (right.zeros | right.ones) & ~(least ^ greatest);
  return { zeros: ~least & known, ones: least & known };
}

export function bitsOf(value: bigint): KnownBits {
  return { zeros: ~value, ones: value };
}

const lowMasks = Array.from({ length: 33 }, (_, count) => lowMask(count));

/** Sets every bit below the highest one that is set. */
export function fillBelow(value: bigint): bigint {
  if (value < 0n) return -1n;
  if (value <= 0xffffffffn) return lowMasks[32 - Math.clz32(Number(value))];
  return (fillBelow(value >> 32n) << 32n) | 0xffffffffn;
}

/** The mask of the `count` lowest bits. */
export function lowMask(count: number | bigint): bigint {
  return (1n << BigInt(count)) - 1n;
}

/** Whether a mask has no bit or one. */
export function hasAtMostOneBit(mask: bigint): boolean {
  return (mask & (mask - 1n)) === 0n;
}

/**
 * An immutable set of small whole numbers. It stores only the words from its first member to its
 * last, and an operation that changes nothing returns its receiver, so `===` is a quick test.
 */
export class BitSet {
  static readonly empty = new BitSet(0, []);

  readonly isEmpty: boolean;
  private readonly endWord: number;

  private constructor(
    private readonly firstWord: number,
    private readonly words: readonly number[],
  ) {
    this.isEmpty = words.length === 0;
    this.endWord = firstWord + words.length;
  }

  static of(member: number): BitSet {
    return new BitSet(member >>> 5, [1 << member]);
  }

  static from(members: readonly number[]): BitSet {
    if (members.length === 0) return BitSet.empty;
    let first = Infinity;
    let last = 0;
    for (const member of members) {
      first = Math.min(first, member >>> 5);
      last = Math.max(last, member >>> 5);
    }
    const words = zeros(last - first + 1);
    for (const member of members) words[(member >>> 5) - first] |= 1 << member;
    return new BitSet(first, words);
  }

  private static trimmed(firstWord: number, words: number[]): BitSet {
    let start = 0;
    let end = words.length;
    while (end > 0 && words[end - 1] === 0) end--;
    if (end === 0) return BitSet.empty;
    while (words[start] === 0) start++;
    const whole = start === 0 && end === words.length;
    return new BitSet(firstWord + start, whole ? words : words.slice(start, end));
  }

  get size(): number {
    let count = 0;
    for (let word of this.words) {
      word -= (word >>> 1) & 0x55555555;
      word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
      count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return count;
  }

  has(member: number): boolean {
    return (this.word(member >>> 5) & (1 << member)) !== 0;
  }

  with(member: number): BitSet {
    return this.has(member) ? this : this.union(BitSet.of(member));
  }

  union(other: BitSet): BitSet {
    if (other.isSubsetOf(this)) return this;
    if (this.isSubsetOf(other)) return other;
    const first = Math.min(this.firstWord, other.firstWord);
    const words = zeros(Math.max(this.endWord, other.endWord) - first);
    this.addTo(words, first);
    other.addTo(words, first);
    return new BitSet(first, words);
  }

  intersect(other: BitSet): BitSet {
    if (this.isSubsetOf(other)) return this;
    const first = Math.max(this.firstWord, other.firstWord);
    const end = Math.min(this.endWord, other.endWord);
    if (end <= first) return BitSet.empty;
    const words = this.words.slice(first - this.firstWord, end - this.firstWord);
    for (let at = first; at < end; at++) words[at - first] &= other.words[at - other.firstWord];
    return BitSet.trimmed(first, words);
  }

  without(other: BitSet): BitSet {
    if (!this.intersects(other)) return this;
    const words = this.words.slice();
    const end = Math.min(this.endWord, other.endWord);
    for (let at = Math.max(this.firstWord, other.firstWord); at < end; at++) {
      words[at - this.firstWord] &= ~other.words[at - other.firstWord];
    }
    return BitSet.trimmed(this.firstWord, words);
  }

  /** Each member plus a multiple of 32. Those that would fall below zero are dropped. */
  shifted(distance: number): BitSet {
    const firstWord = this.firstWord + distance / 32;
    if (firstWord < 0) return BitSet.trimmed(0, this.words.slice(-firstWord));
    return this.isEmpty ? this : new BitSet(firstWord, this.words);
  }

  intersects(other: BitSet): boolean {
    const end = Math.min(this.endWord, other.endWord);
    for (let at = Math.max(this.firstWord, other.firstWord); at < end; at++) {
      if (this.words[at - this.firstWord] & other.words[at - other.firstWord]) return true;
    }
    return false;
  }

  isSubsetOf(other: BitSet): boolean {
    if (this === other || this.isEmpty) return true;
    if (this.firstWord < other.firstWord || this.endWord > other.endWord) return false;
    const shift = this.firstWord - other.firstWord;
    for (let index = 0; index < this.words.length; index++) {
      if (this.words[index] & ~other.words[index + shift]) return false;
    }
    return true;
  }

  /** Whether each member is in one of the two. */
  isWithin(first: BitSet, second: BitSet): boolean {
    for (let at = this.firstWord; at < this.endWord; at++) {
      if (this.words[at - this.firstWord] & ~first.word(at) & ~second.word(at)) return false;
    }
    return true;
  }

  equals(other: BitSet): boolean {
    return this.isSubsetOf(other) && other.isSubsetOf(this);
  }

  /** The least member that `other` lacks, or -1. */
  firstNotIn(other: BitSet): number {
    for (let index = 0; index < this.words.length; index++) {
      const word = this.words[index] & ~other.word(this.firstWord + index);
      if (word !== 0) return (this.firstWord + index) * 32 + 31 - Math.clz32(word & -word);
    }
    return -1;
  }

  /** The same for equal sets. */
  hash(): number {
    let hash = this.firstWord;
    for (const word of this.words) {
      hash = Math.imul(hash ^ word ^ (word >>> 15), 0x9e3779b1);
      hash ^= hash >>> 13;
    }
    return hash;
  }

  /** In rising order. */
  members(): number[] {
    const members: number[] = [];
    for (let index = 0; index < this.words.length; index++) {
      const base = (this.firstWord + index) * 32;
      for (let word = this.words[index]; word !== 0; word &= word - 1) {
        members.push(base + 31 - Math.clz32(word & -word));
      }
    }
    return members;
  }

  private addTo(words: number[], firstWord: number): void {
    const shift = this.firstWord - firstWord;
    for (let index = 0; index < this.words.length; index++)
      words[index + shift] |= this.words[index];
  }

  private word(at: number): number {
    const index = at - this.firstWord;
    return index >= 0 && index < this.words.length ? this.words[index] : 0;
  }
}

const spareZeros = [0];

/** A slice has no holes, which are slow to read, and none of the room that `push` leaves. */
function zeros(count: number): number[] {
  while (spareZeros.length < count) spareZeros.push(0);
  return spareZeros.slice(0, count);
}

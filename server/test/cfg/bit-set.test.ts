import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitSet } from '../../src/cfg/bit-set';

const members = fc.uniqueArray(fc.oneof(fc.nat(200), fc.constantFrom(31, 32, 63, 64)));
const sorted = (numbers) => [...new Set<number>(numbers)].sort((a, b) => a - b);

test('bit sets agree with lists of numbers', () => {
  const agree = (left, right) => {
    const [a, b] = [BitSet.from(left), BitSet.from(right)];
    const common = left.filter((member) => right.includes(member));
    const rest = sorted(left.filter((member) => !right.includes(member)));
    expect(a.size).toBe(left.length);
    expect(a.union(b).members()).toEqual(sorted([...left, ...right]));
    expect(a.intersect(b).members()).toEqual(sorted(common));
    expect(a.without(b).members()).toEqual(rest);
    expect(a.intersects(b)).toBe(common.length > 0);
    expect(a.isSubsetOf(b)).toBe(rest.length === 0);
    expect(a.isWithin(b, BitSet.from(rest.slice(1)))).toBe(rest.length === 0);
    expect(a.isWithin(b, BitSet.from(rest))).toBe(true);
    expect(a.firstNotIn(b)).toBe(rest[0] ?? -1);
    expect(a.without(b).hash()).toBe(BitSet.from(rest).hash());
    expect(a.shifted(64).members()).toEqual(sorted(left.map((member) => member + 64)));
    const lowered = left.filter((member) => member >= 64).map((member) => member - 64);
    expect(a.shifted(-64).members()).toEqual(sorted(lowered));
  };
  fc.assert(fc.property(members, members, agree), { seed: 1, numRuns: 300 });
});

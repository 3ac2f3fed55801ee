import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ValueSet } from '../../src/semantics/value-set';
import { integerType } from '../../src/semantics/value-type';
import { check, sampleOf } from './value-samples';

const sample = sampleOf(integerType('int7', 7, true));
const pair = fc.tuple(sample, sample);

describe('a value set', () => {
  test('has exactly its members, their ends and their common bits', () => {
    check(sample, ({ set, members }) => {
      expect(set.members().join()).toBe(members.join());
      expect(set.isEmpty).toBe(members.length === 0);
      expect(set.intervals.flat().every((end) => members.includes(end) && set.has(end))).toBe(true);
      expect(set.ones).toBe(members.reduce((bits, x) => bits & x, -1n));
      expect(set.zeros).toBe(members.reduce((bits, x) => bits & ~x, -1n));
      expect(set.size >= members.length).toBe(true);
    });
  });

  test('intersects and compares exactly', () => {
    check(pair, ([a, b]) => {
      const common = a.members.filter((x) => b.members.includes(x));
      expect(a.set.intersect(b.set).members().join()).toBe(common.join());
      expect(a.set.intersects(b.set)).toBe(common.length > 0);
      expect(a.set.isSubsetOf(b.set)).toBe(common.length === a.members.length);
      expect(a.set.equals(b.set)).toBe(a.members.join() === b.members.join());
    });
  });

  test('loses no member in a union or a difference, and gains none when dense', () => {
    check(pair, ([a, b]) => {
      const either = new Set([...a.members, ...b.members]);
      const rest = a.members.filter((x) => !b.members.includes(x));
      const union = a.set.union(b.set);
      const difference = a.set.without(b.set);
      expect([...either].every((x) => union.has(x))).toBe(true);
      expect(rest.every((x) => difference.has(x)) && difference.isSubsetOf(a.set)).toBe(true);
      if (b.set.isDense) expect(difference.members().length).toBe(rest.length);
      if (a.set.isDense && b.set.isDense) expect(union.size).toBe(BigInt(either.size));
    });
  });

  test('loses no member when moved, mirrored or coarsened', () => {
    check(fc.tuple(sample, fc.bigInt({ min: -99n, max: 99n })), ([{ set, members }, delta]) => {
      const [shifted, negated, coarse] = [set.shift(delta), set.negate(), set.coarsen(2)];
      expect(members.every((x) => shifted.has(x + delta) && negated.has(-x))).toBe(true);
      expect(set.isSubsetOf(coarse)).toBe(true);
    });
  });

  test('knows the complement of one bit', () => {
    const all = ValueSet.all(integerType('long', 64, true));
    expect(all.without(all.withBits(0n, 1n << 40n)).key).toBe(all.withBits(1n << 40n, 0n).key);
  });
});

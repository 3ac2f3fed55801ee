import fc from 'fast-check';
import { ValueSet } from '../../src/semantics/value-set';
import { integerType } from '../../src/semantics/value-type';

/** Types small enough to try every value. */
export const smallTypes = [
  integerType('int5', 5, true),
  integerType('wrapping5', 5, true, true),
  integerType('unsigned5', 5, false),
  integerType('int7', 7, true),
  integerType('unsigned3', 3, false),
];

export function numbersFrom(low, high) {
  return Array.from({ length: Number(high - low) + 1 }, (_, index) => low + BigInt(index));
}

/** A set of the type's values, and its members as worked out without `ValueSet`. */
export function sampleOf(type) {
  const value = fc.bigInt({ min: type.min, max: type.max });
  const interval = fc.oneof(
    fc.tuple(value, value),
    value.map((only) => [only, only]),
    fc.constant([type.min, type.max]),
  );
  const mask = fc.constantFrom(0n, 0n, 0n, 0n, 1n, 2n, 3n, 4n, 9n, -16n);
  return fc
    .tuple(fc.array(interval, { minLength: 1, maxLength: 4 }), mask, mask)
    .map(([intervals, zeros, ones]) => ({
      set: ValueSet.from(intervals).withBits(zeros, ones),
      members: numbersFrom(type.min, type.max).filter(
        (x) =>
          intervals.some(([low, high]) => low <= x && x <= high) &&
          (x & zeros) === 0n &&
          (x & ones) === ones,
      ),
    }));
}

export function check(arbitrary, predicate, numRuns = 400) {
  const scale = Number(process.env.PROPERTY_SCALE ?? 1);
  fc.assert(fc.property(arbitrary, predicate), { seed: 20, numRuns: numRuns * scale });
}

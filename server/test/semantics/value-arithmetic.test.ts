import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  beforeBinary,
  beforeConvert,
  beforeUnary,
  valuesWhere,
} from '../../src/semantics/operand-values';
import {
  binaryValues,
  compareValues,
  convertValues,
  unaryValues,
} from '../../src/semantics/value-arithmetic';
import { ValueSet } from '../../src/semantics/value-set';
import { integerType, wrap } from '../../src/semantics/value-type';
import { check, numbersFrom, sampleOf, smallTypes } from './value-samples';

const fit = (x, type) => (type.wraps || wrap(x, type) === x ? wrap(x, type) : undefined);
const isCount = (y, type) => y >= 0n && y < type.bits;

/** C's operations on single values; `undefined` is undefined behaviour. */
const unary = { '-': (x, type) => fit(-x, type), '~': (x, type) => wrap(~x, type) };
const binary = {
  '+': (x, y, type) => fit(x + y, type),
  '-': (x, y, type) => fit(x - y, type),
  '*': (x, y, type) => fit(x * y, type),
  '/': (x, y, type) => (y === 0n ? undefined : fit(x / y, type)),
  '%': (x, y) => (y === 0n ? undefined : x % y),
  '&': (x, y) => x & y,
  '|': (x, y) => x | y,
  '^': (x, y) => x ^ y,
  '<<': (x, y, type) => (isCount(y, type) ? wrap(x << y, type) : undefined),
  '>>': (x, y, type) => (isCount(y, type) ? x >> y : undefined),
};
const comparisons = {
  '==': (x, y) => x === y,
  '!=': (x, y) => x !== y,
  '<': (x, y) => x < y,
  '<=': (x, y) => x <= y,
  '>': (x, y) => x > y,
  '>=': (x, y) => x >= y,
};

const anyType = fc.constantFrom(...smallTypes);
const operands = anyType.chain((type) =>
  fc.record({
    type: fc.constant(type),
    a: sampleOf(type),
    b: sampleOf(type),
    constant: fc.bigInt({ min: type.min, max: type.max }),
  }),
);
const valuesOf = (type) => numbersFrom(type.min, type.max);

function expectToHold(set, values, type) {
  expect(values.filter((x) => x !== undefined && !set.has(x))).toEqual([]);
  expect(set.isSubsetOf(ValueSet.all(type))).toBe(true);
}

describe.each(Object.keys(binary))('x %s y', (operator) => {
  test('holds every concrete result', () => {
    check(
      operands,
      ({ type, a, b }) => {
        const results = a.members.flatMap((x) =>
          b.members.map((y) => binary[operator](x, y, type)),
        );
        expectToHold(binaryValues(operator, a.set, b.set, type), [...new Set(results)], type);
      },
      200,
    );
  });

  test('is traced back to every operand that gives a wanted result', () => {
    check(
      fc.tuple(operands, fc.boolean()),
      ([{ type, a, constant }, onLeft]) => {
        const giving = valuesOf(type).filter((x) =>
          a.members.includes(binary[operator](onLeft ? constant : x, onLeft ? x : constant, type)),
        );
        const before = beforeBinary(operator, a.set, constant, onLeft, type);
        expectToHold(before, giving, type);
        const isExact = '+-^'.includes(operator) && a.set.isDense;
        if (isExact) expect(before.members()).toEqual(giving);
      },
      200,
    );
  });
});

test.each(Object.keys(unary))('%sx holds every concrete value in both directions', (operator) => {
  check(
    operands,
    ({ type, a }) => {
      const apply = (x) => unary[operator](x, type);
      const giving = valuesOf(type).filter((x) => a.members.includes(apply(x)));
      expectToHold(unaryValues(operator, a.set, type), a.members.map(apply), type);
      expectToHold(beforeUnary(operator, a.set, type), giving, type);
    },
    100,
  );
});

test.each(Object.keys(comparisons))('x %s y is exact in both directions', (operator) => {
  check(
    operands,
    ({ type, a, b }) => {
      const holds = comparisons[operator];
      const results = a.members.flatMap((x) => b.members.map((y) => BigInt(holds(x, y))));
      const giving = valuesOf(type).filter((x) => b.members.some((y) => holds(x, y)));
      expect(new Set(compareValues(operator, a.set, b.set).members())).toEqual(new Set(results));
      expect(valuesWhere(operator, b.set, type).members()).toEqual(giving);
    },
    60,
  );
});

test('a conversion holds every concrete value in both directions', () => {
  check(fc.tuple(operands, anyType), ([{ type, a }, other]) => {
    const converted = a.members.map((x) => wrap(x, other));
    const giving = valuesOf(other).filter((x) => a.members.includes(wrap(x, type)));
    const before = beforeConvert(a.set, other, type);
    expectToHold(convertValues(a.set, other), converted, other);
    expectToHold(before, giving, other);
    if (other.bits <= type.bits && a.set.isDense) expect(before.members()).toEqual(giving);
  });
});

describe('in the types of real targets', () => {
  const int = integerType('int', 32, true);
  const size = integerType('unsigned long', 64, false);
  const zero = ValueSet.of(0n);
  const nonzero = ValueSet.all(int).without(zero);

  test('a mask that is clear contradicts one of its bits being set', () => {
    const clear = beforeBinary('&', zero, 6n, false, int);
    expect(clear.intersects(beforeBinary('&', nonzero, 4n, false, int))).toBe(false);
    expect(clear.intersects(beforeBinary('&', nonzero, 8n, false, int))).toBe(true);
  });

  test('an odd remainder contradicts an even one', () => {
    const odd = beforeBinary('%', nonzero, 2n, false, int);
    expect(odd.intersects(beforeBinary('%', zero, 2n, false, int))).toBe(false);
  });

  test('a left shift reaches the sign bit', () => {
    expect(binaryValues('<<', ValueSet.of(1n), ValueSet.of(31n), int).single).toBe(int.min);
  });

  test('unsigned subtraction wraps around in 64 bits', () => {
    const before = binaryValues('-', ValueSet.range(0n, 2n), ValueSet.of(1n), size);
    expect(before.members()).toEqual([0n, 1n, size.max]);
  });
});

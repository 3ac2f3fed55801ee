/**
 * The value ranges that Pathade and Khedker tabulate. Each function here has the shape of one of
 * their examples, and a comment names the edge that a read stands on. A set of values need not be
 * one interval here, so where the papers have [0, 2] for 0 or 2, we compare its ends.
 */
import { describe, expect, test } from 'vitest';
import { labelled, underEach } from './labelled';

async function rangesIn(text: string) {
  const { facts, site } = await labelled(text);
  return (edge: string) =>
    underEach((solution) => {
      const range = facts.values.rangeOf(site('use', edge), solution);
      const show = (end) => (end <= -(2 ** 31) ? '-∞' : end >= 2 ** 31 - 1 ? '∞' : `${end}`);
      return range ? `[${show(range.min)}, ${show(range.max)}]` : '[-∞, ∞]';
    });
}

const everywhere = (range: string) => [range, range, range];

describe('FPMFP', () => {
  test('Table 2 and Figure 3: what flows through a segment stops at its end', async () => {
    const at = await rangesIn(`void f(int a, int z) {
      if (z <= 0) {
        a = 0;
        emit(z); // e1
      } else
        emit(z); // e2
      emit(z); // e3
      if (a > 5)
        emit(z); // e4
      else
        emit(z); // e5
    }`);
    expect(at('e1')).toEqual(everywhere('[-∞, 0]'));
    expect(at('e2')).toEqual(everywhere('[1, ∞]'));
    expect(at('e3')).toEqual(everywhere('[-∞, ∞]'));
    expect(at('e4')).toEqual(['[-∞, ∞]', '[1, ∞]', '[1, ∞]']);
    expect(at('e5')).toEqual(everywhere('[-∞, ∞]'));
  });

  test('Table 3 and Figure 4: segments that overlap each block the value', async () => {
    const at = await rangesIn(`void f(int c) {
      int l = 2;
      emit(l); // e1
      if (next()) {
        l = c = 0;
        emit(l); // e3
      } else
        emit(l); // e2
      emit(l); // e4
      switch (c) {
      case 1:
        emit(l); // e5
        break;
      case 2:
        emit(l); // e8
        break;
      default:
        emit(l); // e7
      }
    }`);
    for (const edge of ['e1', 'e2']) expect(at(edge)).toEqual(everywhere('[2, 2]'));
    expect(at('e3')).toEqual(everywhere('[0, 0]'));
    for (const edge of ['e4', 'e7']) expect(at(edge)).toEqual(everywhere('[0, 2]'));
    for (const edge of ['e5', 'e8']) {
      const [mfp, , fpmfp] = at(edge);
      expect([mfp, fpmfp]).toEqual(['[0, 2]', '[2, 2]']);
    }
  });

  test('Table 4 and Figure 12: segments with one end edge share a pair', async () => {
    const at = await rangesIn(`void f(int x) {
      int z;
      if (next()) {
        z = 1;
        emit(z); // e3
      } else if (next()) {
        x = z = 0;
        emit(z); // e5
      } else {
        x = z = 2;
        emit(z); // e6
      }
      emit(z); // e7
      if (x > 5)
        emit(z); // e9
    }`);
    expect(at('e3')).toEqual(everywhere('[1, 1]'));
    expect(at('e5')).toEqual(everywhere('[0, 0]'));
    expect(at('e6')).toEqual(everywhere('[2, 2]'));
    expect(at('e7')).toEqual(everywhere('[0, 2]'));
    expect(at('e9')).toEqual(['[0, 2]', '[1, 1]', '[1, 1]']);
  });

  test('Table 5 and Figure 13: a value that also arrives feasibly stays', async () => {
    const at = await rangesIn(`void f(int x) {
      int d = 1;
      if (next()) {
        x = 0;
        emit(d); // e3
      } else
        emit(d); // e6
      emit(d); // e5
      if (x > 5)
        emit(d); // e7
    }`);
    for (const edge of ['e3', 'e5', 'e6', 'e7']) expect(at(edge)).toEqual(everywhere('[1, 1]'));
  });
});

test('PPMFP, Figure 3: one cluster keeps 0 from the guarded use', async () => {
  const at = await rangesIn(`void f(int x) {
    int a = 0;
    if (x >= 0) a = 5;
    emit(a); // n4
    if (x == 5)
      emit(a); // n6
  }`);
  expect(at('n4')).toEqual(everywhere('[0, 5]'));
  expect(at('n6')).toEqual(['[0, 5]', '[5, 5]', '[5, 5]']);
});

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
  test('Figures 2 and 6: the value of the infeasible path is gone at its end', async () => {
    const at = await rangesIn(`void f(int x) {
      int a = 0;
      if (x >= 0) {
        a = a + 5;
        emit(a); // e4
      } else
        emit(a); // e3
      emit(a); // e5
      if (x == 5)
        emit(a); // e6
    }`);
    expect(at('e3')).toEqual(everywhere('[0, 0]'));
    expect(at('e4')).toEqual(everywhere('[5, 5]'));
    expect(at('e5')).toEqual(everywhere('[0, 5]'));
    expect(at('e6')).toEqual(['[0, 5]', '[5, 5]', '[5, 5]']);
  });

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

  test('Figure 9: a segment spans a call only if that leaves its variable alone', async () => {
    const across = (body: string) =>
      rangesIn(`int x;
      static void q(void) { ${body} }
      void p(void) {
        int l = 0;
        if (x > 0) l = 2;
        q();
        if (x > 0)
          emit(l); // e5
      }`);
    expect((await across('static int calls; calls++;'))('e5')).toEqual([
      '[0, 2]',
      '[2, 2]',
      '[2, 2]',
    ]);
    expect((await across('x = next();'))('e5')).toEqual(everywhere('[0, 2]'));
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

  test('Figure 14: equal values merge where one segment blocks all that the other does', async () => {
    const at = await rangesIn(`void f(unsigned l, int x) {
      if (l > 0)
        emit(l); // e1
      else if (x <= 5)
        emit(l); // e3
      else
        x = 9;
      emit(l); // e5
      if (x > 5) {
        emit(l); // e6
        if (x > 10)
          emit(l); // e7
      }
    }`);
    expect(at('e1')).toEqual(everywhere('[1, ∞]'));
    expect(at('e3')).toEqual(everywhere('[0, 0]'));
    for (const edge of ['e5', 'e6']) expect(at(edge)[2]).toEqual(at(edge)[0]);
    expect(at('e7')[2]).toEqual('[1, ∞]');
    expect(at('e7')[0]).toEqual(at('e5')[0]);
  });

  test('Figure 15: equal values stay apart where each passes the end of the other', async () => {
    const at = await rangesIn(`void f(unsigned l, int x) {
      if (l == 0) {
        if (next()) x = 1;
        else x = 2;
      }
      switch (x) {
      case 1:
        emit(l); // e5
        break;
      case 2:
        emit(l); // e7
        break;
      default:
        emit(l); // e8
      }
    }`);
    for (const edge of ['e5', 'e7']) expect(at(edge)).toEqual(everywhere('[-∞, ∞]'));
    // PPMFP also keeps the 0 in the clusters of the other labels, which `default` does not block.
    expect(at('e8')).toEqual(['[-∞, ∞]', '[-∞, ∞]', '[1, ∞]']);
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

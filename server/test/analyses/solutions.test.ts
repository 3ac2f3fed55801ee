/** Each analysis gains from infeasible paths, though none of them mentions any. */
import { expect, test } from 'vitest';
import { labelled, underEach } from './labelled';

test('a value is constant on the feasible paths', async () => {
  const { facts, site } = await labelled(`void f(int a) {
    int size = 3;
    if (a) size = next();
    int twice = size + size;
    if (!a)
      emit(twice); // use
  }`);
  const constants = underEach((solution) => facts.values.constantOf(site('use', 'use'), solution));
  expect(constants).toEqual([undefined, 6n, 6n]);
});

test('a store is needed only on an infeasible path', async () => {
  const { facts, site } = await labelled(`void f(int a) {
    int x = 0; // defensive
    if (a)
      x = next(); // real
    if (a) emit(x);
  }`);
  const isNeeded = (label) =>
    underEach((solution) => facts.stores.isNeeded(site('assign', label), solution));
  expect(isNeeded('defensive')).toEqual([true, false, false]);
  expect(isNeeded('real')).toEqual([true, true, true]);
});

test('an expression is available on the feasible paths, until an operand changes', async () => {
  const { facts, site } = await labelled(`void f(int a, int b, int c) {
    if (a)
      emit(b * c); // first
    if (a)
      emit(b * c); // second
    b++;
    if (a)
      emit(b * c); // third
  }`);
  const computed = (label) =>
    underEach((solution) => facts.expressions.alreadyComputed(site('compute', label), solution));
  const first = site('compute', 'first');
  expect(computed('second')).toEqual([[], [first], [first]]);
  expect(computed('third')).toEqual([[], [], []]);
});

test('an edge that only ranges prove dead is dead for liveness too', async () => {
  const { facts, site } = await labelled(`void f(void) {
    int x = next(); // store
    for (int i = 0; i < 10; i++)
      if (i * i > 100) emit(x);
  }`);
  const needed = underEach((solution) => facts.stores.isNeeded(site('assign', 'store'), solution));
  expect(needed).toEqual([true, false, false]);
});

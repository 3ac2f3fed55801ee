import fc from 'fast-check';
import { expect, test } from 'vitest';
import { factsOf } from '../../src/features/facts';
import { anyField, Constraints } from '../../src/interprocedural/points-to/constraints';
import { constraintsOfFunction } from '../../src/interprocedural/points-to/declarations';
import { Solver } from '../../src/interprocedural/points-to/solver';
import { fixturesFolder, openText, workspaceFor } from '../fixtures/open';
import { check } from '../semantics/value-samples';

test("the flow-insensitive example of Khedker's slides has its points-to graph", async () => {
  const unit = await openText(`void f(void) {
    void *a, *b, *c, *d, *e;
    a = &b; c = a; a = &d; a = &e; b = a;
  }`);
  const { constraints } = constraintsOfFunction(unit.functions[0].record.typed());
  const loads = ['a', 'b', 'c', 'd'].map((name) => constraints.load(`&f ${name} 0`, anyField));
  const solver = new Solver([constraints], () => false);
  const names = loads.map((node) => solver.targetsOf(node)?.map((each) => each.node.split(' ')[1]));
  expect(names.map((each) => each?.sort().join())).toEqual(['b,d,e', 'b,d,e', 'b,d,e', undefined]);
});

test("the solver agrees with applying Andersen's rules until nothing changes", () => {
  const variable = fc.nat(5);
  const statement = fc.tuple(
    fc.constantFrom('x = &y', 'x = y', 'x = *y', '*x = y'),
    variable,
    variable,
  );
  check(fc.array(statement, { maxLength: 14 }), (statements) => {
    const constraints = new Constraints();
    const address = (at) => constraints.object(`${at}`, { kind: 'automatic' });
    const value = (at) => constraints.load(address(at), anyField);
    const sets = Array.from({ length: 6 }, () => new Set<number>());
    const values = sets.map((_, at) => value(at));
    for (const [form, x, y] of statements) {
      const from =
        form === 'x = &y'
          ? address(y)
          : form === 'x = *y'
            ? constraints.load(value(y), anyField)
            : value(y);
      constraints.store('store', form === '*x = y' ? value(x) : address(x), anyField, from);
    }
    for (let round = 0; round < 36; round++) {
      for (const [form, x, y] of statements) {
        const from =
          form === 'x = &y'
            ? [y]
            : [...sets[y]].flatMap((z) => (form === 'x = *y' ? [...sets[z]] : z));
        for (const into of form === '*x = y' ? sets[x] : [x])
          from.forEach((z) => sets[into].add(z));
      }
    }
    const solver = new Solver([constraints], () => false);
    const found = values.map((node) =>
      (solver.targetsOf(node) ?? []).map((each) => Number(each.node.slice(1))),
    );
    expect(found.map((each) => each.sort())).toEqual(sets.map((set) => [...set].sort()));
  });
});

test('an edit redoes another function only if it changes where that one points', async () => {
  const workspace = await workspaceFor();
  const path = `${fixturesFolder}/points-to-edit.c`;
  const afterCalling = (calls: string) => {
    workspace.open(
      path,
      `static int callee(int *a, int *b) { *a = 1; *b = 2; return *a; }
      void caller(void) { int x, y, z; ${calls} }`,
    );
    const [callee] = workspace.unit(path).functions;
    const range = factsOf(callee, (file) => file)?.uses.find((use) => use.variable === '*a')?.range;
    return { graph: callee.graph(), range };
  };
  const first = afterCalling('callee(&x, &y);');
  expect(first.range).toEqual([['1', '1']]);
  expect(afterCalling('callee(&x, &y); callee(&z, &y);').graph).toBe(first.graph);
  expect(afterCalling('callee(&x, &y); callee(&y, &y);').range).toBeUndefined();
  expect(afterCalling('callee(&x, &y);').range).toEqual([['1', '1']]);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { constantPropagation } from '../../src/analyses/constant-propagation';
import { valueRanges } from '../../src/analyses/value-ranges';
import { constrain, evaluate } from '../../src/analyses/values/evaluate';
import { entriesOf, mergeCommon, removeKeys, update } from '../../src/analyses/values/int-map';
import { PlaceValues } from '../../src/analyses/values/place-values';
import type { Term } from '../../src/cfg/term';
import { Terms } from '../../src/cfg/terms';
import { foldComparison } from '../../src/preprocess/exact-arithmetic';
import { foldBinary } from '../../src/semantics/arithmetic';
import { ValueSet } from '../../src/semantics/value-set';
import { integerType, wrap } from '../../src/semantics/value-type';
import { check, sampleOf } from '../semantics/value-samples';
import { labelled } from './labelled';

const small = integerType('int5', 5, true, true);
const nonEmpty = sampleOf(small).filter(({ members }) => members.length > 0);

test('an integer map agrees with a Map', () => {
  const key = fc.nat(70);
  const entries = fc.array(fc.tuple(key, fc.option(fc.nat(3), { nil: undefined })));
  const build = (list) => list.reduce((map, [at, value]) => update(map, at, value), undefined);
  const listed = (list) =>
    [...new Map<number, number>(list)]
      .filter(([, x]) => x !== undefined)
      .sort((a, b) => a[0] - b[0]);
  check(fc.tuple(entries, entries, fc.array(key)), ([left, right, removed]) => {
    const theirs = new Map(listed(right));
    const common = listed(left).filter(([at]) => theirs.has(at));
    expect(entriesOf(build(left))).toEqual(listed(left));
    expect(entriesOf(removeKeys(build(left), new Set(removed)))).toEqual(
      listed(left).filter(([at]) => !removed.includes(at)),
    );
    expect(
      entriesOf(mergeCommon<number>(build(left), build(right), (a, b) => Math.max(a, b))),
    ).toEqual(common.map(([at, value]) => [at, Math.max(value, theirs.get(at)!)]));
  });
});

describe.each([
  ['value ranges', valueRanges, nonEmpty.map(({ set }) => set)],
  ['constants', constantPropagation, fc.bigInt(0n, 2n).map((value) => ValueSet.of(value))],
])('the lattice of %s', async (_, make, values) => {
  const { paths } = (await labelled('void f(int a, int b, int c) { while (a < 9) a = b + c; }'))
    .facts;
  const analysis = make(paths.graph, paths.memory);
  const ids = paths.graph.parameters.map((variable) => paths.graph.terms.whole(variable).id);
  const maybe = fc.option(values, { nil: undefined, freq: 8 });
  const state = fc
    .tuple(maybe, maybe, maybe)
    .map((sets) =>
      sets.reduce((all, set, at) => all.with(ids[at], true, set), PlaceValues.unknown),
    );
  const covers = (upper, lower) =>
    ids.every((id) => !upper.get(id) || lower.get(id)?.isSubsetOf(upper.get(id)));
  const areEqual = (a, b) => covers(a, b) && covers(b, a);
  const { join } = analysis;

  test('has a join that is an upper bound, commutative, and says when it adds nothing', () => {
    check(fc.tuple(state, state), ([a, b]) => {
      const joined = join(a, b);
      expect(covers(joined, a) && covers(joined, b)).toBe(true);
      expect(areEqual(joined, join(b, a))).toBe(true);
      expect(
        [join(a, a), join(joined, a), join(joined, b)].map((x, at) => x === (at ? joined : a)),
      ).toEqual([true, true, true]);
    });
  });

  test('has a join that is associative on sets of a few intervals', () => {
    const dense = state.filter((each) =>
      each.entries().every(([, set]) => set.isDense && set.intervals.length <= 4),
    );
    check(
      fc.tuple(dense, dense, dense),
      ([a, b, c]) => {
        expect(areEqual(join(join(a, b), c), join(a, join(b, c)))).toBe(true);
      },
      100,
    );
  });

  test('stops growing round a loop', () => {
    const [a] = ids;
    const { entry } = paths.graph;
    check(
      fc.tuple(values, fc.bigInt(-9n, 9n)),
      ([start, step]) => {
        let known = PlaceValues.unknown.with(a, true, start);
        for (let round = 0; ; round++) {
          const next = known.get(a)?.shift(step).intersect(ValueSet.range(-9999n, 9999n));
          const added = PlaceValues.unknown.with(a, true, next);
          const grown = analysis.widen?.(known, added, entry) ?? join(known, added);
          expect(covers(grown, known) && covers(grown, added) && round < 16).toBe(true);
          if (grown === known) return;
          known = grown;
        }
      },
      100,
    );
  });
});

describe('a term over sets of values', () => {
  const terms = new Terms();
  const narrow = integerType('unsigned3', 3, false);
  const shape = { type: small, bits: 5, volatile: false, aliasesAll: false };
  const [x, y] = ['x', 'y'].map((name) =>
    terms.whole(
      terms.variable({
        name,
        storage: 'local',
        shape,
        constant: false,
        unplaced: false,
        span: undefined,
      }),
    ),
  );
  const convert = (operand, type) =>
    terms.term({ kind: 'convert', operand, implicit: false }, type);
  const { term } = fc.letrec<{ term: Term }>((tie) => {
    const operation = (kind, ...operators) =>
      fc
        .tuple(fc.constantFrom(...operators), tie('term'), tie('term'))
        .map(([operator, left, right]) => terms.term({ kind, operator, left, right }, small));
    return {
      term: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(terms.read(x), terms.read(y)),
        fc.bigInt(small.min, small.max).map((value) => terms.constant(value, small)),
        operation('binary', '+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'),
        operation('compare', '==', '!=', '<', '<=', '>', '>='),
        tie('term').map((operand) => convert(convert(operand, narrow), small)),
      ),
    };
  });

  /** Undefined for undefined behaviour. */
  function run(node, values) {
    if (node.kind === 'constant') return node.value;
    if (node.kind === 'read') return values[node.place.id];
    const operands = (node.operand ? [node.operand] : [node.left, node.right]).map((each) =>
      run(each, values),
    );
    if (operands.includes(undefined)) return undefined;
    const [left, right] = operands;
    if (node.kind === 'convert') return wrap(left, node.type);
    if (node.kind === 'compare') return BigInt(foldComparison(node.operator, left, right));
    return foldBinary(node.operator, left, right, node.type);
  }

  test('holds every result, and keeps every input that gives a wanted one', () => {
    check(
      fc.tuple(term, nonEmpty, nonEmpty, nonEmpty),
      ([tested, xs, ys, wanted]) => {
        const sets = [xs.set, ys.set];
        const results = evaluate(tested, ({ id }) => sets[id]);
        const isPossible = constrain(
          tested,
          wanted.set,
          ({ id }) => sets[id],
          ({ id }, values) => (sets[id] = values),
        );
        const isLost = (inputs) => {
          const result = run(tested, inputs);
          if (result === undefined) return false;
          const isKept = isPossible && inputs.every((value, id) => sets[id].has(value));
          return !results.has(result) || (wanted.set.has(result) && !isKept);
        };
        expect(xs.members.flatMap((a) => ys.members.map((b) => [a, b])).filter(isLost)).toEqual([]);
      },
      1500,
    );
  });
});

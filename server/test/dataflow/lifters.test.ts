import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BitSet } from '../../src/cfg/bit-set';
import { Feasibility } from '../../src/dataflow/feasibility';
import { separable } from '../../src/dataflow/separable';
import { solve } from '../../src/dataflow/solver';
import { bareGraph, marksOf } from './bare-graph';
import { literalFpmfp } from './literal-fpmfp';

const blockCount = 8;
const block = fc.nat(blockCount - 1);

const problems = (mostSegments) =>
  fc.record({
    extra: fc.array(fc.tuple(fc.nat(blockCount - 2), fc.integer({ min: 1, max: blockCount - 1 })), {
      minLength: 4,
      maxLength: 8,
    }),
    walks: fc.array(fc.array(fc.nat(99), { minLength: 3, maxLength: 6 }), {
      minLength: 2,
      maxLength: mostSegments,
    }),
    kills: fc.array(fc.uniqueArray(block, { maxLength: 3 }), {
      minLength: blockCount,
      maxLength: blockCount,
    }),
  });

/**
 * A chain through all blocks, with more edges anywhere, and random walks on it as segments. None
 * ends on the chain, so that as in a program, some way on is always open.
 */
function build({ extra, walks, kills }) {
  const chain = Array.from({ length: blockCount - 1 }, (_, from) => [from, from + 1]);
  const graph = bareGraph(blockCount, [...chain, ...extra]);
  const segments = walks
    .map((choices) => acyclicWalk(graph, choices))
    .map((walk) => walk.slice(0, walk.findLastIndex((edge) => edge >= chain.length) + 1))
    .filter((segment) => segment.length > 1);
  return { graph, segments, kills: kills.map((killed) => BitSet.from(killed)) };
}

function acyclicWalk(graph, [first, ...choices]) {
  const edges = [graph.edges[first % graph.edges.length]];
  for (const choice of choices) {
    const { outgoing } = edges.at(-1).to;
    const edge = outgoing[choice % outgoing.length];
    if (!edge || edges.some(({ from }) => from === edge.from)) break;
    edges.push(edge);
  }
  return edges.map((edge) => edge.id);
}

/** Each block kills some facts and makes its own. */
const genKill = (kills, direction = 'forward') =>
  separable({
    direction,
    boundary: () => BitSet.empty,
    transfer: (facts, { id }) => facts.without(kills[id]).with(id),
  });

function withoutSeparability({ direction, boundary, join, transfer }) {
  return { direction, boundary, join, transfer };
}

const atStarts = (graph, solved) => graph.blocks.map((each) => solved.at(each, 0)?.members());

describe.each([
  ['the separable lifter', 5, (analysis) => analysis],
  ['the general lifter', 3, withoutSeparability],
])('%s', (_, mostSegments, wrap) => {
  test('equals equations 8 to 15', () => {
    let refinedCount = 0;
    const equal = (problem) => {
      const { graph, segments, kills } = build(problem);
      const analysis = wrap(genKill(kills));
      const lifted = new Feasibility(graph, marksOf(graph, segments)).solve(analysis, 'fpmfp');
      const literal = literalFpmfp(graph, segments, analysis).map((facts) => facts?.members());
      expect(atStarts(graph, lifted)).toEqual(literal);
      refinedCount += Number(`${literal}` !== `${atStarts(graph, solve(graph, analysis))}`);
    };
    fc.assert(fc.property(problems(mostSegments), equal), { seed: 8, numRuns: 600 });
    expect(refinedCount).toBeGreaterThan(40);
  });

  test('finds the same pairs of blocks backwards as forwards', () => {
    const same = (problem) => {
      const { graph, segments, kills } = build(problem);
      const feasibility = new Feasibility(graph, marksOf(graph, segments));
      const stoppers = kills[0];
      const stop = graph.blocks.map(({ id }) =>
        stoppers.has(id) ? BitSet.from([...graph.blocks.keys()]) : BitSet.empty,
      );
      const forward = feasibility.solve(wrap(genKill(stop)), 'fpmfp');
      const backward = feasibility.solve(wrap(genKill(stop, 'backward')), 'fpmfp');
      for (const from of graph.blocks) {
        const reached = graph.blocks.filter((to) => forward.at(to, 0)?.has(from.id));
        expect(backward.at(from, 1)?.members() ?? []).toEqual(reached.map(({ id }) => id));
      }
    };
    fc.assert(fc.property(problems(mostSegments), same), { seed: 9, numRuns: 600 });
  });
});

test.each(['forward', 'backward'])('fpmfp ⊆ ppmfp ⊆ mfp, going %s', (direction) => {
  let strictCount = 0;
  const nested = (problem) => {
    const { graph, segments, kills } = build(problem);
    const analysis = genKill(kills, direction);
    const feasibility = new Feasibility(graph, marksOf(graph, segments));
    const solutions = [
      feasibility.solve(analysis, 'fpmfp'),
      feasibility.solve(analysis, 'ppmfp'),
      solve(graph, analysis),
    ];
    for (const each of graph.blocks) {
      const [fpmfp, ppmfp, mfp] = solutions.map((solved) => solved.at(each, 0) ?? BitSet.empty);
      expect(fpmfp.without(ppmfp).members()).toEqual([]);
      expect(ppmfp.without(mfp).members()).toEqual([]);
      strictCount += Number(fpmfp.size < ppmfp.size && ppmfp.size < mfp.size);
    }
  };
  fc.assert(fc.property(problems(5), nested), { seed: 10, numRuns: 600 });
  expect(strictCount).toBeGreaterThan(0);
});

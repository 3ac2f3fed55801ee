import { mostEvidence, mostNarrowings } from '../budgets';
import type { Edge } from '../cfg/graph';
import type { Require } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { Answer, Query } from './query';
import type { Policy, Rewriter } from './rewriter';
import type { Trail } from './trail';

/** Where one path says no to a question, and which of its tests have a part in that. */
export interface Refutation {
  /** The block on the trail at whose end the answer is first certain. */
  readonly distance: number;
  /** Distances of the blocks that those tests lead into. */
  readonly tests: readonly number[];
  /** What has the last word: the earliest of the tests, what the value can be at all, or a use. */
  readonly by: 'test' | 'value' | Site<Require>;
}

interface Attempt {
  readonly query: Query;
  readonly cost: number;
  readonly tests: readonly number[];
}

/** One path cannot multiply queries as a whole graph can, so nothing is held back. */
const freely: Policy = { dropsImplied: false, mayNarrow: () => true };

/** Detection again, along a single path, and with no test that the answer can do without. */
export function refute(rewriter: Rewriter, question: Answer, trail: Trail): Refutation | undefined {
  if (question === 'refuted') return { distance: 0, tests: [], by: 'value' };
  let found = follow(rewriter, question, trail, () => true);
  if (!found || found.tests.length < 2 || found.tests.length > mostEvidence) return found;
  for (const spared of found.tests) {
    const { tests, distance }: Refutation = found;
    const isKept = (test: number): boolean => test !== spared && tests.includes(test);
    found = follow(rewriter, question, trail, isKept, distance) ?? found;
  }
  return found;
}

function follow(
  rewriter: Rewriter,
  question: readonly Query[],
  trail: Trail,
  heeds: (test: number) => boolean,
  furthest = Infinity,
): Refutation | undefined {
  let attempts: Attempt[] = question.map((query) => ({ query, cost: 0, tests: [] }));
  for (let distance = 0; distance <= furthest && attempts.length > 0; distance++) {
    const block = trail.block(distance);
    const edge = trail.edge(distance);
    const next: Attempt[] = [];
    for (const attempt of attempts) {
      const use = rewriter.assertions.refutingUse(attempt.query, block);
      if (use) return { distance, tests: attempt.tests, by: use };
      if (!edge || rewriter.stopsIn(attempt.query, block)) continue;
      const refutation = cross(rewriter, attempt, edge, distance, heeds(distance), next);
      if (refutation) return refutation;
    }
    attempts = next.sort((a, b) => a.cost - b.cost).slice(0, 2 * mostNarrowings);
  }
  return undefined;
}

function cross(
  rewriter: Rewriter,
  { query, cost, tests }: Attempt,
  edge: Edge,
  distance: number,
  heedsTest: boolean,
  next: Attempt[],
): Refutation | undefined {
  const crossing = heedsTest
    ? rewriter.cross(query, 0, edge, freely)
    : rewriter.translate(query, 0, edge);
  if (crossing === 'refuted by value') return { distance: distance + 1, tests, by: 'value' };
  if (crossing === 'refuted by test') {
    return { distance: distance + 1, tests: [...tests, distance], by: 'test' };
  }
  for (const each of crossing) {
    if (next.some((attempt) => attempt.query === each.query)) continue;
    const used = each.usedTest ? [...tests, distance] : tests;
    next.push({ query: each.query, cost: cost + each.cost, tests: used });
  }
  return undefined;
}

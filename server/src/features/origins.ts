/** Where the values that a test reads come from, found by a walk that solves no analysis. */
import type { Block } from '../cfg/graph';
import type { Assign, Use } from '../cfg/instruction';
import { isSiteOf, type Site, sitesIn } from '../cfg/site';
import type { Place } from '../cfg/term';
import type { Span } from '../preprocess/token';
import type { Analyzed } from './analyzed';
import { closure } from './collections';
import { dominatorsOf } from './reachability';
import { encloses } from './source/function-source';

export interface Origins {
  /** The assignments that the tested value comes from, and the tests that bound it. */
  readonly spans: readonly Span[];
  /** The reads in those, and in the test itself. */
  readonly uses: readonly Site<Use>[];
}

/** The reads of the test that ends a block. */
export function usesInTest(analyzed: Analyzed, block: Block): Site<Use>[] {
  return block.test ? usesIn(analyzed, block, block.test.span) : [];
}

/** Where value ranges settle a test, the evidence names no line. These stand in for it. */
export function originsOfTest(analyzed: Analyzed, tested: Block): Origins {
  const origins = new Set<Span>();
  const bounding = [...dominatorsOf(analyzed.graph, tested)]
    .slice(1)
    .map((block) => ({ block, uses: usesInTest(analyzed, block) }));

  const searched = new Map<Place, Set<Block>>();
  const assignedFrom = (use: Site<Use>): Site<Use>[] =>
    lastAssignments(analyzed, use, searched).flatMap(({ block, instruction: { span } }) => {
      if (origins.has(span)) return [];
      origins.add(span);
      return usesIn(analyzed, block, span);
    });
  const comparedWith = ({ instruction: { place } }: Site<Use>): Site<Use>[] =>
    bounding.flatMap(({ block, uses }) => {
      if (!block.test || !uses.some((use) => use.instruction.place === place)) return [];
      origins.add(block.test.span);
      return uses;
    });

  const uses = closure(usesInTest(analyzed, tested), (use) => [
    ...assignedFrom(use),
    ...comparedWith(use),
  ]);
  return { spans: [...origins], uses: [...uses] };
}

/**
 * The last assignment to the place on each path to the use, but for those in blocks that were
 * `searched` before. Solving for the definitions of every place involved would take far longer.
 */
function lastAssignments(
  { graph }: Analyzed,
  use: Site<Use>,
  searched: Map<Place, Set<Block>>,
): Site<Assign>[] {
  const { place } = use.instruction;
  const seen = searched.get(place) ?? new Set<Block>();
  searched.set(place, seen);
  const isAssignment = (site: Site): site is Site<Assign> =>
    isSiteOf(site, 'assign') && site.instruction.place === place;

  const found: Site<Assign>[] = [];
  const waiting = [{ block: use.block, end: use.index }];
  for (const { block, end } of waiting) {
    const last = sitesIn(graph, block).slice(0, end).findLast(isAssignment);
    if (last && last.instruction.role !== 'parameter') found.push(last);
    for (const { from } of last ? [] : block.incoming) {
      if (!seen.has(from)) waiting.push({ block: from, end: Infinity });
      seen.add(from);
    }
  }
  return found;
}

function usesIn({ graph }: Analyzed, block: Block, span: Span): Site<Use>[] {
  return sitesIn(graph, block)
    .filter((site) => isSiteOf(site, 'use'))
    .filter((use) => encloses(span, use.instruction.span));
}

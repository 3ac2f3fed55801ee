/** Tells the values that another configuration or target may change from those that it may not. */
import type { Block } from '../../cfg/graph';
import type { Assign, Use } from '../../cfg/instruction';
import { isSiteOf, type Site, sitesIn, sitesOf } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import type { Span } from '../../preprocess/token';
import { type Analyzed, remembered } from '../analyzed';
import { closure } from '../collections';
import { dominatorsOf } from '../reachability';
import { encloses, type FunctionSource } from '../source/function-source';
import { withoutConversions } from '../wording/events';

/** Macros that mean the same in every configuration. */
const fixedMacros = new Set(['NULL', 'true', 'false', 'TRUE', 'FALSE', 'EOF', 'bool']);
const sizeOperators = new Set([
  'sizeof',
  '_Alignof',
  'alignof',
  '__alignof__',
  '__builtin_offsetof',
]);

/** The macros that stand for values in the spans, and each `sizeof`. */
export function constantsIn(source: FunctionSource, spans: readonly Span[]): Set<string> {
  const names = spans.flatMap((span) =>
    source.tokens(span).flatMap(({ macro, text }, index) => {
      if (macro) return fixedMacros.has(macro.name) ? [] : [macro.name];
      return sizeOperators.has(text) ? [`${text} at ${span.first + index}`] : [];
    }),
  );
  return new Set(names);
}

/** Whether the place is a variable that holds a configuration constant. */
export function isSetting(analyzed: Analyzed, place: Place): boolean {
  const { base } = place;
  if (base.kind !== 'variable' || base.storage === 'parameter') return false;
  return base.storage === 'local' ? localSettings(analyzed).has(place) : base.constant;
}

/** The locals that are given one constant and no other value, if `const` or a name says why. */
const localSettings = remembered(({ source, graph }): Set<Place> => {
  const settings = new Set<Place>();
  const changed = new Set<Place>();
  for (const { instruction } of sitesOf(graph, 'assign')) {
    const { place, value, role, span } = instruction;
    const isNamed = source.fn.tokens[span.last].kind === 'identifier';
    const isSet =
      role === 'initializer' &&
      withoutConversions(value).kind === 'constant' &&
      (isNamed || (place.base.kind === 'variable' && place.base.constant));
    (isSet ? settings : changed).add(place);
  }
  return new Set([...settings].filter((place) => !changed.has(place)));
});

/** The reads of the test that ends a block. */
export function usesInTest(analyzed: Analyzed, block: Block): Site<Use>[] {
  return block.test ? usesIn(analyzed, block, block.test.span) : [];
}

/**
 * Where value ranges settle a test, the evidence names no line. These are the assignments that the
 * tested value comes from and the tests that bound it, or `undefined` if a setting is among them.
 */
export function originsOfTest(analyzed: Analyzed, tested: Block): Span[] | undefined {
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
  const hasSetting = [...uses].some((use) => isSetting(analyzed, use.instruction.place));
  return hasSetting ? undefined : [...origins];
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

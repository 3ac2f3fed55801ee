/** Finds what a position in the source points at. */
import type { Position } from '../../../shared/src/views';
import type { Assign, Declare, Use } from '../cfg/instruction';
import { type Site, sitesOf } from '../cfg/site';
import type { Place } from '../cfg/term';
import type { Span } from '../preprocess/token';
import { type Analyzed, remembered } from './analyzed';
import { groupBy } from './collections';
import { isSpelled, type Read, readsBySite, readsOf } from './reads';
import type { FunctionSource } from './source/function-source';
import { accessName, isTemporary } from './wording/names';

/** An assignment, a parameter or a declaration, with all the instructions that it stands for. */
export interface Store {
  readonly name: string;
  readonly span: Span;
  readonly sites: readonly Site<Assign | Declare>[];
}

/** The innermost read and store at a position. `i++` has both. */
export function accessesAt(analyzed: Analyzed, position: Position): { read?: Read; store?: Store } {
  const { source } = analyzed;
  const candidates = [...readsOf(analyzed).filter(isSpelled), ...storesOf(analyzed)];
  const found = innermostAt(source, position, candidates);
  return {
    read: found.find((access) => 'through' in access),
    store: found.find((access): access is Store => !('through' in access)),
  };
}

/** Those of the items that the user can see at the position and that are as short as any. */
export function innermostAt<Item extends { readonly span: Span }>(
  source: FunctionSource,
  position: Position,
  items: readonly Item[],
): Item[] {
  const offset = source.offsetAt(position);
  const around = items.flatMap((item) => {
    const { start, end } = source.fn.locate(item.span);
    if (offset < start || offset > end) return [];
    if (!source.isOwn(item.span) || !source.isExact(item.span)) return [];
    return [{ item, length: end - start, justAfter: offset === end }];
  });
  // A cursor just after a name still means it, unless the name is a part of something longer.
  const inside = around.filter(({ justAfter }) => !justAfter);
  const candidates = inside.length > 0 ? inside : around;
  const shortest = Math.min(...candidates.map(({ length }) => length));
  return candidates.filter(({ length }) => length === shortest).map(({ item }) => item);
}

const storesOf = remembered(({ source, graph }): Store[] => {
  const assignments = sitesOf(graph, 'assign')
    .filter(({ instruction }) => instruction.role !== 'internal' && !isTemporary(instruction.place))
    .map((site) => {
      const { place, target, through, role } = site.instruction;
      const name = accessName(source, place, target, through);
      // In `int a[] = {1, 2}` and `f(&s)`, the parts that are written share one spot.
      const isShared = role === 'initializer' || role === 'callee';
      return { site, span: target, name, key: source.startKey(target) + (isShared ? '' : name) };
    });
  const declarations = sitesOf(graph, 'declare')
    .filter(({ instruction }) => instruction.variable.storage !== 'temporary')
    .map((site) => {
      const { span, variable } = site.instruction;
      return { site, span, name: variable.name, key: source.startKey(span) };
    });
  return groupBy([...declarations, ...assignments], ({ key }) => key).map((group) => {
    const { name, span } = group[0];
    const sites: Site<Assign | Declare>[] = group.map(({ site }) => site);
    const assigned = sites.filter((site) => site.instruction.kind === 'assign');
    return { name, span, sites: assigned.length > 0 ? assigned : sites };
  });
});

export interface UnreachedRead {
  readonly read: Read;
  /** One of the pairs that infeasible paths keep apart. */
  readonly definition: Site;
  readonly use: Site<Use>;
}

/** A read is ruled out only if no instruction of the store reaches any of its own. */
export function readsReachedBy(
  analyzed: Analyzed,
  store: Store,
): { reaching: Read[]; ruledOut: UnreachedRead[] } {
  const bySite = readsBySite(analyzed);
  const reaching = new Set<Read>();
  const pruned = new Map<Read, UnreachedRead>();
  for (const definition of store.sites) {
    const reach = analyzed.facts.definitions.usesOf(definition);
    for (const use of reach.reaching) {
      const read = bySite.get(use);
      if (read) reaching.add(read);
    }
    for (const use of reach.pruned) {
      const read = bySite.get(use);
      if (read && !pruned.has(read)) pruned.set(read, { read, definition, use });
    }
  }
  const ruledOut = [...pruned.values()].filter(({ read }) => !reaching.has(read));
  return {
    reaching: [...reaching].sort((a, b) => a.span.first - b.span.first),
    ruledOut: ruledOut.sort((a, b) => a.read.span.first - b.read.span.first),
  };
}

/** Whether the read certainly is of what the store writes, and not of what may be the same memory. */
export function readsStore({ facts }: Analyzed, read: Read, store: Store): boolean {
  const { memory } = facts.paths;
  const covers = (outer: Place, inner: Place): boolean =>
    ['same', 'covers'].includes(memory.overlap(outer, inner));
  const reads = read.sites.filter(({ instruction }) => instruction.purpose !== 'possible');
  return reads.some(({ instruction: { place } }) =>
    store.sites.some(({ instruction }) => {
      if (instruction.kind === 'declare') return memory.variableOf(place) === instruction.variable;
      return covers(instruction.place, place) || covers(place, instruction.place);
    }),
  );
}

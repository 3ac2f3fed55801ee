/**
 * Step 3 of Bodík's detection. Only a query that some paths refute and others do not gets marks.
 * Where all paths refute it, no segment needs to have started yet, so each starts as late as it can.
 */
import { BitSet } from '../cfg/bit-set';
import type { Edge } from '../cfg/graph';
import type { Order } from '../cfg/order';
import { type EdgeMarks, type Marks, unmarked } from './marks';
import type { Query, Subject } from './query';
import { isClosed, type Source, type Visit } from './search';

interface Draft {
  readonly starts: number[];
  readonly inner: number[];
  readonly rewritten: [before: number, after: number][];
}

/** `roots` has, by edge id, where the edge's own question led. */
export function markEdges(
  edges: readonly Edge[],
  roots: readonly Source[],
  order: Order,
  unnarrowed: ReadonlySet<Subject>,
): Marks {
  // Numbered in the order of the code, so that the queries of one spot lie close in a bit set.
  const visits = undecidedBehind(roots).sort((a, b) => order.rank(a.block) - order.rank(b.block));
  const numbers = new Map<Query, number>();
  for (const { query } of visits) numbers.set(query, numbers.get(query) ?? numbers.size);
  const numberOf = (visit: Visit): number => numbers.get(visit.query) as number;

  const drafts = edges.map((): Draft | undefined => undefined);
  for (const visit of visits) {
    visit.sources?.forEach((source, index) => {
      if (!source) return;
      const { id } = visit.block.incoming[index];
      const draft = (drafts[id] ??= { starts: [], inner: [], rewritten: [] });
      const number = numberOf(visit);
      if (isClosed(source)) draft.starts.push(number);
      for (const earlier of undecided(source)) {
        if (earlier.query === visit.query) draft.inner.push(number);
        else draft.rewritten.push([numberOf(earlier), number]);
      }
    });
  }
  return {
    edges: roots.map((root, id) =>
      finish(drafts[id], isClosed(root), undecided(root).map(numberOf)),
    ),
    siblings: findSiblings([...numbers.keys()], unnarrowed),
  };
}

/** The visits of a source whose answer depends on the path. */
export function undecided(source: Source | undefined): readonly Visit[] {
  if (!source || source === 'refuted' || isClosed(source)) return [];
  return source.every((visit) => visit.refutable)
    ? source
    : source.filter((visit) => visit.refutable);
}

/** Every undecided visit that the sources depend on, nearest first. */
export function undecidedBehind(sources: readonly Source[]): Visit[] {
  const found = new Set(sources.flatMap(undecided));
  for (const visit of found) {
    for (const source of visit.sources ?? []) {
      for (const earlier of undecided(source)) found.add(earlier);
    }
  }
  return [...found];
}

function finish(draft: Draft | undefined, dead: boolean, ends: readonly number[]): EdgeMarks {
  if (!draft && !dead && ends.length === 0) return unmarked;
  return {
    dead,
    starts: BitSet.from(draft?.starts ?? []),
    inner: BitSet.from(draft?.inner ?? []),
    rewritten: draft?.rewritten ?? [],
    ends: BitSet.from(ends),
  };
}

/**
 * Consensus counts on narrowing to fold all that a path asks about one subject into one query.
 * Where narrowing was held back, only a query and its opposite are sure to belong together.
 */
function findSiblings(queries: readonly Query[], unnarrowed: ReadonlySet<Subject>): BitSet[] {
  const families = new Map<Subject | string, number[]>();
  queries.forEach((query, number) => {
    const key = unnarrowed.has(query.subject) ? pairKey(query) : query.subject;
    const family = families.get(key);
    if (family) family.push(number);
    else families.set(key, [number]);
  });
  const siblings = queries.map(() => BitSet.empty);
  for (const family of families.values()) {
    const set = BitSet.from(family);
    for (const number of family) siblings[number] = set;
  }
  return siblings;
}

function pairKey({ subject, values }: Query): string {
  const opposite = subject.range.without(values).key;
  return `${subject.id} ${values.key < opposite ? values.key : opposite}`;
}

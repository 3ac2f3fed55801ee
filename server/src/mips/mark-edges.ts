/**
 * Step 3 of Bodík's detection. Only a query that some paths refute and others do not gets marks.
 * Where all paths refute it, no segment needs to have started yet, so each starts as late as it can.
 */
import { BitSet } from '../cfg/bit-set';
import type { Edge } from '../cfg/graph';
import { type EdgeMarks, type Marks, unmarked } from './marks';
import type { Query, Subject } from './query';
import { isClosed, type Source, type Visit } from './search';

/** `EdgeMarks` as lists. */
export interface Draft {
  dead: boolean;
  readonly starts: number[];
  readonly inner: number[];
  readonly rewritten: [before: number, after: number][];
  readonly ends: number[];
}

/** The marks of one cluster, with its queries numbered from 0. */
export interface ClusterMarks {
  /** By edge id. */
  readonly edges: ReadonlyMap<number, Draft>;
  /** Each query is in one. */
  readonly families: readonly (readonly number[])[];
}

/** `roots` has where the question of each tested edge led. */
export function markEdges(
  roots: readonly (readonly [Edge, Source])[],
  unnarrowed: ReadonlySet<Subject>,
): ClusterMarks {
  // Numbered in the order of the code, so that the queries of one spot lie close in a bit set.
  const visits = undecidedBehind(roots.map(([, source]) => source)).sort((a, b) => a.rank - b.rank);
  const numbers = new Map<Query, number>();
  for (const { query } of visits) if (!numbers.has(query)) numbers.set(query, numbers.size);
  const numberOf = (visit: Visit): number => numbers.get(visit.query) as number;

  const edges = new Map<number, Draft>();
  for (const visit of visits) {
    const number = numberOf(visit);
    visit.sources?.forEach((source, index) => {
      if (!source) return;
      const { id } = visit.block.incoming[index];
      if (isClosed(source)) draftIn(edges, id).starts.push(number);
      for (const earlier of undecided(source)) {
        if (earlier.query === visit.query) draftIn(edges, id).inner.push(number);
        else draftIn(edges, id).rewritten.push([numberOf(earlier), number]);
      }
    });
  }
  for (const [{ id }, source] of roots) {
    if (isClosed(source)) draftIn(edges, id).dead = true;
    for (const visit of undecided(source)) draftIn(edges, id).ends.push(numberOf(visit));
  }
  return { edges, families: findFamilies([...numbers.keys()], unnarrowed) };
}

/** The marks of all clusters, with the queries of each numbered after those of the one before. */
export function uniteMarks(
  edges: readonly Edge[],
  clusters: readonly ClusterMarks[],
  isNeverTaken: (edge: Edge) => boolean,
): Marks {
  const united = new Map<number, Draft>();
  const siblings: BitSet[] = [];
  for (const cluster of clusters) {
    const offset = siblings.length;
    for (const [id, draft] of cluster.edges) addTo(draftIn(united, id), draft, offset);
    for (const family of cluster.families) siblings.push(...family.map(() => BitSet.empty));
    for (const family of cluster.families) {
      const set = BitSet.from(family.map((number) => number + offset));
      for (const number of family) siblings[number + offset] = set;
    }
  }
  for (const edge of edges) if (isNeverTaken(edge)) draftIn(united, edge.id).dead = true;
  return { edges: edges.map(({ id }) => finish(united.get(id))), siblings };
}

/** The visits of a source whose answer depends on the path. */
function undecided(source: Source | undefined): readonly Visit[] {
  if (!source || source === 'refuted' || isClosed(source)) return [];
  return source.every((visit) => visit.refutable)
    ? source
    : source.filter((visit) => visit.refutable);
}

/** Every undecided visit that the sources depend on. */
function undecidedBehind(sources: readonly Source[]): Visit[] {
  const found = new Set(sources.flatMap(undecided));
  for (const visit of found) {
    for (const source of visit.sources ?? []) {
      for (const earlier of undecided(source)) found.add(earlier);
    }
  }
  return [...found];
}

function draftIn(drafts: Map<number, Draft>, id: number): Draft {
  let draft = drafts.get(id);
  if (!draft) {
    draft = { dead: false, starts: [], inner: [], rewritten: [], ends: [] };
    drafts.set(id, draft);
  }
  return draft;
}

function addTo(total: Draft, draft: Draft, offset: number): void {
  total.dead ||= draft.dead;
  for (const number of draft.starts) total.starts.push(number + offset);
  for (const number of draft.inner) total.inner.push(number + offset);
  for (const number of draft.ends) total.ends.push(number + offset);
  for (const [before, after] of draft.rewritten) {
    total.rewritten.push([before + offset, after + offset]);
  }
}

function finish(draft: Draft | undefined): EdgeMarks {
  if (!draft) return unmarked;
  return {
    dead: draft.dead,
    starts: BitSet.from(draft.starts),
    inner: BitSet.from(draft.inner),
    rewritten: draft.rewritten,
    ends: draft.dead ? BitSet.empty : BitSet.from(draft.ends),
  };
}

/**
 * Consensus counts on narrowing to fold all that a path asks about one subject into one query.
 * Where narrowing was held back, only a query and its opposite are sure to belong together.
 */
function findFamilies(queries: readonly Query[], unnarrowed: ReadonlySet<Subject>): number[][] {
  const families = new Map<Subject | string, number[]>();
  queries.forEach((query, number) => {
    const key = unnarrowed.has(query.subject) ? pairKey(query) : query.subject;
    const family = families.get(key);
    if (family) family.push(number);
    else families.set(key, [number]);
  });
  return [...families.values()];
}

function pairKey({ subject, values }: Query): string {
  const opposite = subject.range.without(values).key;
  return `${subject.id} ${values.key < opposite ? values.key : opposite}`;
}

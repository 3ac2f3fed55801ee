import type { FlowView, Location, Position } from '../../../shared/src/views';
import type { Span } from '../preprocess/token';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, withAnalysis } from './analyzed';
import { distinctBy } from './collections';
import { accessesAt, readsReachedBy, readsStore, type Store } from './cursor';
import { type Read, type Write, writesOf } from './reads';
import { type Anchor, anchorThrough } from './source/function-source';

/** What flows into the use at a position, or out of the definition there. `i++` is both. */
export function flowAt(
  fn: DefinedFunction,
  position: Position,
  prefer: FlowView['kind'] = 'use',
): FlowView | undefined {
  return withAnalysis(fn, (analyzed) => {
    const { read, store } = accessesAt(analyzed, position);
    if (store && (prefer === 'definition' || !read)) return flowOutOf(analyzed, store);
    return read && flowInto(analyzed, read);
  });
}

function flowInto(analyzed: Analyzed, read: Read): FlowView {
  const { reaching, ruledOut } = writesOf(analyzed, read);
  const written = reaching.filter((write) => write.definition.kind !== 'entry');
  const isPossible = (write: Write): boolean => write.definition.kind === 'possible';
  const certain = written.filter((write) => !isPossible(write));
  return view(analyzed, 'use', read, {
    reaching: certain.flatMap(({ span, through }) => [span, anchorThrough(through, span)]),
    possible: written.filter(isPossible).map(({ span }) => span),
    ruledOut: ruledOut.flatMap(({ write }) => (write.definition.site ? [write.span] : [])),
  });
}

function flowOutOf(analyzed: Analyzed, store: Store): FlowView {
  const { reaching, ruledOut } = readsReachedBy(analyzed, store);
  const isCertain = (read: Read): boolean => readsStore(analyzed, read, store);
  return view(analyzed, 'definition', store, {
    reaching: reaching.filter(isCertain).map(({ span }) => span),
    possible: reaching.filter((read) => !isCertain(read)).map(({ span }) => span),
    ruledOut: ruledOut.map(({ read }) => read.span),
  });
}

function view(
  { source }: Analyzed,
  kind: FlowView['kind'],
  access: { name: string; span: Span },
  anchors: Record<'reaching' | 'possible' | 'ruledOut', Anchor[]>,
): FlowView {
  const locate = (list: Anchor[]): Location[] =>
    distinctBy(
      list.map((anchor) => source.location(anchor)),
      startOf,
    );
  const reaching = locate(anchors.reaching);
  const possible = locate(anchors.possible);
  // A macro's call is not struck through while something else in it reaches.
  const outlined = new Set([...reaching, ...possible].map(startOf));
  const ruledOut = locate(anchors.ruledOut).filter((location) => !outlined.has(startOf(location)));
  const { range } = source.location(access.span);
  return { kind, name: access.name, range, reaching, possible, ruledOut };
}

function startOf({ file, range }: Location): string {
  return `${file} ${range.start.line} ${range.start.character}`;
}

/**
 * The segments that can be pinned to the user's source. One is left out where its end stands for
 * several tests, as in a macro's body, because "this cannot be true" would be false of the others.
 */
import { mostStartsTraced } from '../budgets';
import type { Block, Edge } from '../cfg/graph';
import type { Instruction } from '../cfg/instruction';
import { placesReadBy } from '../cfg/reads';
import type { Evidence, Explanation, Segment } from '../mips/segment';
import type { Span } from '../preprocess/token';
import { type Analyzed, remembered } from './analyzed';
import { distinctBy, groupBy } from './collections';
import { codeOf, shownCodeOf } from './reachability';
import { encloses } from './source/function-source';
import { edgeEvent, evidenceEvents, type LocatedEvent, sentence } from './wording/events';
import { isTemporary, quote } from './wording/names';
import { type Text, text } from './wording/text';

export interface VisibleSegment {
  readonly segment: Segment;
  readonly starts: readonly Mark[];
  readonly end: Mark;
  /** The statements and tests in between. */
  readonly way: readonly Span[];
  readonly explanation: Explanation;
}

export interface Mark {
  readonly span: Span;
  readonly message: Text;
  /** Set on an edge that leaves a test or a call. */
  readonly edge?: Edge;
}

/** In the order of their ends in the source. */
export const visibleSegments = remembered((analyzed): VisibleSegment[] =>
  analyzed.facts.paths
    .segments()
    .flatMap((segment) => pin(analyzed, segment) ?? [])
    .sort((a, b) => analyzed.source.compare(a.end.span, b.end.span)),
);

export function hasVisibleSegment(analyzed: Analyzed): boolean {
  return analyzed.graph.edges.some((edge) => {
    const segment =
      edge.label?.kind === 'outcome' ? undefined : analyzed.facts.paths.segmentTo(edge);
    return segment && pin(analyzed, segment);
  });
}

/** A `case` label counts as a test that is true when it is chosen. */
export function outcomeOf({ edge }: Mark): boolean | undefined {
  const label = edge?.label;
  if (!label || label.kind === 'outcome') return undefined;
  return label.kind === 'branch' ? label.outcome : label.span !== undefined;
}

function pin(analyzed: Analyzed, segment: Segment): VisibleSegment | undefined {
  // The user sees no branch at a call. What such a segment rules out is explained where it shows.
  const end = segment.end.label?.kind === 'outcome' ? undefined : edgeMark(analyzed, segment.end);
  if (!end) return undefined;

  const { source, facts } = analyzed;
  const pinned = segment.starts.flatMap((start, index) => {
    if (isOwnResult(start, segment.end)) return [];
    const mark = startMark(analyzed, segment, start, index < mostStartsTraced);
    return mark ? [{ start, mark }] : [];
  });
  if (pinned.length === 0 && segment.starts.length > 0) return undefined;

  pinned.sort((a, b) => source.compare(a.mark.span, b.mark.span));
  const explanation = facts.paths.explain(segment, pinned.at(0)?.start);
  const marks =
    pinned.length > 0 ? pinned.map(({ mark }) => mark) : causeMarks(analyzed, explanation);
  const starts = distinctBy(marks, (mark) => `${source.startKey(mark.span)} ${outcomeOf(mark)}`);
  const way = segment.way
    .flatMap((block) => shownCodeOf(source, block))
    .filter((span) => span !== end.span && source.isOwn(span));
  return { segment, starts, end, way, explanation };
}

/**
 * That `f() < 0` is false when `f()` returns 0 is no news, nor is it after `n = f(); if (n < 0)`,
 * unless the result also tells what the callee wrote.
 */
function isOwnResult({ label, from }: Edge, end: Edge): boolean {
  const [call, test] = [from.test?.span, end.from.test?.span];
  if (label?.kind !== 'outcome' || !call || !test) return false;
  const tested = end.guards.flatMap(({ term }) => placesReadBy(term));
  const takesResult = (instruction: Instruction): boolean =>
    instruction.kind === 'assign' &&
    encloses(instruction.span, call) &&
    tested.includes(instruction.place);
  if (!encloses(test, call) && !end.from.instructions.some(takesResult)) return false;
  return !from.outgoing.some(({ to }) => to.instructions.some(isCalleeWrite));
}

function isCalleeWrite(instruction: Instruction): boolean {
  if (instruction.kind !== 'assign' || instruction.role !== 'callee') return false;
  return instruction.place.base.kind === 'variable' && !isTemporary(instruction.place);
}

/** A start edge that leaves no test has no place in the source: mark what leads straight to it. */
function startMark(
  analyzed: Analyzed,
  segment: Segment,
  start: Edge,
  traced: boolean,
): Mark | undefined {
  if (start.label) return edgeMark(analyzed, start);

  const blocks = straightRunTo(start);
  if (traced) {
    const explanation = analyzed.facts.paths.explain(segment, start);
    const cause = causeMarks(analyzed, explanation, new Set(blocks)).at(0);
    if (cause) return cause;
  }
  const { incoming } = blocks[blocks.length - 1];
  if (incoming.length === 1 && incoming[0].label) return edgeMark(analyzed, incoming[0]);
  const last = blocks.flatMap((block) => codeOf(block).reverse()).at(0);
  return last && codeMark(analyzed, last, text`${quote(analyzed.source, last)} runs`);
}

/** The blocks, latest first, from which control cannot but go on to the edge. */
function straightRunTo(edge: Edge): Block[] {
  const blocks = new Set([edge.from]);
  for (const { incoming } of blocks) {
    if (incoming.length === 1 && incoming[0].from.outgoing.length === 1)
      blocks.add(incoming[0].from);
  }
  return [...blocks];
}

/** The first instruction among the evidence, if it is among the blocks and can be marked. */
function causeMarks(analyzed: Analyzed, { evidence }: Explanation, blocks?: Set<Block>): Mark[] {
  const events = evidenceEvents(analyzed.source, evidence);
  const index = events.findIndex((event) => event?.span);
  // A constant that is told of the variable that takes it starts in an earlier block.
  const isThere = (piece: Evidence): boolean =>
    'site' in piece && blocks?.has(piece.site.block) !== false;
  if (index < 0 || !('site' in evidence[index])) return [];
  if (!evidence.slice(0, index + 1).some(isThere)) return [];
  const event = events[index] as LocatedEvent;
  const mark = event.through ? undefined : codeMark(analyzed, event.span, sentence(event));
  return mark ? [mark] : [];
}

function codeMark({ source }: Analyzed, span: Span, message: Text): Mark | undefined {
  return source.isOwn(span) && source.isExact(span) ? { span, message } : undefined;
}

function edgeMark(analyzed: Analyzed, edge: Edge): Mark | undefined {
  const event = edgeEvent(analyzed.source, edge);
  if (!event || !analyzed.source.isOwn(event.span) || sharesItsSpot(analyzed).has(edge)) {
    return undefined;
  }
  return { span: event.span, message: sentence(event), edge };
}

/** The edges that are reported at the same spot as those of another test. */
export const sharesItsSpot = remembered(({ source, graph, facts }): Set<Edge> => {
  const spots = graph.edges.flatMap((edge) => {
    const { label, from } = edge;
    if (!label || !from.test || !facts.paths.isConnected(from)) return [];
    const ownSpan = label.kind === 'case' || label.kind === 'default' ? label.span : undefined;
    const span = ownSpan ?? from.test.span;
    return [{ edge, span, key: `${source.startKey(span)} ${from.test.kind === 'call'}` }];
  });
  const shared = groupBy(spots, ({ key }) => key).filter((group) =>
    group.some(({ edge, span }) => edge.from !== group[0].edge.from || span !== group[0].span),
  );
  return new Set(shared.flat().map(({ edge }) => edge));
});

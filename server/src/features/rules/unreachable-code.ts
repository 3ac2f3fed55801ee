import type { Block, Edge } from '../../cfg/graph';
import type { Span } from '../../preprocess/token';
import type { Analyzed } from '../analyzed';
import { closure } from '../collections';
import { codeOf } from '../reachability';
import { isInMacroCall } from '../source/function-source';
import { edgeEvent } from '../wording/events';
import { denial, everyPathReason } from '../wording/reasons';
import { blockedSteps } from '../wording/steps';
import { line, text } from '../wording/text';
import { isDeliberate } from './quiet';
import type { Alarm, Rule } from './rule';

export const unreachableCode: Rule = {
  name: 'unreachable-code',
  severity: 'hint',
  faded: true,
  summary: 'Code cannot run',
  description: 'Paths lead to this code, but all of them are infeasible.',
  help: 'Remove the code, or mend the test that keeps it from running.',
  find,
};

/** A statement or a test, and the blocked edge that would lead to it. */
interface Piece {
  readonly span: Span;
  readonly entrance: Edge | undefined;
}

function find(analyzed: Analyzed): Alarm[] {
  const { graph, facts } = analyzed;
  const entrances = graph.edges.filter(
    ({ from, to }) => facts.paths.isReachable(from) && !facts.paths.isReachable(to),
  );
  if (entrances.length === 0) return [];

  const entranceOf = reportedBlocks(analyzed, entrances);
  const pieces = graph.blocks
    .filter((block) => facts.paths.isConnected(block))
    .flatMap((block) => codeOf(block).map((span) => ({ span, entrance: entranceOf.get(block) })))
    .sort((a, b) => a.span.first - b.span.first);
  return runsOf(pieces)
    .filter((run) => isVisible(analyzed, run))
    .flatMap((run) => alarmFor(analyzed, run) ?? []);
}

/** The unreachable blocks that no deliberate edge leads to, each with an edge that does. */
function reportedBlocks(analyzed: Analyzed, entrances: readonly Edge[]): Map<Block, Edge> {
  const { paths } = analyzed.facts;
  const deadAfter = (block: Block): Block[] =>
    block.outgoing.map((edge) => edge.to).filter((next) => !paths.isReachable(next));
  // A call's outcome that cannot happen leads to the code that handles the callee's failure.
  const deliberate = entrances.filter((edge) => isDeliberate(analyzed, edge));
  const quiet = closure(
    deliberate.map((edge) => edge.to),
    deadAfter,
  );

  const entranceOf = new Map<Block, Edge>();
  for (const edge of entrances) {
    if (!quiet.has(edge.to) && !entranceOf.has(edge.to)) entranceOf.set(edge.to, edge);
  }
  for (const [block, edge] of entranceOf) {
    for (const next of deadAfter(block)) {
      if (!quiet.has(next) && !entranceOf.has(next)) entranceOf.set(next, edge);
    }
  }
  return entranceOf;
}

/** The stretches of reported pieces that no other piece interrupts. */
function runsOf(pieces: readonly Piece[]): Piece[][] {
  const runs: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece.entrance) runs[runs.length - 1].push(piece);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** Macros alone, such as an `assert(0)`, are there on purpose; a part of one cannot be faded. */
function isVisible({ source }: Analyzed, run: readonly Piece[]): boolean {
  const isAssertion = ({ span }: Piece): boolean =>
    isInMacroCall(source, span) && /assert/i.test(source.fn.tokens[span.first].macro?.name ?? '');
  return source.isOwn(spanOf(run)) && !isAssertion(run[0]);
}

function spanOf(run: readonly Piece[]): Span {
  const last = run.reduce((latest, { span }) => Math.max(latest, span.last), 0);
  return { first: run[0].span.first, last };
}

function alarmFor(analyzed: Analyzed, run: readonly Piece[]): Alarm | undefined {
  const { source, facts } = analyzed;
  const { entrance } = run[0];
  const explanation = entrance && facts.paths.whyNot(entrance);
  const event = entrance && edgeEvent(source, entrance);
  if (!explanation || !event) return undefined;
  const blocked = text`${event.subject} ${denial(source, entrance)} at ${line(event.span)}`;
  return {
    anchor: spanOf(run),
    message: text`this code cannot run: ${blocked}${everyPathReason(analyzed, entrance, explanation)}`,
    steps: blockedSteps(analyzed, explanation),
  };
}

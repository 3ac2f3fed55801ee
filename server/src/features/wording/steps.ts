/** Turns a path into numbered steps, which go into a callee and back where a call decides. */
import type { PathStep } from '../../../../shared/src/views';
import { mostShownSteps } from '../../budgets';
import type { Block, Edge } from '../../cfg/graph';
import type { CalleeSite } from '../../cfg/instruction';
import type { Evidence, Explanation } from '../../mips/segment';
import type { Span } from '../../preprocess/token';
import type { Analyzed } from '../analyzed';
import type { Anchor, FunctionSource } from '../source/function-source';
import { blockedEdge } from './caveats';
import { edgeEvent, type Event, evidenceEvents, sentence } from './events';
import { functionName } from './names';
import { denial } from './reasons';
import { counted, plain, type Text, text } from './text';

export interface Step {
  readonly anchor: Anchor;
  readonly message: Text;
  readonly role: PathStep['role'];
  readonly depth: number;
}

export function step(anchor: Anchor, message: Text, role: Step['role'], depth = 0): Step {
  return { anchor, message, role, depth };
}

export function presentSteps(source: FunctionSource, steps: readonly Step[]): PathStep[] {
  return steps.map(({ anchor, message, role, depth }) => ({
    location: source.location(anchor),
    message: plain(message, source),
    role,
    depth,
  }));
}

/** The steps of an infeasible path. The last is the one that no run takes. */
export function blockedSteps(analyzed: Analyzed, explanation: Explanation): Step[] {
  const { source } = analyzed;
  const blocked = blockedEdge(explanation);
  const steps = stepsAlong(source, explanation.path.slice(0, -1), explanation.evidence);
  const end = edgeEvent(source, blocked);
  if (end) steps.push(step(end.span, text`${end.subject} ${denial(source, blocked)}`, 'blocked'));
  return steps;
}

/** A step for each piece of evidence, and for each turn that the path takes. */
export function stepsAlong(
  source: FunctionSource,
  path: readonly Edge[],
  evidence: readonly Evidence[],
): Step[] {
  const events = evidenceEvents(source, evidence);
  const passed = new Set(path.map((edge) => edge.from));
  const steps: Step[] = [];
  let next = 0;
  const takeEvidence = (): void => void steps.push(...eventSteps(events[next++], 'cause'));

  for (const edge of path) {
    while (next < evidence.length && comesBefore(evidence[next], edge, passed, path))
      takeEvidence();
    const piece = evidence.at(next);
    if (piece?.kind === 'test' && piece.edge === edge) takeEvidence();
    else steps.push(...turnSteps(source, edge));
  }
  while (next < evidence.length) takeEvidence();
  return abridged(steps);
}

function comesBefore(
  piece: Evidence,
  edge: Edge,
  passed: ReadonlySet<Block>,
  path: readonly Edge[],
): boolean {
  if (piece.kind === 'test') return !passed.has(piece.edge.from);
  const block = piece.kind === 'range' ? piece.block : piece.site.block;
  return block === edge.from || (!passed.has(block) && block !== path[path.length - 1].to);
}

/** Turns that decide nothing are left out where the user cannot see them: in calls and macros. */
function turnSteps(source: FunctionSource, edge: Edge): Step[] {
  const event = edge.label?.kind === 'outcome' ? undefined : edgeEvent(source, edge);
  return event && source.isExact(event.span) ? eventSteps(event, 'way') : [];
}

function eventSteps(event: Event | undefined, role: Step['role']): Step[] {
  if (!event?.span) return [];
  const { span, through } = event;
  if (!through?.span) return [step(span, sentence(event), role)];
  const back = text`back from ${functionName(through.functions[0])}`;
  return [...stepsInto(through, span, sentence(event), role), step(span, back, 'way')];
}

/** From a call to the spot in the callee, where `message` happens. */
export function stepsInto(site: CalleeSite, call: Span, message: Text, role: Step['role']): Step[] {
  if (!site.span) return [step(call, message, role)];
  const [first, ...deeper] = site.functions.map(functionName);
  const chain = deeper.flatMap((name) => text`, which calls ${name}`);
  return [step(call, text`calls ${first}${chain}`, 'way'), step({ site, call }, message, role, 1)];
}

/** Drops turns from the middle of a long path, and says so. */
function abridged(steps: readonly Step[]): Step[] {
  const kept: Step[] = [];
  let skipped = 0;
  steps.forEach((current, index) => {
    const nearEnds = index < mostShownSteps / 2 || index >= steps.length - mostShownSteps / 2;
    const nearCause = steps.slice(index - 1, index + 2).some((near) => near.role === 'cause');
    if (!nearEnds && !(nearCause && kept.length < mostShownSteps)) {
      skipped++;
      return;
    }
    const message = text`after ${counted(skipped, 'more step')}, ${current.message}`;
    kept.push(skipped > 0 ? { ...current, message } : current);
    skipped = 0;
  });
  return kept;
}

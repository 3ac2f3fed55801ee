/** What `uninitialized` and `maybe-uninitialized` share. */
import type { UninitializedRead } from '../../analyses/facts';
import type { Block, Edge } from '../../cfg/graph';
import type { Site } from '../../cfg/site';
import { type Analyzed, remembered } from '../analyzed';
import { closure } from '../collections';
import { groupReads, type Read, readsBySite, writesReaching } from '../reads';
import { anchorThrough } from '../source/function-source';
import { edgeEvent } from '../wording/events';
import { functionName, placeName } from '../wording/names';
import { tell } from '../wording/reasons';
import { type Step, step, stepsAlong, stepsInto } from '../wording/steps';
import { code, text } from '../wording/text';
import type { Alarm } from './rule';

export interface UnwrittenRead {
  readonly read: Read;
  /** Whether it is unwritten at every instruction that the read stands for. */
  readonly certain: boolean;
  readonly witness: UninitializedRead;
  /** For one that is not certain, the edge to blame. */
  readonly turn: Edge | undefined;
}

/** One mistake is reported once: at each read that can be the first to miss the value. */
export const unwrittenReads = remembered((analyzed): UnwrittenRead[] => {
  const { initialization, paths } = analyzed.facts;
  const all = new Map(initialization.reads().map((found) => [found.use, found]));
  const first = new Map(initialization.firstReads().map((found) => [found.use, found]));
  const found = groupReads(analyzed, [...first.keys()]).flatMap((read) => {
    const witness = first.get(read.sites[0]);
    if (!witness) return [];
    const { sites } = readsBySite(analyzed).get(read.sites[0]) ?? read;
    const certain = sites
      .filter(({ instruction }) => instruction.purpose === 'value')
      .every((use) => all.get(use)?.certain ?? !paths.isReachable(use.block));
    return {
      read,
      certain,
      witness,
      turn: certain ? undefined : turnFromWrites(analyzed, sites, witness),
    };
  });
  return found.filter((each, index) => !found.slice(0, index).some(isBySameCall(each)));
});

/** Of the members that a callee reads through one argument, the first stands for all. */
function isBySameCall({
  read,
  certain,
  witness,
}: UnwrittenRead): (other: UnwrittenRead) => boolean {
  return (other) =>
    read.through !== undefined &&
    other.read.span.first === read.span.first &&
    other.witness.declaration === witness.declaration &&
    other.certain === certain;
}

export function unwrittenAlarm(analyzed: Analyzed, unwritten: UnwrittenRead): Alarm {
  const { source } = analyzed;
  const { read, certain, turn, witness } = unwritten;
  const { span, through } = read;
  const name = nameOf(unwritten);
  const event = turn && edgeEvent(source, turn);
  const isVague = turn?.label?.kind === 'outcome' && turn.label.description === 'returns';
  const told = event && isVague ? { ...event, predicate: text`returns without setting it` } : event;
  const when = told ? text`, when ${tell(source, [told])}` : [];
  // The call of a `cleanup` function is nowhere in the source, so its read is the thing to show.
  const isCleanup = span.first === witness.declaration.instruction.span.first;
  const callee = through && functionName(through.functions[0]);
  const by = callee ? text` by ${isCleanup ? 'its cleanup function ' : ''}${callee}` : [];
  const isShownInCallee = isCleanup && through?.file === source.fn.file.path;
  return {
    anchor: isShownInCallee ? anchorThrough(through, span) : span,
    variable: name,
    message: text`${code(name)} ${certain ? 'is' : 'may be'} read${by} before it is set${when}`,
    steps: unwrittenSteps(analyzed, unwritten),
  };
}

/** A callee that is given an array or a buffer reads it as some type, which the caller never names. */
function nameOf({ read, witness }: UnwrittenRead): string {
  const { base, parent } = witness.use.instruction.place;
  const given = read.through && !parent && base.kind === 'address' ? base.place : undefined;
  return (given && placeName(given)) ?? read.name;
}

/** The way to the declaration, and from there to the read. */
function unwrittenSteps({ source }: Analyzed, unwritten: UnwrittenRead): Step[] {
  const { read, witness, turn } = unwritten;
  const { span, variable } = witness.declaration.instruction;
  const reading = text`${code(nameOf(unwritten))} is read`;
  const { path, declaration, use } = witness;
  const isJustBefore = declaration.block === use.block && declaration.index < use.index;
  const declaredAt = isJustBefore
    ? path.length
    : path.findLastIndex(({ from }) => from === declaration.block);
  return [
    ...stepsAlong(source, path.slice(0, declaredAt), []),
    step(span, text`${code(variable.name)} starts without a value`, 'cause'),
    ...stepsAlong(source, path.slice(declaredAt), turn ? [{ kind: 'test', edge: turn }] : []),
    ...(read.through
      ? stepsInto(read.through, read.span, reading, 'end')
      : [step(read.span, reading, 'end')]),
  ];
}

/** The path's last turn away from a write that it could still have come to before the read. */
function turnFromWrites(
  analyzed: Analyzed,
  uses: Read['sites'],
  witness: UninitializedRead,
): Edge | undefined {
  const reaching = uses.flatMap((use) => writesReaching(analyzed, use));
  const writes = reaching.flatMap(({ kind, site }) =>
    site && kind !== 'uninitialized' ? site : [],
  );
  // A write through some pointer is seldom the one that the author counted on.
  const { base } = witness.use.instruction.place;
  const named = writes.filter(
    ({ instruction }) => instruction.kind === 'assign' && instruction.place.base === base,
  );
  return lastTurnFrom(named, witness) ?? lastTurnFrom(writes, witness);
}

function lastTurnFrom(writes: readonly Site[], witness: UninitializedRead): Edge | undefined {
  const { use, declaration, path } = witness;
  const passed = new Set(path.map((edge) => edge.from)).add(use.block);
  const stopsSearch = (block: Block): boolean => passed.has(block) || block === declaration.block;
  const leadsToWrite = closure(
    writes.map(({ block }) => block).filter((block) => !stopsSearch(block)),
    (block) => block.incoming.map((edge) => edge.from).filter((from) => !stopsSearch(from)),
  );
  return path.findLast(
    ({ label, from }) => label && from.outgoing.some((edge) => leadsToWrite.has(edge.to)),
  );
}

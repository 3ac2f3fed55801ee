/** What `uninitialized` and `maybe-uninitialized` share. */
import type { UninitializedRead } from '../../analyses/facts';
import type { Block, Edge } from '../../cfg/graph';
import { type Analyzed, remembered } from '../analyzed';
import { closure } from '../collections';
import { groupReads, type Read, readsBySite } from '../reads';
import { functionName } from '../wording/names';
import { type Step, step, stepsAlong, stepsInto } from '../wording/steps';
import { code, type Text, text } from '../wording/text';

export interface UnwrittenRead {
  readonly read: Read;
  /** Whether it is unwritten at every instruction that the read stands for. */
  readonly certain: boolean;
  readonly witness: UninitializedRead;
}

export const unwrittenReads = remembered((analyzed): UnwrittenRead[] => {
  const { initialization, paths } = analyzed.facts;
  const byUse = new Map(initialization.reads().map((found) => [found.use, found]));
  return groupReads(analyzed, [...byUse.keys()]).flatMap((read) => {
    const witness = byUse.get(read.sites[0]);
    const { sites } = readsBySite(analyzed).get(read.sites[0]) ?? read;
    const certain = sites.every((use) => byUse.get(use)?.certain ?? !paths.isReachable(use.block));
    return witness ? [{ read, certain, witness }] : [];
  });
});

/** "read", or "read by `f()`". */
export function readBy({ through }: Read): Text {
  return through ? text`read by ${functionName(through.functions[0])}` : text`read`;
}

/** From the declaration to the read. `turn` is the edge to blame. */
export function unwrittenSteps(
  { source }: Analyzed,
  { read, witness }: UnwrittenRead,
  turn?: Edge,
): Step[] {
  const { span, variable } = witness.declaration.instruction;
  const reading = text`${code(read.name)} is read`;
  return [
    step(span, text`${code(variable.name)} starts without a value`, 'cause'),
    ...stepsAlong(source, witness.path, turn ? [{ kind: 'test', edge: turn }] : []),
    ...(read.through
      ? stepsInto(read.through, read.span, reading, 'end')
      : [step(read.span, reading, 'end')]),
  ];
}

/** The path's last turn away from a write that it could still have come to before the read. */
export function turnFromWrites({ facts }: Analyzed, witness: UninitializedRead): Edge | undefined {
  const { use, declaration, path } = witness;
  const writing = facts.definitions
    .definitionsOf(use)
    .reaching.flatMap(({ kind, site }) => (site && kind !== 'uninitialized' ? [site.block] : []));
  const passed = new Set(path.map((edge) => edge.from)).add(use.block);
  const stopsSearch = (block: Block): boolean => passed.has(block) || block === declaration.block;
  const leadsToWrite = closure(
    writing.filter((block) => !stopsSearch(block)),
    (block) => block.incoming.map((edge) => edge.from).filter((from) => !stopsSearch(from)),
  );
  return path.findLast(
    ({ label, from }) => label && from.outgoing.some((edge) => leadsToWrite.has(edge.to)),
  );
}

/**
 * Reads and their definitions as the user sees them. One spot in the source can stand for several
 * instructions: a macro's argument that is expanded twice, or all of a macro's body. They are
 * merged so that no claim is false of any of them.
 */
import type { Definition } from '../analyses/facts';
import type { CalleeSite, Instruction, Use } from '../cfg/instruction';
import type { Site } from '../cfg/site';
import type { Solution } from '../dataflow/analysis';
import type { Explanation } from '../mips/segment';
import type { Span } from '../preprocess/token';
import { ValueSet } from '../semantics/value-set';
import { type Analyzed, remembered } from './analyzed';
import { distinctBy, groupBy } from './collections';
import { accessName, isTemporary } from './wording/names';

export interface Read {
  readonly name: string;
  readonly span: Span;
  readonly sites: readonly Site<Use>[];
  /** Set when a callee does the reading. */
  readonly through: CalleeSite | undefined;
}

export interface Write {
  readonly definition: Definition;
  /** What is written: the name, or else the call or the function. */
  readonly target: Span;
  /** The code that writes it. */
  readonly span: Span;
  readonly through: CalleeSite | undefined;
  /** Equal for writes that the user cannot tell apart. */
  readonly key: string;
}

export interface RuledOut {
  readonly write: Write;
  readonly use: Site<Use>;
}

/** Every read in connected code, in source order. */
export const readsOf = remembered((analyzed): Read[] => {
  const uses = analyzed.facts.definitions.uses();
  return groupReads(analyzed, uses).sort((a, b) => analyzed.source.compare(a.span, b.span));
});

export const readsBySite = remembered(
  (analyzed) =>
    new Map(readsOf(analyzed).flatMap((read) => read.sites.map((site) => [site, read] as const))),
);

export function groupReads({ source }: Analyzed, uses: readonly Site<Use>[]): Read[] {
  const named = uses
    .filter((site) => !isTemporary(site.instruction.place))
    .map((site) => {
      const { place, span, through } = site.instruction;
      return { site, span, through, name: accessName(source, place, span, through) };
    });
  const groups = groupBy(
    named,
    ({ span, name, through }) => `${source.startKey(span)} ${!through} ${name}`,
  );
  return groups.map((group) => {
    const { name, span, through } = group[0];
    return { name, span, through, sites: group.map(({ site }) => site) };
  });
}

/** Whether the function's own code certainly does the reading. */
export function isSpelled(read: Read): boolean {
  return !read.through && read.sites.some((site) => site.instruction.purpose !== 'possible');
}

/** A write is ruled out only if nothing at its spot reaches any instruction of the read. */
export function writesOf(
  analyzed: Analyzed,
  read: Read,
  solution?: Solution,
): { reaching: Write[]; ruledOut: RuledOut[] } {
  const reaching = new Map<string, Write>();
  const pruned: RuledOut[] = [];
  for (const use of read.sites) {
    const reach = analyzed.facts.definitions.definitionsOf(use, solution);
    for (const definition of reach.reaching) {
      const write = writeFor(analyzed, definition);
      if (definition.kind === 'assignment' || !reaching.has(write.key))
        reaching.set(write.key, write);
    }
    for (const definition of reach.pruned)
      pruned.push({ write: writeFor(analyzed, definition), use });
  }
  const ruledOut = distinctBy(
    pruned.filter(({ write }) => !reaching.has(write.key)),
    ({ write }) => write.key,
  );
  return {
    reaching: [...reaching.values()].sort((a, b) => a.target.first - b.target.first),
    ruledOut: ruledOut.sort((a, b) => a.write.target.first - b.write.target.first),
  };
}

/** For a rule, which asks about a few places and should not pay for all def-use pairs. */
export function writesReaching({ facts }: Analyzed, use: Site<Use>): readonly Definition[] {
  return facts.definitions.reachingAt(use.instruction.place, use.block, use.index);
}

/** An infeasible path that keeps what an instruction writes from a use. */
export function whyCutOff(
  { facts }: Analyzed,
  write: Site,
  use: Site<Use>,
): Explanation | undefined {
  const definition = facts.definitions.definitionsOf(use).pruned.find(({ site }) => site === write);
  return definition && facts.definitions.whyPruned(definition, use);
}

const knownWrites = remembered(() => new Map<Definition, Write>());

function writeFor(analyzed: Analyzed, definition: Definition): Write {
  const known = knownWrites(analyzed);
  let write = known.get(definition);
  if (!write) {
    const instruction = definition.site?.instruction;
    const span = instruction?.span ?? analyzed.graph.nameSpan;
    const target = instruction?.kind === 'assign' ? instruction.target : span;
    // What a call writes for certain and what it may write are one thing to the user.
    const isCall = instruction?.kind === 'assign' && instruction.role === 'callee';
    const spot = analyzed.source.startKey(isCall ? span : target);
    const key = definition.kind === 'uninitialized' ? `${spot} declared` : spot;
    write = {
      definition,
      target: isCall ? span : target,
      span,
      through: calleeSiteOf(instruction),
      key,
    };
    known.set(definition, write);
  }
  return write;
}

function calleeSiteOf(instruction: Instruction | undefined): CalleeSite | undefined {
  return instruction && 'through' in instruction ? instruction.through : undefined;
}

/** The values of an integer at all the instructions of a read that can run, if anything is known. */
export function valuesOf(
  { facts }: Analyzed,
  read: Read,
  solution?: Solution,
): ValueSet | undefined {
  let united = ValueSet.empty;
  for (const site of read.sites) {
    if (!facts.paths.isReachable(site.block, solution)) continue;
    const values = facts.values.rangeOf(site, solution);
    if (!values) return undefined;
    united = united.union(values);
  }
  const { type } = read.sites[0].instruction.place.shape;
  return united.isEmpty || ValueSet.all(type).isSubsetOf(united) ? undefined : united;
}

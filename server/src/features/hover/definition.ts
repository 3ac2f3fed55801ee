/** The hover on a write: the uses that it reaches, those ruled out, and whether it is needed. */
import { mostHoverEntries } from '../../budgets';
import { isSiteOf } from '../../cfg/site';
import type { Analyzed } from '../analyzed';
import { groupBy } from '../collections';
import { readsReachedBy, readsStore, type Store, type UnreachedRead } from '../cursor';
import { type Read, whyCutOff } from '../reads';
import { anchorThrough } from '../source/function-source';
import { withoutConversions } from '../wording/events';
import { functionName } from '../wording/names';
import { step } from '../wording/steps';
import { code, counted, line, link, type Text, text } from '../wording/text';
import { boundedEntries, type Entry, ruledOutEntry, type Section } from './sections';

export function describeStore(analyzed: Analyzed, store: Store): Section[] {
  if (!store.sites.some((site) => analyzed.facts.paths.isReachable(site.block))) {
    return [{ heading: text`${code(store.name)}: no feasible path leads to this definition` }];
  }
  const { reaching, ruledOut } = readsReachedBy(analyzed, store);
  const entries = [
    ...useEntries(analyzed, store, reaching),
    ...boundedEntries(ruledOut, ' ruled out', (item) => prunedEntry(analyzed, store, item)),
  ];
  const heading = headingFor(store, reaching.length, ruledOut.length);
  return [{ heading, entries }, ...describeNeed(analyzed, store)];
}

function headingFor(store: Store, reaching: number, ruledOut: number): Text {
  const isDeclaration = store.sites[0].instruction.kind === 'declare';
  const subject = isDeclaration ? 'starts without a value, and that' : 'this definition';
  const lead = isDeclaration ? text`${code(store.name)} ` : text`${code(store.name)}: `;
  if (reaching + ruledOut === 0) return text`${lead}${subject} reaches no use in this function`;
  const total = counted(reaching + ruledOut, 'use');
  return text`${lead}${subject} reaches ${ruledOut > 0 ? `${reaching} of ${total}` : total}`;
}

/** One entry for a line. Reads of what may be the same memory under another name come last. */
function useEntries(analyzed: Analyzed, store: Store, reads: readonly Read[]): Entry[] {
  const lines = (certain: boolean): Read[][] =>
    groupBy(
      reads.filter((read) => readsStore(analyzed, read, store) === certain),
      ({ span, through }) => `${analyzed.source.line(span)} ${through?.functions[0]}`,
    );
  const entryOf = ([read, ...more]: Read[]): Entry => {
    const times = more.length > 0 ? ` (${more.length + 1} uses)` : '';
    return { content: text`${describeUse(analyzed, store, read)}${times}` };
  };
  return [
    ...boundedEntries(lines(true), ' lines', entryOf),
    ...boundedEntries(lines(false), ' lines that may read it', entryOf, mostHoverEntries / 2),
  ];
}

/** "line 9 `return take(fd, len);`" */
function describeUse(analyzed: Analyzed, store: Store, read: Read): Text {
  const { span, through } = read;
  const use = text`${line(span)} ${code(analyzed.source.lineCode(span))}`;
  if (!through) return readsStore(analyzed, read, store) ? use : text`${use} (possible)`;
  const callee = link(functionName(through.functions[0]), anchorThrough(through, span));
  return text`${use} (through ${callee})`;
}

function prunedEntry(analyzed: Analyzed, store: Store, unreached: UnreachedRead): Entry {
  const { read, definition, use } = unreached;
  const name = code(store.name);
  const begins = definition.instruction.kind === 'declare' ? 'starts without a value' : 'is set';
  return ruledOutEntry(
    analyzed,
    describeUse(analyzed, store, read),
    whyCutOff(analyzed, definition, use),
    {
      place: use.instruction.place,
      title: text`Why ${line(store.span)} does not reach ${name} at ${line(read.span)}`,
      first: step(store.span, text`${name} ${begins}`, 'way'),
      last: step(read.span, text`so this path never gets to ${name}`, 'end'),
    },
  );
}

/** For a constant, which is often there only to silence a compiler. */
function describeNeed({ facts }: Analyzed, store: Store): Section[] {
  const sites = store.sites.filter((site) => isSiteOf(site, 'assign'));
  const isConstant = sites.every(
    ({ instruction }) => withoutConversions(instruction.value).kind === 'constant',
  );
  const role = sites.at(0)?.instruction.role;
  if (!isConstant || (role !== 'initializer' && role !== 'assignment')) return [];

  if (sites.some((site) => facts.stores.isNeeded(site))) {
    const heading = text`The initializer is needed: its value may be read.`;
    return role === 'initializer' ? [{ heading }] : [];
  }
  const seemsNeeded = sites.some((site) => facts.stores.isNeeded(site, 'mfp'));
  const why = seemsNeeded ? 'only infeasible paths read its value' : 'no path reads its value';
  return [{ heading: text`The ${role} is not needed: ${why}.` }];
}

import type { CallEffects } from '../instruction';
import { type Footprint, joinFootprints } from '../memory/footprint';
import type { Summary } from '../summary';

/** The summary of a call that reaches one of several functions, all of which fit the call. */
export function joinSummaries(summaries: readonly Summary[]): Summary {
  const [first] = summaries;
  if (summaries.length === 1) return first;
  const effects = summaries.flatMap((summary) => summary.effects ?? []);
  return {
    parameters: first.parameters,
    result: first.result,
    effects: effects.length === summaries.length ? joinEffects(effects) : undefined,
    nonnull: first.nonnull.filter((at) => summaries.every(({ nonnull }) => nonnull.includes(at))),
    reads: summaries.flatMap(({ reads }) => reads.map((read) => ({ ...read, certain: false }))),
    outcomes: summaries.flatMap(({ outcomes }) => outcomes),
  };
}

function joinEffects(all: readonly CallEffects[]): CallEffects {
  const positions = (of: (effects: CallEffects) => readonly number[]): number[] => [
    ...new Set(all.flatMap(of)),
  ];
  const none: Footprint = [];
  return {
    writesEscaped: all.some(({ writesEscaped }) => writesEscaped),
    readsEscaped: all.some(({ readsEscaped }) => readsEscaped),
    writesThrough: positions(({ writesThrough }) => writesThrough),
    readsThrough: positions(({ readsThrough }) => readsThrough),
    captures: positions(({ captures }) => captures),
    escapedFootprint: joinFootprints(
      all.map((each) => (each.writesEscaped ? each.escapedFootprint : none)),
    ),
    throughFootprint: joinFootprints(all.map(({ throughFootprint }) => throughFootprint)),
  };
}

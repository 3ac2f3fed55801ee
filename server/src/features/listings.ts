/** Each analysis's values in the user's words, for the `dataflow` table and the drawn graph. */
import { availableExpressions } from '../analyses/available-expressions';
import { constantPropagation } from '../analyses/constant-propagation';
import type { Definition } from '../analyses/facts';
import { initialization } from '../analyses/initialization';
import { liveVariables } from '../analyses/live-variables';
import { reachingDefinitions } from '../analyses/reaching-definitions';
import { type ValueAnalysis, valueRanges } from '../analyses/value-ranges';
import type { Block } from '../cfg/graph';
import { placesReadBy } from '../cfg/reads';
import { sitesOf } from '../cfg/site';
import type { Place } from '../cfg/term';
import type { Analysis, Solution } from '../dataflow/analysis';
import { type Analyzed, remembered } from './analyzed';
import { distinctBy, groupBy } from './collections';
import { placeName } from './wording/names';
import { listValues } from './wording/values';

export interface ListingEntry {
  readonly name: string;
  readonly value: string;
}

/** What holds before instruction `index`, of the places wanted. `undefined` where nothing runs. */
export type Listing = (
  block: Block,
  index: number,
  wanted?: (place: Place) => boolean,
) => ListingEntry[] | undefined;

type Wanted = (place: Place) => boolean;

const listings: Record<string, (analyzed: Analyzed, solution: Solution) => Listing> = {
  'reaching-definitions': definitionListing,
  initialization: initializationListing,
  ranges: (analyzed, solution) => valueListing(analyzed, solution, valueRanges),
  constants: (analyzed, solution) => valueListing(analyzed, solution, constantPropagation),
  liveness: livenessListing,
  'available-expressions': expressionListing,
};

export const analysisNames: readonly string[] = Object.keys(listings);

export function listingOf(
  analyzed: Analyzed,
  name: string,
  solution: Solution,
): Listing | undefined {
  return Object.hasOwn(listings, name) ? listings[name](analyzed, solution) : undefined;
}

function solvedListing<Value>(
  { facts }: Analyzed,
  solution: Solution,
  analysis: Analysis<Value>,
  entriesOf: (value: Value, wanted: Wanted) => ListingEntry[],
): Listing {
  const solved = facts.paths.solve(analysis, solution);
  return (block, index, wanted = () => true) => {
    const value = facts.paths.isReachable(block, solution) ? solved.at(block, index) : undefined;
    return value === undefined ? undefined : entriesOf(value, wanted);
  };
}

/** The places that the source reads or writes by name, in the order of the names. */
const namedPlaces = remembered(({ graph }): { place: Place; name: string }[] => {
  const accesses = [...sitesOf(graph, 'use'), ...sitesOf(graph, 'assign')];
  const places = new Set(accesses.map(({ instruction }) => instruction.place));
  const named = [...places].flatMap((place) => {
    const name = placeName(place);
    return name === undefined ? [] : [{ place, name }];
  });
  return named.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
});

function entriesByPlace(
  analyzed: Analyzed,
  wanted: Wanted,
  valueOf: (place: Place) => string | undefined,
): ListingEntry[] {
  return namedPlaces(analyzed).flatMap(({ place, name }) => {
    const value = wanted(place) ? valueOf(place) : undefined;
    return value ? [{ name, value }] : [];
  });
}

function definitionListing(analyzed: Analyzed, solution: Solution): Listing {
  const { source, facts } = analyzed;
  const nameOf = ({ kind, site }: Definition): string => {
    if (kind === 'uninitialized') return 'unset';
    if (!site || kind === 'parameter') return kind;
    return `line ${source.line(site.instruction.span)}${kind === 'possible' ? '?' : ''}`;
  };
  const position = ({ site }: Definition): number => site?.instruction.span.first ?? -1;

  const places = namedPlaces(analyzed).map(({ place }) => place);
  const analysis = reachingDefinitions(facts.paths, places);
  return solvedListing(analyzed, solution, analysis, (value, wanted) => {
    const groups = groupBy(analysis.list(value), ({ place }) => place);
    const byPlace = new Map(groups.map((group) => [group[0].place, group]));
    return entriesByPlace(analyzed, wanted, (place) => {
      const reaching = byPlace.get(place)?.map(({ definition }) => definition) ?? [];
      const names = reaching.sort((a, b) => position(a) - position(b)).map(nameOf);
      return [...new Set(names)].join(', ');
    });
  });
}

function initializationListing(analyzed: Analyzed, solution: Solution): Listing {
  const analysis = initialization(analyzed.facts.paths);
  return solvedListing(analyzed, solution, analysis, (value, wanted) => {
    const unwritten = new Set(analysis.list(value));
    return entriesByPlace(analyzed, wanted, (place) => {
      if (!unwritten.has(place)) return undefined;
      return value.has(analysis.written(place)) ? 'maybe unset' : 'unset';
    });
  });
}

function valueListing(
  analyzed: Analyzed,
  solution: Solution,
  create: (...within: Parameters<typeof valueRanges>) => ValueAnalysis,
): Listing {
  const analysis = create(analyzed.graph, analyzed.facts.paths.memory);
  return solvedListing(analyzed, solution, analysis, (state, wanted) =>
    entriesByPlace(analyzed, wanted, (place) => {
      const values = state.get(place.id);
      return values && listValues(values, place.shape.type);
    }),
  );
}

function livenessListing(analyzed: Analyzed, solution: Solution): Listing {
  const places = namedPlaces(analyzed).map(({ place }) => place);
  const tracked = places.filter(({ base }) => base.kind === 'variable');
  const analysis = liveVariables(analyzed.graph, analyzed.facts.paths.memory, tracked);
  return solvedListing(analyzed, solution, analysis, (live, wanted) =>
    entriesByPlace(analyzed, wanted, (place) => (live.has(place.id) ? 'live' : undefined)),
  );
}

function expressionListing(analyzed: Analyzed, solution: Solution): Listing {
  const { source, graph, facts } = analyzed;
  const analysis = availableExpressions(graph, facts.paths.memory, sitesOf(graph, 'compute'));
  return solvedListing(analyzed, solution, analysis, (value, wanted) =>
    [...analysis.available(value)]
      .filter(([term]) => placesReadBy(term).some(wanted))
      .map(([, sites]) => {
        const spans = sites.map(({ instruction }) => instruction.span).sort(source.compare);
        const lines = distinctBy(
          spans.map((span) => `line ${source.line(span)}`),
          String,
        );
        return { name: source.code(spans[0]), value: lines.join(', ') };
      }),
  );
}

import { BitSet } from '../cfg/bit-set';
import { append } from '../cfg/lists';
import { type Site, sitesIn, sitesOf } from '../cfg/site';
import type { Place } from '../cfg/term';
import type { SeparableAnalysis } from '../dataflow/analysis';
import { type Effect, genKill, roomFor } from '../dataflow/gen-kill';
import type { Definition } from './facts';
import type { Paths } from './paths';
import {
  definitionAt,
  entryDefinition,
  everWrittenBy,
  FactsByPlace,
  hasValueOnEntry,
} from './writes';

export interface ReachingDefinitions extends SeparableAnalysis {
  list(facts: BitSet): { place: Place; definition: Definition }[];
}

/** A write to a place. It is `direct` unless it can concern the place only after that has moved. */
interface Fact {
  readonly place: Place;
  readonly site: Site | undefined;
  readonly direct: boolean;
}

/**
 * Which writes may have given each place its value; by default, each place that is read. When a
 * place moves, as `a[i]` does on `i++`, its facts turn into twins that no later write overwrites.
 */
export function reachingDefinitions(
  { graph, memory }: Pick<Paths, 'graph' | 'memory'>,
  places: readonly Place[] = [
    ...new Set(sitesOf(graph, 'use').map((use) => use.instruction.place)),
  ],
): ReachingDefinitions {
  const writes = graph.blocks.flatMap((block) => sitesIn(graph, block));
  const facts = places.flatMap((place) => findFacts({ memory }, place, writes));
  const twinDistance = roomFor(facts.length);
  const index = new FactsByPlace(
    memory,
    facts.map((fact) => fact.place),
  );
  const bySite = new Map<Site | undefined, number[]>();
  facts.forEach((fact, number) => append(bySite, fact.site, number));
  const direct = BitSet.from(facts.flatMap((fact, number) => (fact.direct ? [number] : [])));

  function effects(site: Site): Partial<Effect>[] {
    const { instruction } = site;
    const gen = BitSet.from(bySite.get(site) ?? []);
    // A parameter had no earlier value, so what it points at on entry has not moved.
    const isParameter = instruction.kind === 'assign' && instruction.role === 'parameter';
    const turn = isParameter ? BitSet.empty : index.about(memory.movedBy(instruction));
    if (instruction.kind !== 'declare') {
      const kill = index.about(memory.overwrittenBy(instruction)).intersect(direct);
      return [{ kill, gen }, { turn }];
    }
    const inside = index.inside(instruction.variable);
    return [{ kill: inside.union(inside.shifted(twinDistance)), gen }, { turn }];
  }

  function list(reaching: BitSet): ReturnType<ReachingDefinitions['list']> {
    const unmoved = reaching.intersect(direct);
    const numbers = unmoved.union(reaching.shifted(-twinDistance)).members();
    return numbers.map((number) => {
      const { place, site } = facts[number];
      const hasMoved = !unmoved.has(number);
      return {
        place,
        definition: site ? definitionAt(memory, site, place, hasMoved) : entryDefinition,
      };
    });
  }

  const boundary = (): BitSet => BitSet.from(bySite.get(undefined) ?? []);
  return { ...genKill(graph, { direction: 'forward', boundary, effects, twinDistance }), list };
}

function findFacts(
  { memory }: Pick<Paths, 'memory'>,
  place: Place,
  sites: readonly Site[],
): Fact[] {
  const facts: Fact[] = hasValueOnEntry(memory, place)
    ? [{ place, site: undefined, direct: true }]
    : [];
  for (const site of sites) {
    const { instruction } = site;
    const direct =
      instruction.kind === 'declare'
        ? instruction.variable === memory.variableOf(place)
        : memory.writtenBy(instruction).has(place.id);
    if (direct || everWrittenBy(memory, instruction).has(place.id))
      facts.push({ place, site, direct });
  }
  return facts;
}

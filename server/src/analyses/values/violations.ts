import type { Block } from '../../cfg/graph';
import type { Require } from '../../cfg/instruction';
import { orderOf } from '../../cfg/order';
import { placesReadBy } from '../../cfg/reads';
import { type Site, sitesOf } from '../../cfg/site';
import { ValueSet } from '../../semantics/value-set';
import type { Violation } from '../facts';
import type { Paths, Witness } from '../paths';
import type { Solutions } from '../solutions';
import type { ValueAnalysis } from '../value-ranges';
import { countersOf, fromCause, isToBlame } from './blame';
import { CountingLoops } from './counting-loops';
import type { PlaceValues } from './place-values';

/** Divisions by zero and indexes out of bounds that are certain on some feasible path. */
export function findViolations(paths: Paths, ranges: Solutions<ValueAnalysis>): Violation[] {
  const loops = new CountingLoops(paths, ranges);
  const violations: Violation[] = [];
  for (const site of sitesOf(paths.graph, 'require')) {
    const { term } = site.instruction;
    const allowed = allowedBy(site.instruction);
    const state = allowed && ranges.before(site.block, site.index, 'mfp');
    if (!state) continue;
    const values = ranges.analysis.flow.evaluate(term, state);
    const forbidden = values.without(allowed);
    if (forbidden.isEmpty || !paths.isReachable(site.block)) continue;

    const isCertain = !values.intersects(allowed);
    const violation =
      onSomePath(paths, ranges, site, allowed, forbidden) ??
      (isCertain ? onEveryPath(paths, site, values) : loops.violationAt(site, forbidden));
    if (violation) violations.push(violation);
  }
  return violations;
}

function allowedBy({ need, term, length }: Require): ValueSet | undefined {
  if (term.type.kind !== 'integer') return undefined;
  if (need === 'divisor') return ValueSet.all(term.type).without(ValueSet.of(0n));
  return need === 'index' && length ? ValueSet.range(0n, BigInt(length - 1)) : undefined;
}

function onSomePath(
  paths: Paths,
  ranges: Solutions<ValueAnalysis>,
  site: Site<Require>,
  allowed: ValueSet,
  forbidden: ValueSet,
): Violation | undefined {
  const witness = paths.pathViolating(site, site.instruction.term, allowed);
  const values = witness && valuesAlong(witness, site, paths, ranges).intersect(forbidden);
  const violation = values && !values.isEmpty ? { ...witness, site, values } : undefined;
  return violation && isToBlame(paths.graph, violation) ? violation : undefined;
}

function onEveryPath(paths: Paths, site: Site<Require>, values: ValueSet): Violation | undefined {
  const path = paths.pathTo(site.block);
  return path && { site, path, evidence: [], values };
}

/**
 * The term's values on the path, from its first cause on. They are none if ranges, which know some
 * things that detection does not, show that this part of the path cannot run.
 */
function valuesAlong(
  witness: Witness,
  site: Site<Require>,
  { graph }: Paths,
  ranges: Solutions<ValueAnalysis>,
): ValueSet {
  const { flow } = ranges.analysis;
  const atStartOf = (block: Block): PlaceValues | undefined => ranges.solved('mfp').at(block, 0);
  const edges = fromCause(witness, site.block);

  let state = atStartOf(edges[0]?.from ?? site.block);
  let hasLooped = false;
  for (const edge of edges) {
    const leaving = state && flow.transfer(state, edge.from, 0, edge.from.instructions.length);
    state = leaving && flow.cross(leaving, edge);
    // One turn of a loop stands for as many as it takes, which change only what they count.
    hasLooped ||= orderOf(graph).goesBack(edge);
    if (!hasLooped || state || !leaving) continue;
    state = atStartOf(edge.to);
    for (const place of placesReadBy(site.instruction.term)) {
      const values = countersOf(graph).has(place) ? undefined : flow.valuesOf(place, leaving);
      if (values) state &&= flow.assume(state, graph.terms.read(place), values);
    }
  }
  state &&= flow.transfer(state, site.block, 0, site.index);
  return state ? flow.evaluate(site.instruction.term, state) : ValueSet.empty;
}

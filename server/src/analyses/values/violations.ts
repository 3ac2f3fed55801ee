import type { Edge } from '../../cfg/graph';
import type { Require } from '../../cfg/instruction';
import { type Site, sitesOf } from '../../cfg/site';
import { ValueSet } from '../../semantics/value-set';
import type { Violation } from '../facts';
import type { Paths } from '../paths';
import type { Solutions } from '../solutions';
import type { ValueAnalysis } from '../value-ranges';
import { CountingLoops } from './counting-loops';
import { PlaceValues } from './place-values';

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
      onSomePath(paths, ranges.analysis, site, allowed, forbidden) ??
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
  ranges: ValueAnalysis,
  site: Site<Require>,
  allowed: ValueSet,
  forbidden: ValueSet,
): Violation | undefined {
  const witness = paths.pathViolating(site, site.instruction.term, allowed);
  if (!witness) return undefined;
  const values = valuesAlong(witness.path, site, ranges)?.intersect(forbidden);
  return { ...witness, site, values: values && !values.isEmpty ? values : forbidden };
}

function onEveryPath(paths: Paths, site: Site<Require>, values: ValueSet): Violation | undefined {
  const path = paths.pathTo(site.block);
  return path && { site, path, evidence: [], values };
}

/** Nothing, where the path stands for one that goes round a loop more often. */
function valuesAlong(
  path: readonly Edge[],
  site: Site<Require>,
  { flow }: ValueAnalysis,
): ValueSet | undefined {
  let state: PlaceValues | undefined = PlaceValues.unknown;
  for (const edge of path) {
    state &&= flow.cross(flow.transfer(state, edge.from, 0, edge.from.instructions.length), edge);
  }
  state &&= flow.transfer(state, site.block, 0, site.index);
  return state && flow.evaluate(site.instruction.term, state);
}

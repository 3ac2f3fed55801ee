import { mostCallTargets, mostPointees } from '../../budgets';
import type { PointerFacts } from '../../cfg/pointer-facts';
import type { Constraints, Node } from './constraints';
import type { Solver, Target } from './solver';

/** What the solution says of the function that has these constraints. */
export function factsFrom(solver: Solver, own: Constraints): PointerFacts {
  const callees = new Map<number, string[]>();
  for (const [position, node] of own.calledThrough) {
    const names = functionsIn(solver.targetsOf(node));
    if (names) callees.set(position, names);
  }
  const unaddressed = new Set<string>();
  const unwritten = new Map<string, bigint | undefined>();
  for (const [node, { kind, key }] of own.objects) {
    const target = solver.targetAt(node);
    if (kind !== 'static' || key === undefined || !target) continue;
    if (!solver.isPointedAt(target)) unaddressed.add(key);
    if (!target.isWritten) unwritten.set(key, target.initialValue);
  }
  const parameters = pointeesOf(own.signature?.parameters ?? [], solver);
  return { callees, unaddressed, unwritten, parameters };
}

/** Other objects are left out, since to call one is undefined. */
function functionsIn(targets: readonly Target[] | undefined): string[] | undefined {
  const functions = targets?.filter(({ object }) => object.kind === 'function') ?? [];
  if (functions.length === 0 || functions.length > mostCallTargets) return undefined;
  return functions.map(({ object }) => object.name ?? '').sort();
}

/**
 * An object that the function cannot name goes by the parameters that may point at it. So the
 * answer stays the same when a caller is added that keeps its arguments apart as the others do.
 */
function pointeesOf(
  parameters: readonly (Node | undefined)[],
  solver: Solver,
): (string[] | undefined)[] {
  const all = parameters.map((node) => (node === undefined ? undefined : solver.targetsOf(node)));
  const sets = all.map((targets) => new Set(targets));
  const labelOf = (target: Target): string =>
    target.object.key ??
    `passed as ${[...sets.keys()].filter((at) => sets[at].has(target)).join()}`;
  const pointees = all.map((targets) => {
    const labels = [...new Set(targets?.map(labelOf))].sort();
    return targets && labels.length <= mostPointees ? labels : undefined;
  });
  return pointees.some(Boolean) ? pointees : [];
}

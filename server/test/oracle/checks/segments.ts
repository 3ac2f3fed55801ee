/** No executed path may be infeasible: neither for the lifters, nor among those that are shown. */
import { BitSet } from '../../../src/cfg/bit-set';
import type { Block, Edge } from '../../../src/cfg/graph';
import { solutions, type Solution } from '../../../src/dataflow/analysis';
import { separable } from '../../../src/dataflow/separable';
import type { ExecutedPath } from '../twin/truth';
import { ExecutedPaths, type Prefix } from './executed-paths';
import type { Trial } from './trial';

/** The prefixes that get to each block. */
type Arrivals = (block: Block) => BitSet | undefined;

export function checkSegments(trial: Trial, paths: readonly ExecutedPath[]): void {
  if (paths.length === 0) return;
  const executed = new ExecutedPaths(trial, paths);
  for (const solution of solutions) {
    const lost = firstLost(trial, executed, followLifted(trial, executed, solution));
    if (!lost) continue;
    const kind = solution === 'mfp' ? 'path-not-in-graph' : 'segment';
    return trial.refute(kind, `${solution} blocks a path that runs: ${executed.describe(lost)}`);
  }
  const lost = firstLost(trial, executed, followAvoiding(trial, executed, shownPaths(trial)));
  if (lost)
    trial.refute('shown-segment', `a path shown as infeasible runs: ${executed.describe(lost)}`);
}

function firstLost({ facts }: Trial, executed: ExecutedPaths, arrivals: Arrivals) {
  const { blocks, exit } = facts.paths.graph;
  const arrived = blocks.reduce((all, block) => all.union(arrivals(block) ?? all), BitSet.empty);
  return executed.prefixes.find(
    ({ id, returned }) => !arrived.has(id) || (returned && !arrivals(exit)?.has(id)),
  );
}

/** Segments are too many to list, so the executed paths become an analysis for the lifter. */
function followLifted({ facts }: Trial, executed: ExecutedPaths, solution: Solution): Arrivals {
  const analysis = separable({
    direction: 'forward',
    boundary: () => BitSet.of(0),
    transfer: (prefixes) => prefixes,
    cross: (prefixes, edge) => {
      if (!edge.label) return prefixes;
      const longer = prefixes.members().map((id) => executed.across(executed.prefixes[id], edge));
      return BitSet.from(longer.flatMap((prefix) => prefix?.id ?? []));
    },
  });
  const solved = facts.paths.solve(analysis, solution);
  return (block) => solved.at(block, 0);
}

function shownPaths({ facts: { paths } }: Trial): (readonly Edge[])[] {
  return paths.segments().flatMap((segment) => {
    const starts = [undefined, ...segment.starts];
    return starts.map((start) => paths.explain(segment, start).path);
  });
}

/** Follows the executed paths through the graph, but never all along a forbidden path. */
function followAvoiding(
  { facts }: Trial,
  executed: ExecutedPaths,
  forbidden: readonly (readonly Edge[])[],
): Arrivals {
  const arrivals = new Map<Block, BitSet>();
  const visited = new Set<string>();

  /** `begun` has what is left of each forbidden path that the walk is in the middle of. */
  function walk(block: Block, prefix: Prefix, begun: readonly { path: number; next: number }[]) {
    const key = `${block.id} ${prefix.id} ${begun.map(({ path, next }) => `${path}:${next}`)}`;
    if (visited.has(key)) return;
    visited.add(key);
    arrivals.set(block, (arrivals.get(block) ?? BitSet.empty).with(prefix.id));
    for (const edge of block.outgoing) {
      const longer = executed.across(prefix, edge);
      if (!longer) continue;
      const going = [...begun, ...(starting.get(edge) ?? [])]
        .filter(({ path, next }) => forbidden[path][next] === edge)
        .map(({ path, next }) => ({ path, next: next + 1 }));
      if (going.every(({ path, next }) => next < forbidden[path].length))
        walk(edge.to, longer, going);
    }
  }

  const starting = new Map<Edge, { path: number; next: number }[]>();
  forbidden.forEach(([first], path) => {
    starting.set(first, [...(starting.get(first) ?? []), { path, next: 0 }]);
  });
  walk(facts.paths.graph.entry, executed.prefixes[0], []);
  return (block) => arrivals.get(block);
}

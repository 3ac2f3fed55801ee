import type { Block } from '../../cfg/graph';
import { sitesIn } from '../../cfg/site';
import type { Analysis } from '../../dataflow/analysis';
import { isSeparable } from '../../dataflow/separable';
import type { Problem } from './passing';
import type { Link, Procedure } from './supergraph';

/** Takes the value with which the flow enters a callee to the one with which it leaves, if it does. */
export type CallFunction<Value> = (value: Value, link: Link) => Value | undefined;

/** An instruction that is not left to the analysis. */
type Stop = { readonly index: number } & (
  { readonly kind: 'call'; readonly link: Link } | { readonly kind: 'echo' | 'given' }
);

/**
 * Turns an analysis of a supergraph into one of a single procedure's own graph, in one calling
 * context. That is an analysis like any other, so the FPMFP lifter can be put on top of it. Without
 * `through`, a call does what its callee's summary has spelled out.
 */
export function liftCalls<Value>(
  problem: Problem<Value>,
  procedure: Procedure,
  entry: Value,
  through: CallFunction<Value> | undefined,
): Analysis<Value> {
  const { analysis } = problem;
  const { graph } = procedure.facts.paths;
  const isForward = analysis.direction === 'forward';
  const stops = stopsOf(procedure, through !== undefined);

  function pass(value: Value, block: Block, stop: Stop): Value | undefined {
    if (stop.kind === 'echo') return problem.echo(value, block, stop.index);
    // Parameters have their values from the context, and a result from the callee.
    if (stop.kind !== 'call') return value;
    const entering = problem.enter(value, stop.link);
    const returned = entering === undefined ? undefined : through?.(entering, stop.link);
    return returned === undefined ? undefined : problem.leave(value, returned, stop.link);
  }

  function transfer(before: Value, original: Block, start: number, end: number): Value | undefined {
    const block = procedure.blocks[original.id];
    const inside = stops[original.id].filter(({ index }) => start <= index && index < end);
    const run = (value: Value | undefined, from: number, to: number): Value | undefined =>
      value === undefined || from === to ? value : analysis.transfer(value, block, from, to);
    let value: Value | undefined = before;
    for (const stop of isForward ? inside : inside.reverse()) {
      value = isForward ? run(value, start, stop.index) : run(value, stop.index + 1, end);
      if (value === undefined) return undefined;
      value = pass(value, block, stop);
      if (isForward) start = stop.index + 1;
      else end = stop.index;
    }
    return run(value, start, end);
  }

  const copyOf = (block: Block): Block => procedure.blocks[block.id];
  const { cross, widen, narrow } = analysis;
  return {
    ...(isSeparable(analysis) && { separable: true }),
    direction: analysis.direction,
    boundary: (block) =>
      isForward || block === graph.exit ? entry : analysis.boundary(copyOf(block)),
    join: (known, added) => analysis.join(known, added),
    transfer,
    cross: cross && ((value, edge) => cross.call(analysis, value, procedure.edges[edge.id])),
    widen: widen && ((known, added, block) => widen.call(analysis, known, added, copyOf(block))),
    narrow: narrow?.bind(analysis),
  };
}

const knownStops = [new WeakMap<Procedure, Stop[][]>(), new WeakMap<Procedure, Stop[][]>()];

/** By block id. A call whose order against others is open keeps its weakened summary. */
function stopsOf(procedure: Procedure, followsCalls: boolean): readonly (readonly Stop[])[] {
  const known = knownStops[Number(followsCalls)];
  let stops = known.get(procedure);
  if (stops) return stops;
  const { graph } = procedure.facts.paths;
  stops = graph.blocks.map((): Stop[] => []);
  for (const { instruction, index } of sitesIn(graph, graph.entry)) {
    const isParameter = instruction.kind === 'assign' && instruction.role === 'parameter';
    if (isParameter) stops[graph.entry.id].push({ kind: 'given', index });
  }
  for (const link of followsCalls ? procedure.links : []) {
    if (link.call.unsequenced) continue;
    stops[link.site.block.id].push({ kind: 'call', link, index: link.site.index });
    if (link.restatement)
      stops[link.site.block.id].push({ kind: 'given', index: link.restatement.index });
    for (const { block, index } of link.echoes) stops[block.id].push({ kind: 'echo', index });
  }
  for (const list of stops) list.sort((a, b) => a.index - b.index);
  known.set(procedure, stops);
  return stops;
}

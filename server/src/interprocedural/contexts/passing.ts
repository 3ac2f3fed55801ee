/** How the values of an analysis of a supergraph pass between a call and its callee. */
import type { ValueAnalysis } from '../../analyses/value-ranges';
import { PlaceValues } from '../../analyses/values/place-values';
import { BitSet } from '../../cfg/bit-set';
import type { Block } from '../../cfg/graph';
import type { Place, Term } from '../../cfg/term';
import type { Analysis } from '../../dataflow/analysis';
import { isDiscrete } from '../../semantics/value-type';
import { isShared, type Link, type Supergraph } from './supergraph';

export interface Problem<Value> {
  readonly supergraph: Supergraph;
  readonly analysis: Analysis<Value>;
  /** The value with which the flow enters the callee, given the one that gets to the call. */
  enter(value: Value, link: Link): Value | undefined;
  /** The value beyond the call, given also the one with which the flow leaves the callee. */
  leave(value: Value, returned: Value, link: Link): Value | undefined;
  /** In place of `transfer`, for an instruction that repeats what `leave` has done. */
  echo(value: Value, block: Block, index: number): Value | undefined;
}

/** The value for a function whose callers are not known. */
export function outsideValue<Value>({
  analysis,
  supergraph,
}: Pick<Problem<Value>, 'analysis' | 'supergraph'>): Value {
  const { entry, exit } = supergraph.graph;
  return analysis.boundary(analysis.direction === 'forward' ? entry : exit);
}

/** For an analysis of shared places alone, whose values pass through calls as they are. */
export function problemOfGlobals<Value>(
  supergraph: Supergraph,
  analysis: Analysis<Value>,
): Problem<Value> {
  return {
    supergraph,
    analysis,
    enter: (value, { call }) => (call.unsequenced ? outsideValue({ analysis, supergraph }) : value),
    leave: (_, returned) => returned,
    echo: (value) => value,
  };
}

/**
 * Arguments and globals go in, the result and globals come back. Every other place is left to the
 * caller's own instructions, which keeps the locals of recursive calls apart.
 */
export function problemOfValues(
  supergraph: Supergraph,
  analysis: ValueAnalysis,
): Problem<PlaceValues> {
  const { flow } = analysis;
  const { terms } = supergraph.graph;
  const shared = BitSet.from(terms.places.filter(isShared).map(({ id }) => id));

  type State = PlaceValues | undefined;
  function withGlobals(state: State, source: PlaceValues): State {
    let result = state?.without([], shared);
    for (const [id, values] of source.entries()) {
      if (shared.has(id)) result &&= flow.assume(result, terms.read(terms.places[id]), values);
    }
    return result;
  }
  function bind(state: State, place: Place, source: PlaceValues, term: Term): State {
    if (!state || !isDiscrete(term.type) || term.type !== place.shape.type) return state;
    return flow.assume(state, terms.read(place), flow.evaluate(term, source));
  }

  return {
    supergraph,
    analysis,
    enter(value, { call, callee }) {
      let state = withGlobals(PlaceValues.unknown, call.unsequenced ? PlaceValues.unknown : value);
      callee.facts.paths.graph.parameters.slice(0, call.arguments.length).forEach((each, at) => {
        state = bind(state, terms.whole(callee.copier.variable(each)), value, call.arguments[at]);
      });
      return state;
    },
    leave(value, returned, { call, caller, callee, site }) {
      const block = caller.blocks[site.block.id];
      const state = withGlobals(
        analysis.transfer(value, block, site.index, site.index + 1),
        returned,
      );
      const { result } = callee.facts.paths.graph;
      if (!call.result || !result) return state;
      const term = terms.read(terms.whole(callee.copier.variable(result)));
      return bind(state, call.result, returned, term);
    },
    echo: (value, block, index) =>
      withGlobals(analysis.transfer(value, block, index, index + 1), value),
  };
}

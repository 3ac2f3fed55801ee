import { valueTypeOf } from '../semantics/c-type';
import { bitsOf } from '../semantics/layout';
import type { TypedFunction } from '../semantics/typed-statement';
import type { Graph } from './graph';
import { Lowering } from './lower/lowering';
import { pinPointers } from './lower/pin-pointers';
import { lowerBlock } from './lower/statement';
import { noPointerFacts } from './pointer-facts';
import type { Callees } from './summary';
import type { Variable } from './term';

const libraryOnly: Callees = { models: {}, pointers: noPointerFacts, summaryOf: () => undefined };

/** Builds a function's graph. It throws `UnsupportedCode` where it cannot. */
export function lowerFunction(typed: TypedFunction, callees = libraryOnly): Graph {
  const lowering = new Lowering(typed, callees);
  const { graph, terms, variables, jumps } = lowering;
  const { name, nameSpan, result, types } = typed;

  const entry = graph.startBlock();
  const parameters = typed.parameters.map((symbol, position) => {
    const place = variables.of(symbol, callees.pointers.parameters[position]);
    const span = symbol.span ?? nameSpan;
    const value = terms.unknown(place.shape.type);
    graph.emit({ kind: 'assign', place, value, role: 'parameter', span, target: span });
    return place.base as Variable;
  });
  if (result.kind !== 'void') {
    const bits = bitsOf(result, types.target);
    lowering.result = variables.temporary('the result', valueTypeOf(result), nameSpan, bits);
  }
  lowerBlock(lowering, typed.body);
  graph.arrive(jumps.returns);
  const exit = graph.startBlock();
  graph.fork(undefined, []);
  jumps.finish();

  const lowered: Graph = {
    name,
    nameSpan,
    parameters,
    ...graph.finish(),
    entry,
    exit,
    result: lowering.result?.base as Variable | undefined,
    terms,
    strictAliasing: types.target.strictAliasing,
  };
  pinPointers(lowered, variables);
  return lowered;
}

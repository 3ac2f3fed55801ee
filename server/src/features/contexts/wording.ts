import type { Link } from '../../interprocedural/contexts/supergraph';
import type { Span } from '../../preprocess/token';
import type { DefinedFunction } from '../../workspace/unit';
import type { Neighbourhood } from '../neighbourhood';
import { type Anchor, FunctionSource } from '../source/function-source';

/** A span of any function, as something that another function's text can point at. */
export function lineIn(fn: DefinedFunction, span: Span): Anchor {
  const site = { functions: [fn.name], file: fn.unit.file.path, span };
  return { site, call: { first: 0, last: 0 } };
}

/** "main:4 > p:8", outermost first. */
export function describeCalls(around: Neighbourhood, calls: readonly Link[]): string {
  const names = calls.map(({ caller, call }) => {
    const fn = around.functionOf(caller.facts);
    return `${fn.name}:${new FunctionSource(fn).line(call.span)}`;
  });
  return names.length > 0 ? names.join(' > ') : 'any caller';
}

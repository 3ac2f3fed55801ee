import type { FunctionFacts } from '../analyses/facts';
import type { Call } from '../cfg/instruction';
import { type Site, sitesOf } from '../cfg/site';

/**
 * The functions around one, for work that walks from function to function. It may leave some out
 * to stay within a budget, but gives the same answer whenever it is asked again.
 */
export interface Neighbours {
  /** The definition that a call of `name` reaches. */
  callee(caller: FunctionFacts, name: string): FunctionFacts | undefined;
  /** The functions that may call it by name. */
  callers(callee: FunctionFacts): readonly FunctionFacts[];
  /** Whether it runs only when one of `callers` calls it by name. */
  isClosed(callee: FunctionFacts): boolean;
}

/** Undefined for a call through a pointer, and of a function that another may replace. */
export function calledName({ callee }: Call): string | undefined {
  return callee.kind === 'function' && !callee.weak ? callee.name : undefined;
}

/** The calls of a function in the functions that name it. */
export function callsOf(
  neighbours: Neighbours,
  callee: FunctionFacts,
): { caller: FunctionFacts; call: Site<Call> }[] {
  const { name } = callee.paths.graph;
  return neighbours.callers(callee).flatMap((caller) =>
    sitesOf(caller.paths.graph, 'call')
      .filter(
        ({ instruction }) =>
          calledName(instruction) === name || instruction.targets?.includes(name),
      )
      .map((call) => ({ caller, call })),
  );
}

import { BitSet } from '../bit-set';
import type { Variable } from '../term';

/** What a pointer may point at besides the variables that it is known to have been given. */
export const Beyond = {
  nothing: 0,
  /** What existed before the call: the heap, globals, the callers' locals. */
  older: 1,
  /** That, and the locals whose address has escaped. */
  escaped: 2,
  /** That, and the `static` variables that no pointer leads to. Only a callee gets so far. */
  named: 3,
} as const;

/** Where a value may point. Integers and structs have targets too, since they can carry a pointer. */
export interface Targets {
  /** By id. */
  readonly variables: BitSet;
  readonly beyond: number;
  /** A bit for each parameter with known pointees that accounts for `beyond`, or else all bits. */
  readonly parameters: number;
  /** Bits from the start of the variable, when there is one variable and one spot in it. */
  readonly offset: number | undefined;
}

export const anyParameters = -1;
const mostKnownParameters = 30;

export const noTargets = beyond(Beyond.nothing);
export const olderTargets = beyond(Beyond.older);
export const escapedTargets = beyond(Beyond.escaped);
export const calleeTargets = beyond(Beyond.named);

export function parameterTargets(parameter: Variable, position: number): Targets {
  const isKnown = parameter.pointees !== undefined && position < mostKnownParameters;
  return isKnown ? { ...olderTargets, parameters: 1 << position } : olderTargets;
}

/** It is `known` itself when `added` adds nothing. */
export function joinTargets(known: Targets, added: Targets): Targets {
  if (added === noTargets || added === known) return known;
  if (known === noTargets) return added;
  const variables = known.variables.union(added.variables);
  const beyond = Math.max(known.beyond, added.beyond);
  const parameters = known.parameters | added.parameters;
  const isSameObjects =
    variables === known.variables && beyond === known.beyond && parameters === known.parameters;
  if (isSameObjects && (known.offset === undefined || known.offset === added.offset)) return known;
  return { variables, beyond, parameters, offset: undefined };
}

/** The targets after pointer arithmetic, which never leaves an object. */
export function moveTargets(targets: Targets, distance: number | undefined): Targets {
  if (targets.offset === undefined || distance === 0) return targets;
  return { ...targets, offset: distance === undefined ? undefined : targets.offset + distance };
}

/** Whether each call of the function has a variable of its own. */
export function isAutomatic({ storage }: Variable): boolean {
  return storage === 'local' || storage === 'parameter' || storage === 'temporary';
}

function beyond(level: number): Targets {
  const parameters = level === Beyond.nothing ? 0 : anyParameters;
  return { variables: BitSet.empty, beyond: level, parameters, offset: undefined };
}

import { valueTypeOf } from '../../semantics/c-type';
import { calledSymbol } from '../../semantics/check-call';
import type { FunctionTraits } from '../../semantics/symbol';
import type { TypedOf } from '../../semantics/typed-expression';
import type { CallEffects } from '../instruction';
import type { Outcome, Read, Summary } from '../summary';

/** What a declaration alone says of a call. */
export function summaryOfAttributes(call: TypedOf<'call'>): Summary {
  const symbol = calledSymbol(call);
  const site = { functions: [symbol?.name ?? ''] };
  const returns: Outcome = {
    description: 'returns',
    site,
    requires: [],
    returns: undefined,
    reads: [],
    writes: [],
  };
  const reads = (symbol?.traits.accesses ?? [])
    .filter(({ mode, sized }) => mode.startsWith('read') && !sized)
    .map(({ argument }): Read => ({
      location: { root: { kind: 'argument', argument, shape: undefined }, path: [] },
      certain: true,
      site,
    }));
  const summary: Summary = {
    parameters: [],
    result: valueTypeOf(call.type),
    effects: symbol && effectsOf(symbol.traits, call),
    nonnull: [],
    reads,
    outcomes: [returns],
  };
  return withAttributes(summary, call);
}

/** Adds the promises that hold whatever else is known of the function. */
export function withAttributes(summary: Summary, call: TypedOf<'call'>): Summary {
  const traits = calledSymbol(call)?.traits;
  if (!traits || (!traits.noreturn && traits.nonnull.length === 0)) return summary;
  return {
    ...summary,
    nonnull: [...new Set([...summary.nonnull, ...traits.nonnull])],
    outcomes: traits.noreturn ? [] : summary.outcomes,
  };
}

function effectsOf(traits: FunctionTraits, call: TypedOf<'call'>): CallEffects | undefined {
  const all = [...call.arguments.keys()];
  const computes = { writesEscaped: false, writesThrough: [], isDeterministic: true };
  if (traits.constant) {
    // A `const` function must not read through its pointers either, but some are declared so.
    const readsThrough = all.filter((at) => call.arguments[at].type.kind !== 'integer');
    return { ...computes, readsEscaped: false, readsThrough, captures: [] };
  }
  if (traits.pure) return { ...computes, readsEscaped: true, readsThrough: all, captures: all };
  if (traits.accesses.length === 0) return undefined;
  const without = (...modes: string[]): number[] =>
    all.filter(
      (at) => !traits.accesses.some((each) => each.argument === at && modes.includes(each.mode)),
    );
  return {
    writesEscaped: true,
    readsEscaped: true,
    writesThrough: without('read_only', 'none'),
    readsThrough: without('write_only', 'none'),
    captures: all,
  };
}

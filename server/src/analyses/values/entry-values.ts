import type { Graph } from '../../cfg/graph';
import type { ValueSet } from '../../semantics/value-set';
import type { ValueAnalysis } from '../value-ranges';
import type { PlaceValues } from './place-values';

/** What every caller passes, by the position of the parameter. */
export type EntryValues = readonly (ValueSet | undefined)[];

/** The analysis with these boundary values. The entry block begins by assigning the parameters. */
export function withEntryValues(
  analysis: ValueAnalysis,
  { entry, parameters, terms }: Graph,
  entered: EntryValues | undefined,
): ValueAnalysis {
  if (!entered) return analysis;
  const { flow } = analysis;
  const count = parameters.length;
  const bounded = (state: PlaceValues, values: ValueSet | undefined, at: number): PlaceValues =>
    (values && flow.assume(state, terms.read(terms.whole(parameters[at])), values)) ?? state;
  return {
    ...analysis,
    transfer: (state, block, start, end) => {
      if (block !== entry || start >= count || end < count) {
        return analysis.transfer(state, block, start, end);
      }
      const assigned = flow.transfer(state, block, start, count);
      return analysis.transfer(entered.reduce(bounded, assigned), block, count, end);
    },
  };
}

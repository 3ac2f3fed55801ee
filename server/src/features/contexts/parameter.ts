/** The hover on a parameter of a static function: its values in each calling context. */
import { mostContextTokensInHover } from '../../budgets';
import type { Site } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import { type CallIn, CallingContexts } from '../../interprocedural/contexts/calling-contexts';
import { ValueSet } from '../../semantics/value-set';
import { isDiscrete } from '../../semantics/value-type';
import type { Analyzed } from '../analyzed';
import { groupBy } from '../collections';
import type { Store } from '../cursor';
import { boundedEntries, type Section } from '../hover/sections';
import { Neighbourhood } from '../neighbourhood';
import type { Read } from '../reads';
import { functionName } from '../wording/names';
import { code, line, type Text, text } from '../wording/text';
import { describeValues } from '../wording/values';
import { lineIn } from './wording';

interface Row {
  /** Innermost first. Empty for callers that are not known. */
  readonly calls: readonly CallIn[];
  readonly values: ValueSet;
}

/** Nothing, unless some context says something about the value. */
export function describeContexts(analyzed: Analyzed, access: Read | Store): Section[] {
  const { fn } = analyzed.source;
  const place = parameterAt(access.sites[0]);
  if (!place || !fn.unit.isOnlyCalled(fn.name)) return [];
  const around = new Neighbourhood(fn, analyzed.facts, mostContextTokensInHover);
  const rows = shortened(rowsOf(analyzed, around, place, access.sites), 0);
  const { type } = place.shape;
  const isKnown = ({ values }: Row): boolean => !ValueSet.all(type).isSubsetOf(values);
  if (!rows.some(isKnown)) return [];

  const entries = boundedEntries(rows, ' contexts', (row) => {
    const values = isKnown(row) ? describeValues(row.values, type) : 'any value';
    const outcome = row.values.isEmpty ? 'does not get here' : values;
    return { content: text`${describeRow(around, row)}: ${outcome}` };
  });
  return [{ heading: text`${code(access.name)} in each calling context:`, entries }];
}

function parameterAt({ instruction }: Site): Place | undefined {
  const isBinding = instruction.kind === 'assign' && instruction.role === 'parameter';
  if (instruction.kind !== 'use' && !isBinding) return undefined;
  const { place } = instruction;
  const isParameter = place.base.kind === 'variable' && place.base.storage === 'parameter';
  return isParameter && !place.parent && isDiscrete(place.shape.type) ? place : undefined;
}

function rowsOf(
  analyzed: Analyzed,
  around: Neighbourhood,
  place: Place,
  sites: readonly Site[],
): Row[] {
  const { facts, graph } = analyzed;
  const position = graph.parameters.findIndex((parameter) => parameter === place.base);
  const contexts = new CallingContexts(around);
  return contexts.of(facts, [position]).map(({ calls, entered }) => {
    const all = sites.map((site) =>
      site.instruction.kind === 'use'
        ? contexts.valuesAt(facts, entered, graph.terms.read(place), site)
        : (entered[position] ?? ValueSet.all(place.shape.type)),
    );
    return { calls, values: all.reduce((one, other) => one.union(other)) };
  });
}

/** Names no more calls than it takes to tell different values apart. */
function shortened(rows: readonly Row[], depth: number): Row[] {
  return groupBy(rows, ({ calls }) => calls.at(depth)?.call).flatMap((group) => {
    const calls = group[0].calls.slice(0, depth + 1);
    const united = {
      calls,
      values: group.reduce((all, row) => all.union(row.values), ValueSet.empty),
    };
    const deeper = calls.length > depth ? shortened(group, depth + 1) : [];
    return deeper.every(({ values }) => values.equals(united.values)) ? [united] : deeper;
  });
}

/** "line 7 in `draw()`, from line 20 in `main()`" */
function describeRow(around: Neighbourhood, { calls }: Row): Text {
  if (calls.length === 0) return text`other calls`;
  return calls.flatMap(({ caller, call }, depth) => {
    const fn = around.functionOf(caller);
    return text`${depth > 0 ? ', from ' : ''}${line(lineIn(fn, call.instruction.span))} in ${functionName(fn.name)}`;
  });
}

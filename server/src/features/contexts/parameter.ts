/** The hover on a parameter of a static function: its values in each calling context. */
import { valueRanges } from '../../analyses/value-ranges';
import {
  hoverCallStringLength,
  mostContextBlocksInHover,
  mostContextTokensInHover,
} from '../../budgets';
import type { Site } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import { CallStrings } from '../../interprocedural/contexts/call-strings';
import { problemOfValues } from '../../interprocedural/contexts/passing';
import { type Link, Supergraph } from '../../interprocedural/contexts/supergraph';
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
  readonly calls: readonly Link[];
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
  const supergraph = new Supergraph(analyzed.facts, around, false);
  const { graph, memory, centre } = supergraph;
  const analysis = valueRanges(graph, memory);
  const solved = new CallStrings(problemOfValues(supergraph, analysis), {
    form: hoverCallStringLength,
    solution: analyzed.facts.paths.solution,
    returns: 'as summarized',
    mostBlocks: mostContextBlocksInHover,
  });
  const read = graph.terms.read(centre.copier.place(place));
  return solved.contextsOf(centre).map((context) => {
    const states = sites.flatMap(({ instruction, block, index }) =>
      instruction.kind === 'use' ? solved.solutionIn(context).apart(block, index) : [context.entry],
    );
    const values = states.reduce(
      (all, state) => all.union(analysis.flow.evaluate(read, state)),
      ValueSet.empty,
    );
    return { calls: context.calls.toReversed(), values };
  });
}

/** Names no more calls than it takes to tell different values apart. */
function shortened(rows: readonly Row[], depth: number): Row[] {
  const byCall = groupBy(rows, ({ calls }) => calls.at(depth));
  const position = ([{ calls }]: Row[]): number => calls.at(depth)?.id ?? Infinity;
  return byCall
    .sort((a, b) => position(a) - position(b))
    .flatMap((group) => {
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
    const fn = around.functionOf(caller.facts);
    return text`${depth > 0 ? ', from ' : ''}${line(lineIn(fn, call.span))} in ${functionName(fn.name)}`;
  });
}

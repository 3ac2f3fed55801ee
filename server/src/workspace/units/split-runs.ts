/**
 * Cuts a unit's tokens into top-level declarations without looking again at those that an edit left
 * alone. The preprocessor's runs are gathered into *groups* that hold whole declarations, most
 * often one run each, and each group is split once.
 */
import { maxRunsRejoined } from '../../budgets';
import type { TokenRun } from '../../preprocess/piece';
import { startsFunction } from '../../syntax/landmarks';
import { splitDeclarations } from '../../syntax/split';
import { Declaration } from './declaration';

interface Group {
  readonly runs: readonly TokenRun[];
  readonly declarations: readonly Declaration[];
  readonly hasFunction: boolean;
  /** Whether it ends in the `}` of a type or an initializer, before the declaration's `;`. */
  readonly isUnfinished: boolean;
  /** Whether it has a K&R body or a stray `}`, either of which belongs to what came before. */
  readonly needs: 'head' | 'function' | undefined;
}

/** By first run. A run starts a second group where its first is joined to the next. */
const groupsByRun = new WeakMap<TokenRun, readonly Group[]>();

export function splitRuns(runs: readonly TokenRun[]): Declaration[] {
  const groups: Group[] = [];
  const rejoined = new Set<Group>();
  for (let start = 0; start < runs.length;) {
    let end = groupEnd(runs, start);
    let group = groupOf(runs, start, end);
    for (let tries = 0; group.isUnfinished && end < runs.length && tries < 4; tries++) {
      end = groupEnd(runs, end);
      group = groupOf(runs, start, end);
    }
    const earlier = groups.splice(firstToRejoin(groups, group, rejoined));
    if (earlier.length > 0) {
      const count = earlier.reduce((sum, { runs }) => sum + runs.length, 0);
      const wasStray = group.needs === 'function';
      group = groupOf(runs, start - count, end);
      if (wasStray) rejoined.add(group);
    }
    groups.push(group);
    start = end;
  }
  const declarations: Declaration[] = [];
  for (const group of groups) {
    for (const declaration of group.declarations) declarations.push(declaration);
  }
  return declarations;
}

/** Braces that are never closed end where the next function starts, as the splitter has it. */
function groupEnd(runs: readonly TokenRun[], start: number): number {
  let braces = 0;
  for (let end = start + 1; end < runs.length; end++) {
    const { tokens } = runs[end - 1];
    const last = tokens[tokens.length - 1].text;
    braces += runs[end - 1].braces;
    if (last !== ';' && last !== '}') continue;
    if (braces <= 0 || startsFunction(runs[end].tokens, 0)) return end;
  }
  return runs.length;
}

/** No group is rejoined twice, so that a row of stray braces costs no more than its length. */
function firstToRejoin(
  groups: readonly Group[],
  group: Group,
  rejoined: ReadonlySet<Group>,
): number {
  if (!group.needs) return groups.length;
  const isInReach = (index: number): boolean =>
    index >= Math.max(0, groups.length - maxRunsRejoined) &&
    !rejoined.has(groups[index]) &&
    groups[index].runs[0].tokens[0].file === group.runs[0].tokens[0].file;
  let index = groups.length - 1;
  while (isInReach(index) && !groups[index].hasFunction) index--;
  if (group.needs === 'head') return index + 1;
  return isInReach(index) ? index : groups.length;
}

function groupOf(runs: readonly TokenRun[], start: number, end: number): Group {
  const known = groupsByRun.get(runs[start]) ?? [];
  for (const group of known) {
    const isSameLength = group.runs.length === end - start;
    if (isSameLength && group.runs.every((run, index) => run === runs[start + index])) return group;
  }
  const group = split(runs.slice(start, end));
  const shorter = known.filter((other) => other.runs.length < group.runs.length);
  groupsByRun.set(runs[start], [...shorter.slice(0, 2), group]);
  return group;
}

function split(runs: readonly TokenRun[]): Group {
  const tokens = runs.length === 1 ? runs[0].tokens : runs.flatMap((run) => run.tokens);
  const ranges = splitDeclarations(tokens);
  const declarations = ranges.map(({ start, end, bodyStart }) => {
    const own = end - start === tokens.length ? tokens : tokens.slice(start, end);
    return new Declaration(own, bodyStart === undefined ? undefined : bodyStart - start);
  });
  const braces = runs.reduce((sum, run) => sum + run.braces, 0);
  const endsInBrace = tokens[tokens.length - 1].text === '}';
  const lacksHead = declarations.some(({ bodyStart }) => bodyStart === 0);
  return {
    runs,
    declarations,
    hasFunction: ranges.some(({ bodyStart }) => bodyStart !== undefined),
    isUnfinished: endsInBrace && braces === 0 && ranges.at(-1)?.bodyStart === undefined,
    needs: braces < 0 ? 'function' : lacksHead ? 'head' : undefined,
  };
}

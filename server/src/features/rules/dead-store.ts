import type { Block } from '../../cfg/graph';
import type { Assign } from '../../cfg/instruction';
import { type Site, sitesOf } from '../../cfg/site';
import type { Explanation } from '../../mips/segment';
import { type Analyzed, remembered } from '../analyzed';
import { whyCutOff } from '../reads';
import { withoutCommentsOrLiterals } from '../source/spelling';
import { accessName } from '../wording/names';
import { reasonFor } from '../wording/reasons';
import { blockedSteps, step } from '../wording/steps';
import { code, line, text } from '../wording/text';
import { restsOnConfiguration } from './quiet';
import type { Alarm, Rule } from './rule';

export const deadStore: Rule = {
  name: 'dead-store',
  severity: 'hint',
  summary: 'A stored value is never read',
  description:
    'No feasible path reads the value of this assignment. Initializers are not reported.',
  help: 'Remove the assignment, or use the value: a result that is never tested is often a bug.',

  find: (analyzed) =>
    analyzed.facts.stores
      .deadStores()
      .filter((site) => site.instruction.role === 'assignment' && !isDeliberate(analyzed, site))
      .flatMap((site) => alarmFor(analyzed, site) ?? []),
};

function isDeliberate(analyzed: Analyzed, { instruction, block }: Site<Assign>): boolean {
  const { source } = analyzed;
  const { base } = instruction.place;
  if (source.tokens(instruction.target).some((token) => token.macro)) return true;
  if (isDefault(block)) return true;
  return base.kind === 'variable' && namesReadElsewhere(analyzed).has(base.name);
}

function isDefault({ incoming }: Block): boolean {
  return incoming.some(({ label }) => label?.kind === 'default' && label.span);
}

/**
 * The names that another configuration may read: those in code that `#if` or a macro drops, as
 * `assert` does under `NDEBUG`, and those read behind a constant condition.
 */
const namesReadElsewhere = remembered(({ source, graph, facts }): Set<string> => {
  const { file, start, end, tokens } = source.fn;
  const kept = new Set(tokens.filter((token) => !token.fromMacroBody).map((token) => token.start));
  const words = withoutCommentsOrLiterals(file.text.slice(start, end)).matchAll(
    /[\p{L}_$][\p{L}\w$]*/gu,
  );
  const dropped = [...words].filter(({ index }) => !kept.has(start + index)).map(([word]) => word);
  const unconnected = sitesOf(graph, 'use')
    .filter(({ block }) => !facts.paths.isConnected(block))
    .flatMap(({ instruction: { place } }) =>
      place.base.kind === 'variable' ? [place.base.name] : [],
    );
  return new Set([...dropped, ...unconnected]);
});

function alarmFor(analyzed: Analyzed, site: Site<Assign>): Alarm | undefined {
  const { place, span, target } = site.instruction;
  const name = accessName(analyzed.source, place, target, undefined);
  const unread = text`the value stored in ${code(name)} is never read`;
  const stored = step(span, text`${code(name)} is set`, 'cause');
  const alarm = { anchor: target, variable: name };

  const cutOff = readsCutOff(analyzed, site);
  if (cutOff.some(({ why }) => restsOnConfiguration(analyzed, why))) return undefined;
  if (cutOff.length === 0) return { ...alarm, message: unread, steps: [stored] };
  const [{ use, why }] = cutOff;
  const reason = reasonFor(analyzed, why);
  return {
    ...alarm,
    message: text`${unread}. It cannot get to ${line(use.instruction.span)}: ${reason}`,
    steps: [stored, ...blockedSteps(analyzed, why)],
  };
}

/** The reads that the store would reach but for infeasible paths. */
function readsCutOff(analyzed: Analyzed, site: Site<Assign>): { use: Site; why: Explanation }[] {
  const { stores, definitions } = analyzed.facts;
  if (!stores.isNeeded(site, 'mfp')) return [];
  return definitions.usesOf(site).pruned.flatMap((use) => {
    const why = whyCutOff(analyzed, site, use);
    return why ? [{ use, why }] : [];
  });
}

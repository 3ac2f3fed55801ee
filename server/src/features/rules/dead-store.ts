import { mostCutOffReads } from '../../budgets';
import type { Block } from '../../cfg/graph';
import type { Assign } from '../../cfg/instruction';
import { type Site, sitesOf } from '../../cfg/site';
import type { Explanation } from '../../mips/segment';
import { type Analyzed, remembered } from '../analyzed';
import { accessName } from '../wording/names';
import { reasonFor } from '../wording/reasons';
import { blockedSteps, step } from '../wording/steps';
import { code, line, text } from '../wording/text';
import { isNamedInDroppedCode } from './dropped-code';
import { isHabitual } from './habitual-stores';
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
      .filter((site) => site.instruction.role === 'assignment')
      .filter((site) => !isHabitual(analyzed, site) && !isDeliberate(analyzed, site))
      .flatMap((site) => alarmFor(analyzed, site) ?? []),
};

function isDeliberate(analyzed: Analyzed, { instruction, block }: Site<Assign>): boolean {
  const { source } = analyzed;
  const { place } = instruction;
  if (source.tokens(instruction.target).some((token) => token.macro)) return true;
  if (isDefault(block)) return true;
  return readIfEnabled(analyzed).has(place.base) || isNamedInDroppedCode(analyzed, place);
}

function isDefault({ incoming }: Block): boolean {
  return incoming.some(({ label }) => label?.kind === 'default' && label.span);
}

/** The variables that are read behind a constant condition, which another configuration may change. */
const readIfEnabled = remembered(({ graph, facts }) => {
  const unconnected = sitesOf(graph, 'use').filter(({ block }) => !facts.paths.isConnected(block));
  return new Set(unconnected.map(({ instruction }) => instruction.place.base));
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
  const reason = reasonFor(analyzed, why, place);
  return {
    ...alarm,
    message: text`${unread}. It cannot get to ${line(use.instruction.span)}: ${reason}`,
    steps: [stored, ...blockedSteps(analyzed, why)],
  };
}

/** The first reads that the store would reach but for infeasible paths. */
function readsCutOff({ facts }: Analyzed, site: Site<Assign>): { use: Site; why: Explanation }[] {
  const { stores, definitions, paths } = facts;
  if (!stores.isNeeded(site, 'mfp')) return [];
  const overlapping = paths.memory.overlapping(site.instruction.place);
  const reached = definitions.uses().flatMap((use) => {
    const { instruction, block, index } = use;
    if (!overlapping.has(instruction.place.id)) return [];
    const writes = definitions.reachingAt(instruction.place, block, index, 'mfp');
    return writes.filter((write) => write.site === site).map((write) => ({ write, use }));
  });
  return reached.slice(0, mostCutOffReads).flatMap(({ write, use }) => {
    const why = definitions.whyPruned(write, use);
    return why ? [{ use, why }] : [];
  });
}

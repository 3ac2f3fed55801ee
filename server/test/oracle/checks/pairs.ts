/** Def-use pairs and ranges, as `feasible facts` prints them. */
import type { FunctionReport } from '../../../src/features/facts';
import type { Probe } from '../twin/probes';
import { isRecord } from '../twin/tree';
import type { UninitializedRead } from '../twin/truth';
import type { Trial } from './trial';

type UseReport = FunctionReport['uses'][number];
type DefinitionReport = UseReport['reaching'][number];

export function checkPairs(trial: Trial): void {
  for (const read of trial.probes('read')) {
    const pairs = trial.truth.pairs.get(read.id) ?? [];
    const use = useAt(trial, read);
    if (!use && pairs.length > 0)
      trial.refute('missing-use', `${trial.describe(read)} is not listed`);
    if (!use) continue;
    for (const pair of pairs) checkPair(trial, read, use, pair);
    checkRange(trial, read, use);
  }
  for (const unwritten of trial.truth.uninitializedReads) checkUnwritten(trial, unwritten);
}

export function useAt(trial: Trial, read: Probe): UseReport | undefined {
  const name = trial.textOf(read).replaceAll(' ', '');
  return trial.report?.uses.find(
    (use) => trial.offsetOf(use) === read.start && use.variable.replaceAll(' ', '') === name,
  );
}

/** A callee's write may be listed where it stands or at the call. */
export function isSameDefinition(
  trial: Trial,
  read: Probe,
  listed: DefinitionReport,
  { definition, write }: { definition: number; write: number },
): boolean {
  if (listed.kind === 'entry') return definition === 0;
  const probe = trial.truth.probes.around('write', trial.offsetOf(listed.through ?? listed));
  // The bytes of a record that is copied whole need not have been written.
  if (listed.kind === 'uninitialized' && !isRecord(read.place?.type ?? '')) return false;
  return definition !== 0 && (probe?.id === definition || probe?.id === write);
}

function checkPair(
  trial: Trial,
  read: Probe,
  use: UseReport,
  pair: { definition: number; write: number },
): void {
  const matches = (listed: DefinitionReport) => isSameDefinition(trial, read, listed, pair);
  if (use.reaching.some(matches)) return;
  const probe = trial.truth.probes.all[pair.definition];
  const source = probe ? trial.describe(probe) : 'the value on entry';
  const [kind, verdict] = use.pruned.some(matches)
    ? ['pair-ruled-out', 'is ruled out']
    : ['pair-missing', 'is not listed'];
  trial.refute(kind, `${source} reaches ${trial.describe(read)}, and ${verdict}`);
}

/** An alarm may give the code the benefit of the doubt, but the list of definitions may not. */
function checkUnwritten(trial: Trial, { read, declaration, call }: UninitializedRead): void {
  const [spot, name] = [trial.truth.probes.all[read], trial.truth.probes.all[declaration]];
  const use = call ? undefined : useAt(trial, spot);
  const isListed = (listed: DefinitionReport) => trial.offsetOf(listed) === name.start;
  if (!use || spot.place?.kind !== 'variable' || use.reaching.some(isListed)) return;
  trial.refute('pair-ruled-out', `${trial.describe(spot)} is unwritten, and that is ruled out`);
}

function checkRange(trial: Trial, read: Probe, { range }: UseReport): void {
  if (!range) return;
  const intervals = range.map((bounds) => bounds.map(BigInt));
  const outlier = trial.truth.values
    .get(read.id)
    ?.find((value) => !intervals.some(([low, high]) => low <= value && value <= high));
  if (outlier === undefined) return;
  const claimed = range.map((bounds) => bounds.join('..')).join(', ');
  trial.refute('range', `${trial.describe(read)} is ${outlier}, outside ${claimed}`);
}

/** The first uninitialized read of each run must have an alarm, unless the code is in doubt. */
import type { Instruction } from '../../../src/cfg/instruction';
import { sitesOf } from '../../../src/cfg/site';
import { isEcho } from '../../../src/interprocedural/call-parts';
import type { UninitializedRead } from '../twin/truth';
import { contains, isUninitializedAlarm } from './findings';
import type { Loss, Precision } from './precision';
import type { Trial } from './trial';

/** A read in a callee is to be reported at the call, by the function that has the variable. */
export function checkUnwrittenReads(trial: Trial, total: Precision): Loss[] {
  const { all } = trial.truth.probes;
  const alarms = trial.findings.filter(isUninitializedAlarm);
  return trial.truth.uninitializedReads.flatMap((unwritten) => {
    const { read, declaration, call } = unwritten;
    if (!contains(trial.fn, all[declaration].start)) return [];
    const spot = all[call || read];
    total.unwrittenReads++;
    if (alarms.some((alarm) => contains(spot, trial.startOf(alarm)))) {
      total.reported++;
      return [];
    }
    const variable = trial.textOf(all[declaration]);
    const message = `${trial.describe(spot)} reads the uninitialized ${variable}, with no alarm`;
    const kind = doubtAbout(trial, unwritten);
    if (kind) return [{ kind, message }];
    trial.refute(call ? 'missed-read-in-callee' : 'missed-read', message);
    return [];
  });
}

/** The cases in which the product keeps silent on purpose. They are counted all the same. */
function doubtAbout(trial: Trial, { read, call, isDoubted }: UninitializedRead) {
  if (isDoubted) return 'silent-on-escaped-or-partly-written';
  if (call) return isNeverSureToRead(trial, call) ? 'silent-in-callee' : undefined;
  const { definitions } = trial.facts;
  const mayBeWritten = definitions
    .uses()
    .filter(({ instruction }) => trial.probeAt('read', instruction.span)?.id === read)
    .flatMap((use) => definitions.definitionsOf(use).reaching)
    .some(({ kind, site }) => kind === 'possible' && site && isByCallee(site.instruction));
  return mayBeWritten ? 'silent-after-callee' : undefined;
}

function isByCallee(instruction: Instruction): boolean {
  return instruction.kind === 'call' || isEcho(instruction);
}

/** Whether the callee's summary says that it may read through an argument, but not when. */
function isNeverSureToRead(trial: Trial, call: number): boolean {
  const { graph } = trial.facts.paths;
  const probe = trial.truth.probes.all[call];
  const isAtCall = ({ span }: Instruction) => contains(probe, trial.fn.locate(span).start);
  const calls = sitesOf(graph, 'call').filter(({ instruction }) => isAtCall(instruction));
  const reads = sitesOf(graph, 'use')
    .map(({ instruction }) => instruction)
    .filter(
      (use) =>
        isEcho(use) &&
        isAtCall(use) &&
        trial.facts.paths.memory.variableOf(use.place)?.storage === 'local',
    );
  if (reads.length > 0) return reads.some(({ purpose }) => purpose === 'possible');
  return calls.some(({ instruction }) => instruction.effects?.readsThrough.length !== 0);
}

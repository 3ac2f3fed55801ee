/** Unreachable lines, and the findings of `feasible check`. */
import type { Finding } from '../../../../shared/src/views';
import { linesOf } from '../../../src/features/positions';
import type { Probe } from '../twin/probes';
import type { Range } from '../twin/tokens';
import { isRecord } from '../twin/tree';
import type { Trial } from './trial';

export function checkFindings(trial: Trial): void {
  const outcomes = outcomesOfTests(trial);
  const executed = [
    ...trial.probes('statement').filter(({ id }) => trial.truth.statements.has(id)),
    ...trial.probes('test').filter(({ id }) => outcomes.has(id)),
  ];
  checkUnreachableLines(trial, executed);
  for (const finding of trial.findings) {
    if (isContradicted(trial, finding, executed, outcomes)) {
      const line = finding.location.range.start.line + 1;
      trial.refute(finding.rule, `a run contradicts "${finding.message}" at line ${line}`);
    }
  }
}

export function isUninitializedAlarm({ rule }: Finding): boolean {
  return rule === 'uninitialized' || rule === 'maybe-uninitialized';
}

function outcomesOfTests({ truth }: Trial): Map<number, Set<number>> {
  const outcomes = new Map<number, Set<number>>();
  for (const { turns } of [...truth.paths.values()].flat()) {
    for (const { test, outcome } of turns) {
      outcomes.set(test, (outcomes.get(test) ?? new Set<number>()).add(outcome));
    }
  }
  return outcomes;
}

function checkUnreachableLines(trial: Trial, executed: readonly Probe[]): void {
  for (const { line, endLine } of trial.report?.unreachable ?? []) {
    const ran = executed.find(
      (probe) => trial.lineOf(probe) >= line && trial.lineOf(probe) <= endLine,
    );
    if (ran) trial.refute('unreachable-line', `${trial.describe(ran)} runs`);
  }
}

function isContradicted(
  trial: Trial,
  finding: Finding,
  executed: readonly Probe[],
  outcomes: Map<number, Set<number>>,
): boolean {
  const { probes, pairs, neededWrites } = trial.truth;
  const end = linesOf(trial.fn.file).offsetAt(finding.location.range.end);
  const range = { start: trial.startOf(finding), end };
  switch (finding.rule) {
    case 'uninitialized': {
      const read = probes.at('read', range);
      return !!read && !read.isShared && !isRecord(read.place?.type ?? '') && pairs.has(read.id);
    }
    case 'constant-condition': {
      const test = probes.at('test', range);
      const never = /always true/.test(finding.message) ? 0 : 1;
      return !!test && !test.isShared && !!outcomes.get(test.id)?.has(never);
    }
    case 'unreachable-code':
      return executed.some((probe) => contains(range, probe.start) && probe.end <= range.end);
    case 'dead-store':
      return neededWrites.has(probes.around('write', range.start)?.id ?? -1);
    default:
      return false;
  }
}

export function contains({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset < end;
}

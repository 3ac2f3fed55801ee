/**
 * How much of the truth the product finds. What no run did is taken for impossible, so this counts
 * only functions that are run directly on the whole grid of inputs, in programs whose runs are
 * never cut short by an uninitialized read.
 */
import type { Probe } from '../twin/probes';
import { variableOf, type Program } from '../twin/tree';
import { isUninitializedAlarm } from './findings';
import { isSameDefinition, useAt } from './pairs';
import type { Trial } from './trial';

export interface Precision {
  /** Plain def-use pairs that no run executed, and those of them that are ruled out. */
  neverExecuted: number;
  ruledOut: number;
  /** Locals without an initializer that are read, always after a write, and those with an alarm. */
  alwaysInitialized: number;
  alarmed: number;
  /** The reads at which runs ended for want of a value, and those with an alarm. */
  unwrittenReads: number;
  reported: number;
}

/** One place where the product knows less than the runs suggest. */
export interface Loss {
  readonly kind: string;
  readonly message: string;
}

export function measurePrecision(trial: Trial, program: Program, total: Precision): Loss[] {
  return [
    ...measurePairs(trial, total),
    ...measureAlarms(trial, program, total),
    ...unconfirmedViolations(trial),
  ];
}

function measurePairs(trial: Trial, total: Precision): Loss[] {
  return trial.probes('read').flatMap((read) => {
    const use = useAt(trial, read);
    if (!use) return [];
    const pairs = trial.truth.pairs.get(read.id) ?? [];
    const kept = use.reaching.filter(
      (listed) => !pairs.some((pair) => isSameDefinition(trial, read, listed, pair)),
    );
    total.neverExecuted += kept.length + use.pruned.length;
    total.ruledOut += use.pruned.length;
    return kept.map(({ kind, line }) => ({
      kind: pairs.length === 0 ? 'kept-unexecuted-read' : `kept-${kind}`,
      message: `the ${kind} definition at line ${line} never reaches ${trial.describe(read)}`,
    }));
  });
}

function measureAlarms(trial: Trial, program: Program, total: Precision): Loss[] {
  const reads = trial.probes('read');
  const alarms = trial.findings.filter(isUninitializedAlarm);
  const hasAlarm = (read: Probe) => alarms.some((alarm) => trial.startOf(alarm) === read.start);
  return program.statements.flatMap((statement) => {
    if (statement.kind !== 'declaration' || statement.value || statement.constants) return [];
    const { variable } = statement;
    const own = reads.filter(({ place }) => place && variableOf(place) === variable);
    if (!own.some(({ id }) => trial.truth.pairs.has(id))) return [];
    total.alwaysInitialized++;
    const alarmed = own.find(hasAlarm);
    if (!alarmed) return [];
    total.alarmed++;
    return [{ kind: 'false-alarm', message: `${trial.describe(alarmed)} is always initialized` }];
  });
}

/** Divisions by zero and indexes out of bounds that have an alarm, on lines where no run had one. */
function unconfirmedViolations(trial: Trial): Loss[] {
  const { violations, probes } = trial.truth;
  const lines = [...violations].map((id) => trial.lineOf(probes.all[id]));
  return trial.findings
    .filter(({ rule }) => rule === 'division-by-zero' || rule === 'index-out-of-bounds')
    .filter(({ location }) => !lines.includes(location.range.start.line + 1))
    .map(({ rule, message }) => ({ kind: `unconfirmed-${rule}`, message }));
}

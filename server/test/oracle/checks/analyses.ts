/** The claims that only hovers show, and how the three solutions relate. */
import type { Use } from '../../../src/cfg/instruction';
import { sitesOf, type Site } from '../../../src/cfg/site';
import { solutions, type Solution } from '../../../src/dataflow/analysis';
import type { Trial } from './trial';

const coarserAndFiner: readonly (readonly [Solution, Solution])[] = [
  ['mfp', 'ppmfp'],
  ['ppmfp', 'fpmfp'],
];

export function checkAnalyses(trial: Trial): void {
  for (const use of trial.facts.definitions.uses()) {
    checkInclusion(trial, use);
    for (const solution of solutions) checkValues(trial, use, solution);
  }
  checkReachedUses(trial);
  for (const solution of solutions) {
    checkDeadStores(trial, solution);
    checkAvailableExpressions(trial, solution);
  }
}

function checkInclusion(trial: Trial, use: Site<Use>): void {
  const { definitions, initialization } = trial.facts;
  const reaching = (solution: Solution) => definitions.definitionsOf(use, solution).reaching;
  const hasAlarm = (solution: Solution) =>
    initialization.reads(solution).some((read) => read.use === use);
  for (const [coarser, finer] of coarserAndFiner) {
    const where = `${trial.describeSpan(use.instruction.span)} in ${finer} but not in ${coarser}`;
    if (!reaching(finer).every((definition) => reaching(coarser).includes(definition))) {
      trial.refute('inclusion', `a definition reaches ${where}`);
    }
    if (hasAlarm(finer) && !hasAlarm(coarser)) trial.refute('inclusion', `an alarm is at ${where}`);
  }
}

/** The hover on a definition must not rule out a use that was seen to get its value. */
function checkReachedUses(trial: Trial): void {
  const { definitions, paths } = trial.facts;
  for (const site of sitesOf(paths.graph, 'assign')) {
    const write =
      site.instruction.role === 'assignment' && trial.probeAt('write', site.instruction.span);
    if (!write || write.isShared) continue;
    for (const use of definitions.usesOf(site).pruned) {
      const read = trial.probeAt('read', use.instruction.span);
      if (!read || read.isShared) continue;
      if (!trial.truth.pairs.get(read.id)?.some(({ definition }) => definition === write.id))
        continue;
      trial.refute('use-ruled-out', `${trial.describe(write)} reaches ${trial.describe(read)}`);
    }
  }
}

function checkValues(trial: Trial, use: Site<Use>, solution: Solution): void {
  const read = trial.probeAt('read', use.instruction.span);
  if (!read || read.isShared || use.instruction.through) return;
  const seen = trial.truth.values.get(read.id) ?? [];
  const range = trial.facts.values.rangeOf(use, solution);
  const constant = trial.facts.values.constantOf(use, solution);

  const outlier = seen.find((value) => range && !range.has(value));
  if (outlier !== undefined) {
    trial.refute('range', `${trial.describe(read)} is ${outlier}, outside its ${solution} range`);
  }
  const other = seen.find((value) => constant !== undefined && value !== constant);
  if (other !== undefined) {
    trial.refute('constant', `${trial.describe(read)} is ${other}, and ${constant} in ${solution}`);
  }
}

function checkDeadStores(trial: Trial, solution: Solution): void {
  for (const { instruction } of trial.facts.stores.deadStores(solution)) {
    // The twin has one probe for all the parts of an aggregate's initializer.
    const isAggregate = instruction.place.parent || instruction.place.shape.type.kind === 'other';
    if (instruction.role === 'initializer' && isAggregate) continue;
    const write = trial.truth.probes.around('write', trial.fn.locate(instruction.target).start);
    if (write && trial.truth.neededWrites.has(write.id)) {
      trial.refute('dead-store', `${trial.describe(write)} is read, and dead in ${solution}`);
    }
  }
}

/** Each time that it is computed, one of the places named must last have given the same value. */
function checkAvailableExpressions(trial: Trial, solution: Solution): void {
  for (const site of sitesOf(trial.facts.paths.graph, 'compute')) {
    const operation = trial.probeAt('operation', site.instruction.span);
    if (!operation || operation.isShared) continue;
    const earlier = trial.facts.expressions
      .alreadyComputed(site, solution)
      .map(({ instruction }) => trial.probeAt('operation', instruction.span));
    if (earlier.length === 0 || earlier.some((probe) => !probe || probe.isShared)) continue;
    const times = trial.truth.repeats.get(operation.id) ?? [];
    if (times.every((equals) => earlier.some((probe) => equals.includes(probe!.id)))) continue;
    const claim = `the value of ${trial.describe(earlier[0]!)}, as ${solution} says`;
    trial.refute('available', `${trial.describe(operation)} does not always have ${claim}`);
  }
}

/** Slices and calling contexts. They are dear, so each function gets one question of each kind. */
import { withAnalysis } from '../../../src/features/analyzed';
import { listingInContexts } from '../../../src/features/contexts/listing';
import type { ContextMethod } from '../../../src/features/contexts/method';
import { linesOf } from '../../../src/features/positions';
import { sliceAt, type Direction, type SliceLine } from '../../../src/features/slice';
import { unknownFunctions } from '../prelude';
import type { Probe } from '../twin/probes';
import type { Trial } from './trial';

const methods: readonly ContextMethod[] = [
  { kind: 'summaries' },
  { kind: 'call-strings', form: 1 },
  { kind: 'call-strings', form: 'value-based' },
];

/** Where a read got what a write stored, each is in the other's slice. */
export function checkSlices(trial: Trial): void {
  const { pairs, probes } = trial.truth;
  const flows = trial
    .probes('read')
    // At `x++` the cursor means the store.
    .filter(
      (read) => isNamed(trial, read) && probes.around('write', read.start)?.start !== read.start,
    )
    .flatMap((read) => (pairs.get(read.id) ?? []).map((pair) => ({ read, ...pair })))
    .filter(({ definition, write }) => definition !== 0 && probes.all[write]?.place);
  const throughCalls = flows.filter(({ definition, write }) => definition !== write);
  const flow = pick(trial, throughCalls.length > 0 ? throughCalls : flows);
  if (!flow) return;
  const [read, definition, write] = [
    flow.read,
    probes.all[flow.definition],
    probes.all[flow.write],
  ];

  const backward = linesInSlice(trial, read, 'backward');
  checkMember(trial, backward, definition, `the backward slice of ${trial.describe(read)}`);
  // No slice follows an unknown function back into the program.
  if (!backward.some(({ text }) => unknownFunctions.some((name) => text.includes(name)))) {
    checkMember(trial, backward, write, `the backward slice of ${trial.describe(read)}`);
  }
  if (definition === write && isNamed(trial, write)) {
    const forward = linesInSlice(trial, write, 'forward');
    checkMember(trial, forward, read, `the forward slice of ${trial.describe(write)}`);
  }
}

function linesInSlice({ fn }: Trial, from: Probe, direction: Direction): SliceLine[] {
  const slice = sliceAt(fn, linesOf(fn.file).positionAt(from.start), direction);
  return slice?.lines.filter(({ isRuledOut }) => !isRuledOut) ?? [];
}

function checkMember(trial: Trial, lines: SliceLine[], member: Probe, slice: string): void {
  if (lines.some(({ line }) => line === trial.lineOf(member))) return;
  trial.refute('slice', `${slice} lacks ${trial.describe(member)}`);
}

/** Whether a cursor at its start means just this variable. */
function isNamed(trial: Trial, { place, start, isShared }: Probe): boolean {
  return (
    !isShared &&
    place?.kind === 'variable' &&
    place.range.start === start &&
    trial.textOf(place.range) === place.variable.name
  );
}

/** The ranges that `feasible dataflow --contexts` prints. */
export function checkContexts(trial: Trial): void {
  const method = pick(trial, methods)!;
  const listing = withAnalysis(
    trial.fn,
    (analyzed) => listingInContexts(analyzed, 'ranges', 'fpmfp', method).listing,
  );
  for (const { block, index, instruction } of trial.facts.definitions.uses()) {
    const read = trial.probeAt('read', instruction.span);
    const seen = read && trial.truth.values.get(read.id);
    if (!listing || !seen || !isNamed(trial, read) || isShadowed(trial, read)) continue;
    const entries = listing(block, index);
    const claimed = entries ? entries.find(({ name }) => name === trial.textOf(read))?.value : '';
    const outlier = seen.find((value) => claimed !== undefined && !isListed(value, claimed));
    if (outlier === undefined) continue;
    const claim = `${claimed || 'nothing'} with ${JSON.stringify(method)}`;
    trial.refute('context', `${trial.describe(read)} is ${outlier}, and ${claim}`);
  }
}

/** A listing has one entry for each of the variables that share a name. */
function isShadowed(trial: Trial, read: Probe): boolean {
  const declarations = trial
    .probes('write')
    .filter((write) => trial.textOf(write) === trial.textOf(read));
  return declarations.length > 1;
}

/** `claimed` is like "min..0, 8, 10..max". */
function isListed(value: bigint, claimed: string): boolean {
  return claimed.split(', ').some((piece) => {
    const [low, high = low] = piece.split('..');
    return (
      !!piece &&
      (low === 'min' || BigInt(low) <= value) &&
      (high === 'max' || value <= BigInt(high))
    );
  });
}

/** Arbitrary, but the same for the same function. */
function pick<Item>({ fn }: Trial, items: readonly Item[]): Item | undefined {
  return items[(fn.end - fn.start) % items.length];
}

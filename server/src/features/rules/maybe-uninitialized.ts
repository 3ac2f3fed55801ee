import type { Analyzed } from '../analyzed';
import { dominatorsOf } from '../reachability';
import { needsMissingKnowledge } from './blind-tests';
import { passesFillingLoop } from './filling-loops';
import type { Rule } from './rule';
import { unwrittenAlarm, type UnwrittenRead, unwrittenReads } from './unwritten-reads';

export const maybeUninitialized: Rule = {
  name: 'maybe-uninitialized',
  severity: 'warning',
  summary: 'A variable may be read before it is set',
  description:
    'Some path that avoids every known infeasible segment does not write the variable before ' +
    'this read.',
  help:
    'Follow the path. Set the variable on it, or keep it from reaching the read. An initializer ' +
    'such as `= 0` silences the finding and may hide the bug.',

  find: (analyzed) =>
    unwrittenReads(analyzed)
      .filter(({ certain, witness }) => !certain && !passesFillingLoop(analyzed, witness))
      .filter(({ witness, turn }) => !needsMissingKnowledge(analyzed, witness.path, turn))
      .filter((unwritten, _, all) => !all.some((other) => repeats(analyzed, unwritten, other)))
      .filter((unwritten, index, all) => !all.slice(0, index).some(isOtherCase(unwritten)))
      .map((unwritten) => unwrittenAlarm(analyzed, unwritten)),
};

/** A call that fails leaves all the members unset, and the first that is read stands for them. */
function repeats({ graph }: Analyzed, later: UnwrittenRead, earlier: UnwrittenRead): boolean {
  const [use, before] = [later.witness.use, earlier.witness.use];
  if (later.turn?.label?.kind !== 'outcome' || later.turn !== earlier.turn) return false;
  if (use.instruction.place.base !== before.instruction.place.base) return false;
  if (use.instruction.place !== before.instruction.place) return before.id < use.id;
  if (use.block === before.block) return before.index < use.index;
  return dominatorsOf(graph, use.block).has(before.block);
}

/** The cases of a `switch` in a loop that all count on another case having run before them. */
function isOtherCase({ turn, read }: UnwrittenRead): (other: UnwrittenRead) => boolean {
  const test = turn?.from.test;
  return (other) =>
    test?.kind === 'switch' &&
    other.turn !== turn &&
    other.turn?.from.test === test &&
    other.read.name === read.name;
}

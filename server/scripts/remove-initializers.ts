/**
 * Recall and silence on real code: removes scalar initializers one at a time, and asks valgrind,
 * the product, gcc and Clang about each. Its status is 1 if valgrind sees a read that we miss.
 */
import path from 'node:path';
import { Command } from 'commander';
import { corpus, type Program } from '../bench/corpus';
import { findingsOf } from '../src/features/findings';
import type { Workspace } from '../src/workspace/workspace';
import { initializersOf, sourceText, without, type Initializer } from './evaluation/initializers';
import { alarmsOf, clangAnalyzer, clangWarnings, gcc, type Peer } from './evaluation/peers';
import { isUninitializedAlarm, workspaceFor } from './evaluation/product';
import { runScript, wholeNumber } from './evaluation/script';
import { table } from './evaluation/table';
import { Watcher, type Observation } from './evaluation/valgrind';

interface Removal {
  readonly where: string;
  readonly observation: Observation;
  /** Whether each of `tools` raises an alarm. */
  readonly alarms: readonly boolean[];
}

const tools = ['Feasible', gcc.name, clangWarnings.name, clangAnalyzer.name];

const command = new Command('npm run evaluate:removals --')
  .argument('[programs...]', 'all six if none is named')
  .option('--sample <count>', 'how many removals to try in each program', wholeNumber, 150)
  .option('--seed <number>', 'decides which they are', wholeNumber, 1)
  .option('--list', 'list the removals on which we and the others disagree')
  .parse();
const options = command.opts();

runScript(main);

async function main() {
  const removals: Removal[] = [];
  for (const program of corpus(command.args)) removals.push(...(await removalsIn(program)));

  const observations: Observation[] = ['read', 'no read seen', 'not reached'];
  const groups = observations.map((seen) =>
    removals.filter(({ observation }) => observation === seen),
  );
  const rows = tools.map((tool, index) => [
    tool,
    ...groups.map((group) => group.filter(({ alarms }) => alarms[index]).length),
  ]);
  console.log(
    table(
      ['valgrind', ...observations],
      [['Removals', ...groups.map(({ length }) => length)], ...rows],
    ),
  );

  const missed = groups[0].filter(({ alarms }) => !alarms[0]);
  for (const { where, observation, alarms } of options.list
    ? removals.filter(isDisputed)
    : missed) {
    const names = tools.filter((_, index) => alarms[index]).join(', ');
    console.log(`${where}: ${observation}; alarms: ${names || 'none'}`);
  }
  process.exitCode = missed.length > 0 ? 1 : 0;
}

/** Clang's warning follows every path, so its alarm alone is no disagreement. */
function isDisputed({ observation, alarms: [ours, byGcc, , byAnalyzer] }: Removal): boolean {
  return ours !== (observation === 'read' || byGcc || byAnalyzer);
}

async function removalsIn(program: Program): Promise<Removal[]> {
  const all = await initializersOf(program, options.seed);
  const sample = all.slice(0, options.sample);
  console.error(`${program.name}: ${sample.length} of ${all.length} functions with an initializer`);
  const watcher = new Watcher(program, all);
  const workspace = await workspaceFor(program);
  return sample.map((initializer) => {
    const { file, line, variable } = initializer;
    const text = sourceText(file);
    const alone = without(text, [initializer]);
    // The compilers judge a function by itself, so one run serves all the removals in a file.
    const together = without(
      text,
      all.filter((other) => other.file === file),
    );
    const oneFunction = ['-Xclang', `-analyze-function=${initializer.function}`];
    return {
      where: `${program.name}/${path.relative(program.folder, file)}:${line} ${variable}`,
      observation: watcher.observe(initializer),
      alarms: [
        productReports(workspace, initializer, alone),
        peerReports(gcc, program, initializer, together),
        peerReports(clangWarnings, program, initializer, together),
        peerReports(clangAnalyzer, program, initializer, alone, oneFunction),
      ],
    };
  });
}

function productReports(workspace: Workspace, initializer: Initializer, text: string): boolean {
  workspace.open(initializer.file, text);
  const fn = workspace.unit(initializer.file).functionAt(initializer.start);
  const alarms = fn ? findingsOf(fn).filter(isUninitializedAlarm) : [];
  workspace.open(initializer.file, sourceText(initializer.file));
  return alarms.some(({ variable }) => variable === initializer.variable);
}

/** Each peer has a note at the declaration of the variable that it complains of. */
function peerReports(
  peer: Peer,
  program: Program,
  { file, line, variable }: Initializer,
  text: string,
  flags?: readonly string[],
): boolean {
  return alarmsOf(peer, program, file, text, flags).some(({ notes }) =>
    notes.some((note) => note.line === line && note.message.includes(`'${variable}'`)),
  );
}

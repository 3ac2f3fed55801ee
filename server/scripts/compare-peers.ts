/** Lists our errors and warnings on the corpus, and the uninitialized reads that only others report. */
import path from 'node:path';
import { Command } from 'commander';
import type { Finding } from '../../shared/src/views';
import { corpus, type Program } from '../bench/corpus';
import { findingsOf } from '../src/features/findings';
import { sourceText } from './evaluation/initializers';
import { alarmsOf, clangAnalyzer, clangWarnings, gcc } from './evaluation/peers';
import { isUninitializedAlarm, workspaceFor } from './evaluation/product';
import { runScript } from './evaluation/script';
import { table, type Cell } from './evaluation/table';

const command = new Command('npm run evaluate:peers --')
  .argument('[programs...]', 'all six if none is named')
  .option('--no-analyzer', 'leave out clang --analyze, which takes the longest by far')
  .parse();

const peers = [gcc, clangWarnings, ...(command.opts().analyzer ? [clangAnalyzer] : [])];

runScript(main);

async function main() {
  const rows: Cell[][] = [];
  for (const program of corpus(command.args)) rows.push(await compare(program));
  const head = ['Program', 'Our other warnings', 'Feasible', ...peers.map(({ name }) => name)];
  console.log(`\n${table(head, rows)}`);
}

async function compare(program: Program): Promise<Cell[]> {
  const workspace = await workspaceFor(program);
  const counts = [0, 0, ...peers.map(() => 0)];
  for (const file of program.files) {
    const name = path.relative(path.dirname(program.folder), file);
    const ours = workspace.unit(file).functions.flatMap((fn) => findingsOf(fn).filter(isSerious));
    workspace.release(file);
    for (const finding of ours) {
      counts[Number(isUninitializedAlarm(finding))]++;
      console.log(`${name}:${lineOf(finding)}: Feasible: ${finding.message}`);
    }
    peers.forEach((peer, index) => {
      const alarms = alarmsOf(peer, program, file, sourceText(file));
      counts[2 + index] += alarms.length;
      // Clang's warning follows every path, as our plain solution does, so it is only counted.
      for (const { line, message } of peer === clangWarnings ? [] : alarms) {
        if (ours.some((finding) => lineOf(finding) === line)) continue;
        console.log(`${name}:${line}: only ${peer.name}: ${message}`);
      }
    });
  }
  return [program.name, ...counts];
}

function isSerious({ severity }: Finding): boolean {
  return severity === 'error' || severity === 'warning';
}

function lineOf({ location }: Finding): number {
  return location.range.start.line + 1;
}

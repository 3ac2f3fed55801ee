/** Measures the built product and its peers, and prints a table. Usage: npm run bench -- [PART...] */
import os from 'node:os';
import { checkSmallPrograms, checkSqlite, compareSolutions, compareWithAnalyzer } from './batch';
import { corpus, type Program } from './corpus';
import { editLongFiles, editLua, editSqlite, openSqlite } from './editing';
import { formatRow, type Row, tableHead } from './rows';
import { scale } from './scaling';

const one = (name: string): Program => corpus([name])[0];
const smaller = (): Program[] => corpus().filter(({ name }) => name !== 'sqlite');

const parts: Record<string, () => Iterable<Row> | AsyncIterable<Row>> = {
  'edit-lua': () => editLua(one('lua')),
  'edit-sqlite': () => editSqlite(one('sqlite')),
  'open-sqlite': () => openSqlite(one('sqlite')),
  'edit-files': () => editLongFiles(smaller()),
  check: () => checkSmallPrograms(smaller()),
  'check-sqlite': () => checkSqlite(one('sqlite')),
  lifting: () => compareSolutions(corpus()),
  scaling: scale,
  analyzer: () => compareWithAnalyzer(smaller()),
};

/** Clang's analyzer alone takes longer than all the rest. */
const usualParts = Object.keys(parts).filter((name) => name !== 'analyzer');

void main(process.argv.length > 2 ? process.argv.slice(2) : usualParts);

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    return fail(`There is no part ${unknown}. There are: ${Object.keys(parts).join(', ')}.`);

  const cores = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`;
  console.log(`${cores}, Node ${process.version}, load ${os.loadavg()[0].toFixed(1)}\n`);
  console.log(tableHead);
  for (const name of names) {
    try {
      for await (const row of parts[name]()) console.log(formatRow(row));
    } catch (error) {
      fail(`Cannot measure ${name}. ${(error as Error).message}`);
    }
  }
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

/** The times that a user of an editor waits, through the Language Server Protocol. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Position } from '../../shared/src/views';
import type { Program } from './corpus';
import { type Sites, sitesOf, spread } from './edit-sites';
import { atMost, faster, median, percentile, type Row } from './rows';
import { clangd, ours, type Server, Session, type Waits } from './session';

interface Measured {
  readonly hover: number;
  readonly edit: Waits;
  readonly largest: Waits;
}

export async function* editLua({ folder }: Program): AsyncGenerator<Row> {
  const sites = await sitesOf(folder, path.join(folder, 'src', 'lvm.c'));
  const own = await measure(ours, sites, 'luaV_execute', 21);
  const peer = await measure(clangd(), sites, 'luaV_execute', 21);
  yield faster('Edit to its diagnostic, lvm.c', own.edit.shown, ['clangd', peer.edit.shown], 5);
  yield faster('Edit to the whole file done, lvm.c', own.edit.done, ['clangd', peer.edit.done]);
  yield faster('Edit in luaV_execute', own.largest.shown, ['clangd', peer.largest.shown]);
  yield atMost('Hover in lvm.c, 95th percentile', own.hover, 'ms', 10);
}

export async function* editSqlite({ folder, files }: Program): AsyncGenerator<Row> {
  const sites = await sitesOf(folder, files[0]);
  const { edit, largest, hover } = await measure(ours, sites, 'sqlite3VdbeExec', 21);
  const peer = await measure(clangd(), sites, 'sqlite3VdbeExec', 3);
  yield faster('Edit to its diagnostic, sqlite3.c', edit.shown, ['clangd', peer.edit.shown], 40);
  yield faster('Edit to the whole file done, sqlite3.c', edit.done, ['clangd', peer.edit.done]);
  yield faster('Edit in sqlite3VdbeExec', largest.shown, ['clangd', peer.largest.shown], 5);
  yield atMost('Hover in sqlite3.c, 95th percentile', hover, 'ms', 10);
  const onScreen = await Session.with(ours, sites, (session) =>
    session.hoverOnScreen(hoverSites(sites)),
  );
  yield atMost('The same, on screen and after a pause', percentile(onScreen, 95), 'ms', 10);
}

/** What is on screen decides how many callees need summaries first. To clangd it is all the same. */
export async function* openSqlite({ folder, files }: Program): AsyncGenerator<Row> {
  const sites = await sitesOf(folder, files[0]);
  const times: number[] = [];
  for (const { line } of bodySites(sites, 7)) times.push(await Session.opening(ours, sites, line));
  const peer = await Session.opening(clangd(), sites, 0);
  yield faster('Opening sqlite3.c, median of 7 places', median(times), ['clangd', peer], 1);
  yield faster('Opening sqlite3.c, slowest of them', Math.max(...times), ['clangd', peer]);
}

/** Of the files of 1,000 lines or more, the one that compares worst. All go to standard error. */
export async function* editLongFiles(programs: readonly Program[]): AsyncGenerator<Row> {
  const results: { name: string; own: number; peer: number }[] = [];
  for (const { name: program, folder, files } of programs) {
    for (const file of files.filter((each) => lineCount(each) >= 1000)) {
      const sites = await sitesOf(folder, file);
      if (sites.functions.length === 0) continue;
      const edit = async (server: Server): Promise<number> =>
        (await Session.with(server, sites, (session) => session.edit(bodySites(sites, 7)))).shown;
      const name = `${program}'s ${path.basename(file)}`;
      const [own, peer] = [await edit(ours), await edit(clangd())];
      console.error(`  ${name}: ${own.toFixed(1)} ms, clangd ${peer.toFixed(1)} ms`);
      if (Number.isNaN(own)) throw new Error(`No edit in ${name} got its diagnostic.`);
      results.push({ name, own, peer });
    }
  }
  results.sort((a, b) => a.peer / a.own - b.peer / b.own);
  const [middle, worst] = [results[results.length >> 1], results[0]];
  yield faster(`Edit, median of ${results.length} long files`, middle.own, ['clangd', middle.peer]);
  yield faster(`Edit, worst of them: ${worst.name}`, worst.own, ['clangd', worst.peer], 3);
}

/** Hovers first, while every position is still where it was. */
function measure(server: Server, sites: Sites, largest: string, edits: number): Promise<Measured> {
  const names = server === ours ? hoverSites(sites) : [];
  const inLargest = sites.functions.find(({ name }) => name === largest)?.statements ?? [];
  return Session.with(server, sites, async (session) => ({
    hover: percentile(await session.hover(names), 95),
    edit: await session.edit(bodySites(sites, edits)),
    largest: await session.edit(spread(inLargest, Math.min(edits, 7))),
  }));
}

function hoverSites({ functions }: Sites): Position[] {
  return spread(
    functions.flatMap(({ names }) => names),
    400,
  );
}

/** A site in the middle of each of so many functions. */
function bodySites({ functions }: Sites, count: number): Position[] {
  return spread(functions, count).map(({ statements }) => spread(statements, 1)[0]);
}

function lineCount(file: string): number {
  return readFileSync(file, 'latin1').split('\n').length - 1;
}

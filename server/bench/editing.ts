/** The times that a user of an editor waits, through the Language Server Protocol. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Position } from '../../shared/src/views';
import type { Program } from './corpus';
import { type Sites, sitesOf, spread } from './edit-sites';
import { type Heard, LanguageClient } from './language-client';
import { atMost, faster, median, percentile, type Row } from './rows';
import { feasible, findTool } from './run';

const published = 'textDocument/publishDiagnostics';

interface Server {
  readonly command: readonly string[];
  /** The notification that ends the work on a version of the file. */
  readonly done: string;
}

const ours: Server = { command: [...feasible, 'lsp', '--stdio'], done: 'feasible/analyzed' };

function clangd(): Server {
  const command = [findTool('clangd-19', 'clangd'), '--background-index=false', '--log=error'];
  return { command, done: published };
}

/** One server with one file open and fully analyzed. */
class Session {
  /** From starting the server to its first diagnostics, with the middle of the file on screen. */
  opening = 0;
  private readonly client: LanguageClient;
  private edits = 0;

  static async with<Result>(
    server: Server,
    [folder, file, sites]: [string, string, Sites],
    work: (session: Session) => Promise<Result>,
  ): Promise<Result> {
    const session = new Session(server, file);
    try {
      await session.open(folder, sites);
      return await work(session);
    } finally {
      await session.client.close();
    }
  }

  private constructor(
    private readonly server: Server,
    file: string,
  ) {
    this.client = new LanguageClient(server.command, file);
  }

  /** The median wait for the diagnostic of a read of an unset variable, typed at each site. */
  async edit(sites: readonly Position[]): Promise<number> {
    const times: number[] = [];
    for (const site of sites.toReversed()) times.push(await this.typeMistake(site));
    return median(times.filter(Number.isFinite));
  }

  async hover(positions: readonly Position[]): Promise<number[]> {
    const times: number[] = [];
    for (const position of positions) {
      const started = performance.now();
      await this.client.hover(position);
      times.push(performance.now() - started);
    }
    return times;
  }

  private async open(folder: string, { text, functions }: Sites): Promise<void> {
    const { client } = this;
    const started = performance.now();
    const results = Promise.all([client.when(published), client.when(this.server.done)]);
    await client.open(folder, text);
    client.scrollTo(spread(functions, 1)[0].statements[0].line);
    this.opening = (await results)[0] - started;
    await this.rest();
  }

  /** Infinite where the site cannot be reached, so that there is nothing to report. */
  private async typeMistake(site: Position): Promise<number> {
    const { client } = this;
    const name = `unset${++this.edits}`;
    const mentions = ({ diagnostics = [] }: Heard): boolean =>
      diagnostics.some(({ message }) => message.includes(name));
    client.scrollTo(site.line);
    const started = performance.now();
    client.replace(site, 0, `{ int ${name}, copy = ${name}; (void)copy; } `);
    // clangd has this warning only with -Wall, so for it any diagnostics of this version will do.
    const shown = client.when(published, this.server === ours ? mentions : undefined);
    const done = client.when(this.server.done).then(() => Infinity);
    const time = (await Promise.race([shown, done])) - started;
    await done;
    await this.rest();
    return time;
  }

  /** Waits until the server has stopped sending results, as it does once other files are read. */
  private async rest(): Promise<void> {
    const pause = (): Promise<undefined> => setTimeout(this.edits === 0 ? 1500 : 100, undefined);
    while (await Promise.race([this.client.when(this.server.done), pause()]));
  }
}

/** A site in the middle of each of so many functions. */
function bodySites({ functions }: Sites, count: number): Position[] {
  return spread(functions, count).map(({ statements }) => spread(statements, 1)[0]);
}

function sitesInside({ functions }: Sites, name: string, count: number): Position[] {
  return spread(functions.find((each) => each.name === name)?.statements ?? [], count);
}

/** Hovers first, while every position is still where it was. */
async function measure(
  { folder }: Program,
  file: string,
  largest: string,
  peerEdits: number,
): Promise<Record<'ours' | 'peer', Record<'opening' | 'edit' | 'largest' | 'hover', number>>> {
  const sites = await sitesOf(folder, file);
  const names = sites.functions.flatMap((each) => each.names);
  const run = (server: Server, edits: number, hovers: number) =>
    Session.with(server, [folder, file, sites], async (session) => ({
      opening: session.opening,
      hover: percentile(await session.hover(spread(names, hovers)), 95),
      edit: await session.edit(bodySites(sites, edits)),
      largest: await session.edit(sitesInside(sites, largest, Math.min(edits, 7))),
    }));
  return { ours: await run(ours, 21, 400), peer: await run(clangd(), peerEdits, 0) };
}

export async function* editLua(lua: Program): AsyncGenerator<Row> {
  const file = path.join(lua.folder, 'src', 'lvm.c');
  const { ours, peer } = await measure(lua, file, 'luaV_execute', 21);
  yield faster('Edit in a body, lvm.c', ours.edit, ['clangd', peer.edit], 5);
  yield faster('Edit in luaV_execute', ours.largest, ['clangd', peer.largest]);
  yield atMost('Hover in lvm.c, 95th percentile', ours.hover, 'ms', 10);
}

export async function* editSqlite(sqlite: Program): AsyncGenerator<Row> {
  const { ours, peer } = await measure(sqlite, sqlite.files[0], 'sqlite3VdbeExec', 3);
  yield faster('Edit in a body, sqlite3.c', ours.edit, ['clangd', peer.edit], 40);
  yield faster('Edit in sqlite3VdbeExec', ours.largest, ['clangd', peer.largest], 5);
  yield faster('Opening sqlite3.c', ours.opening, ['clangd', peer.opening], 1);
  yield atMost('Hover in sqlite3.c, 95th percentile', ours.hover, 'ms', 10);
}

/** Every file of 1,000 lines or more. */
export async function* editLongFiles(programs: readonly Program[]): AsyncGenerator<Row> {
  for (const { name, folder, files } of programs) {
    for (const file of files.filter((each) => lineCount(each) >= 1000)) {
      const sites = await sitesOf(folder, file);
      const edit = (server: Server): Promise<number> =>
        Session.with(server, [folder, file, sites], (session) => session.edit(bodySites(sites, 7)));
      const title = `Edit in a body, ${name}'s ${path.basename(file)}`;
      yield faster(title, await edit(ours), ['clangd', await edit(clangd())], 3);
    }
  }
}

function lineCount(file: string): number {
  return readFileSync(file, 'latin1').split('\n').length - 1;
}

import type { Position } from '../../shared/src/views';
import type { Sites } from './edit-sites';
import { type Heard, LanguageClient } from './language-client';
import { median } from './rows';
import { feasible } from './run';
import { findTool } from './tools';

const published = 'textDocument/publishDiagnostics';

export interface Server {
  readonly command: readonly string[];
  /** The notification that ends the work on a version of the file. */
  readonly done: string;
}

export const ours: Server = { command: [...feasible, 'lsp', '--stdio'], done: 'feasible/analyzed' };

export function clangd(): Server {
  const command = [findTool('clangd-19', 'clangd'), '--background-index=false', '--log=error'];
  return { command, done: published };
}

/** Milliseconds from an edit to its own diagnostic, and to the end of the work on the whole file. */
export interface Waits {
  readonly shown: number;
  readonly done: number;
}

/** One server with one file open. */
export class Session {
  private readonly client: LanguageClient;
  private edits = 0;

  /** From starting the server to its first diagnostics, with a line on screen. */
  static async opening(server: Server, sites: Sites, line: number): Promise<number> {
    const started = performance.now();
    return new Session(server, sites).use(async ({ client }) => {
      const [shown] = await Promise.all([client.when(published), client.open(sites, line)]);
      return shown - started;
    });
  }

  /** Runs work once the file is fully analyzed. */
  static with<Result>(
    server: Server,
    sites: Sites,
    work: (session: Session) => Promise<Result>,
  ): Promise<Result> {
    return new Session(server, sites).use(async (session) => {
      const { client } = session;
      await Promise.all([client.when(server.done), client.open(sites, 0)]);
      await client.idle();
      return work(session);
    });
  }

  private constructor(
    private readonly server: Server,
    { file }: Sites,
  ) {
    this.client = new LanguageClient(server.command, file);
  }

  /** The median waits when a read of an unset variable is typed at each site. */
  async edit(sites: readonly Position[]): Promise<Waits> {
    const all: Waits[] = [];
    for (const site of sites.toReversed()) all.push(await this.typeMistake(site));
    const reported = all.filter(({ shown }) => Number.isFinite(shown));
    return {
      shown: median(reported.map(({ shown }) => shown)),
      done: median(reported.map(({ done }) => done)),
    };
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

  /** As a user hovers: with the place on screen, and after a pause. */
  async hoverOnScreen(positions: readonly Position[]): Promise<number[]> {
    const times: number[] = [];
    for (const position of positions) {
      this.client.scrollTo(position.line);
      await this.client.idle();
      times.push(...(await this.hover([position])));
    }
    return times;
  }

  private async use<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    try {
      return await work(this);
    } finally {
      await this.client.close();
    }
  }

  /** `shown` is infinite where the site cannot be reached, so that there is nothing to report. */
  private async typeMistake(site: Position): Promise<Waits> {
    const { client } = this;
    const name = `unset${++this.edits}`;
    const mentions = ({ diagnostics = [] }: Heard): boolean =>
      diagnostics.some(({ message }) => message.includes(name));
    client.scrollTo(site.line);
    const started = performance.now();
    client.replace(site, 0, `{ int ${name}, copy = ${name}; (void)copy; } `);
    // clangd has this warning only with -Wall, so for it any diagnostics of this version will do.
    const diagnostic = client.when(published, this.server === ours ? mentions : undefined);
    const end = client.when(this.server.done);
    const shown = await Promise.race([diagnostic, end.then(() => Infinity)]);
    const done = await end;
    await client.idle();
    return { shown: shown - started, done: done - started };
  }
}

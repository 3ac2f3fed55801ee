import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type MessageConnection,
  type Position,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';

/** The parts of any notification that the benchmark looks at. */
export interface Heard {
  readonly method: string;
  readonly uri?: string;
  readonly version?: number;
  readonly diagnostics?: readonly { readonly message: string }[];
}

interface Waiter {
  readonly matches: (heard: Heard) => boolean;
  readonly resolve: (time: number) => void;
}

const screenLines = 50;
const quietMilliseconds = 60;

/** An editor with one file open, for any language server. */
export class LanguageClient {
  readonly uri: string;
  private version = 1;
  private waiters: Waiter[] = [];
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly connection: MessageConnection;
  private readonly ended: Promise<unknown>;

  constructor(
    private readonly command: readonly string[],
    file: string,
  ) {
    this.uri = pathToFileURL(file).href;
    this.server = spawn(command[0], command.slice(1));
    this.server.stderr.resume();
    this.ended = once(this.server, 'exit');
    this.connection = createMessageConnection(
      new StreamMessageReader(this.server.stdout),
      new StreamMessageWriter(this.server.stdin),
    );
    this.connection.onNotification((method, params) => this.hear({ ...params, method }));
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  async open({ folder, text }: { folder: string; text: string }, line: number): Promise<void> {
    const rootUri = pathToFileURL(folder).href;
    await this.connection.sendRequest('initialize', { processId: null, rootUri, capabilities: {} });
    this.tell('initialized', {});
    const textDocument = { uri: this.uri, languageId: 'c', version: this.version, text };
    this.tell('textDocument/didOpen', { textDocument });
    this.scrollTo(line);
  }

  /** Servers that do not know this notification ignore it. */
  scrollTo(line: number): void {
    const start = { line: Math.max(0, line - screenLines / 2), character: 0 };
    const ranges = [{ start, end: { line: start.line + screenLines, character: 0 } }];
    this.tell('feasible/visible', { textDocument: { uri: this.uri }, ranges });
  }

  replace(start: Position, length: number, text: string): void {
    const range = { start, end: { ...start, character: start.character + length } };
    const textDocument = { uri: this.uri, version: ++this.version };
    this.tell('textDocument/didChange', { textDocument, contentChanges: [{ range, text }] });
  }

  hover(position: Position): Promise<unknown> {
    const textDocument = { uri: this.uri };
    return this.connection.sendRequest('textDocument/hover', { textDocument, position });
  }

  /** When the next such notification about the file's present version came. */
  when(method: string, matches: (heard: Heard) => boolean = () => true): Promise<number> {
    const isWanted = (heard: Heard): boolean =>
      heard.method === method &&
      heard.uri === this.uri &&
      heard.version === this.version &&
      matches(heard);
    return new Promise((resolve, reject) => {
      this.waiters.push({ matches: isWanted, resolve });
      void this.ended.then(() => reject(new Error(`${this.command.join(' ')} ended early.`)));
    });
  }

  /** Waits until the server uses no more processor time, its background work included. */
  async idle(): Promise<void> {
    for (let before; before !== this.processorTime();) {
      before = this.processorTime();
      await setTimeout(quietMilliseconds);
    }
  }

  async close(): Promise<void> {
    this.connection.dispose();
    this.server.kill('SIGKILL');
    await this.ended;
  }

  /** In user and in system mode, as Linux reports them. */
  private processorTime(): string {
    const fields = readFileSync(`/proc/${this.server.pid}/stat`, 'utf8').replace(/.*\) /, '');
    return fields.split(' ').slice(11, 13).join();
  }

  private tell(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  private hear(heard: Heard): void {
    const now = performance.now();
    const served = this.waiters.filter(({ matches }) => matches(heard));
    this.waiters = this.waiters.filter((waiter) => !served.includes(waiter));
    for (const { resolve } of served) resolve(now);
  }
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { uriOfPath } from '../../src/workspace/files/paths';

const builtCommand = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

/** A bare client of the built `feasible lsp --stdio`, on a scratch folder. It ends with its test. */
export class Client {
  readonly folder = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'feasible (lsp) é-')));
  readonly process;
  readonly exited;
  readonly connection;
  /** The server's notifications and requests, in order. */
  readonly heard = [];
  capabilities;
  private readonly documents = new Map<string, TextDocument>();
  private wake = () => {};

  /** Says nothing to the server yet. */
  constructor(command = builtCommand) {
    this.process = spawn(process.execPath, [command, 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.exited = once(this.process, 'exit');
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    onTestFinished(() => this.dispose());
    const hear = (method, params) => {
      this.heard.push({ method, params });
      this.wake();
      return null;
    };
    this.connection.onNotification(hear);
    this.connection.onRequest(hear);
    this.connection.onUnhandledProgress((progress) => hear('$/progress', progress));
    this.connection.listen();
  }

  static async start(files = {}, initialize: object | ((client: Client) => object) = {}, command?) {
    const client = new Client(command);
    for (const [name, text] of Object.entries(files)) client.write(name, text);
    const { capabilities } = await client.ask('initialize', {
      processId: null,
      rootUri: uriOfPath(client.folder),
      capabilities: {},
      ...(typeof initialize === 'function' ? initialize(client) : initialize),
    });
    client.capabilities = capabilities;
    client.tell('initialized', {});
    return client;
  }

  uri(name) {
    return name.includes(':') ? name : uriOfPath(path.join(this.folder, name));
  }

  /** In one step, because the server may read at any moment and would report on half a file. */
  write(name, text) {
    const file = path.join(this.folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(`${file}.part`, text);
    renameSync(`${file}.part`, file);
  }

  changeOnDisk(name, text) {
    this.write(name, text);
    this.tell('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uri(name), type: 2 }] });
  }

  configure(feasible, files?) {
    this.tell('workspace/didChangeConfiguration', { settings: { feasible, files } });
  }

  open(name, text, languageId = 'c') {
    const uri = this.uri(name);
    this.documents.set(name, TextDocument.create(uri, languageId, 1, text));
    this.tell('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  close(name) {
    this.tell('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Replaces the first `old` in an open document. */
  edit(name, old, text) {
    const document = this.documents.get(name);
    const range = {
      start: this.at(name, `|${old}`).position,
      end: this.at(name, `${old}|`).position,
    };
    const contentChanges = [{ range, text }];
    TextDocument.update(document, contentChanges, document.version + 1);
    const { uri, version } = document;
    this.tell('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  /** `marked` is a piece of the document with a `|` at the position. */
  at(name, marked) {
    const document = this.documents.get(name);
    const start = document.getText().indexOf(marked.replace('|', ''));
    if (start < 0) throw new Error(`${name} has no "${marked}".`);
    return {
      textDocument: { uri: document.uri },
      position: document.positionAt(start + marked.indexOf('|')),
    };
  }

  tell(method, params?) {
    void this.connection.sendNotification(method, params);
  }

  ask(method, ...paramsAndToken) {
    return this.connection.sendRequest(method, ...paramsAndToken);
  }

  /** Takes the first such message out of those heard, and waits for it if need be. */
  async next(method, matches = (params) => params !== false) {
    for (;;) {
      const index = this.heard.findIndex((one) => one.method === method && matches(one.params));
      if (index >= 0) return this.heard.splice(index, 1)[0].params;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /** The next diagnostics that are pushed for a file's current version. */
  async diagnostics(name) {
    const isCurrent = ({ uri, version }) =>
      uri === this.uri(name) &&
      (version === undefined || version === this.documents.get(name)?.version);
    return (await this.next('textDocument/publishDiagnostics', isCurrent)).diagnostics;
  }

  /** Waits until the rules that are reported for a file are these. */
  async reports(name, ...rules) {
    while ((await this.diagnostics(name)).map(({ code }) => code).join() !== rules.join());
  }

  private async dispose() {
    this.connection.dispose();
    this.process.kill();
    await this.exited;
    rmSync(this.folder, { recursive: true });
  }
}

import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type TextDocumentContentChangeEvent,
  type TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from '../../../shared/src/views';
import { cancelled } from './requests';
import type { Settings } from './settings';
import { Thread } from './threads/thread';
import type { DocumentText, FromAnalyzer, Request, ToAnalyzer } from './worker/messages';

/** One crash may be chance. What crashes the worker twice is left alone until it changes. */
const crashesAllowed = 2;

export interface AnalyzerListener {
  report(report: Exclude<FromAnalyzer, { kind: 'response' | 'refusal' }>): void;
  /** @param abandoned the document that is no longer analyzed, if there is one. */
  crashed(reason: string, abandoned: TextDocument | undefined): void;
}

interface OpenDocument {
  readonly id: number;
  readonly text: TextDocument;
  visible?: readonly Range[];
  crashes: number;
}

interface PendingRequest {
  resolve(result: unknown): void;
  reject(error: ResponseError): void;
}

/** The analysis worker, as the protocol thread sees it. It keeps what a replacement must be told. */
export class Analyzer {
  private readonly documents = new Map<string, OpenDocument>();
  private readonly pending = new Map<number, PendingRequest>();
  private thread: Thread<Settings, ToAnalyzer, FromAnalyzer> | undefined;
  private nextId = 1;
  /** Those that no document is to blame for: at start-up, or in the project's other files. */
  private otherCrashes = 0;

  constructor(
    private settings: Settings,
    private readonly listener: AnalyzerListener,
    private readonly script = new URL('./analysis-worker.js', import.meta.url),
  ) {
    this.start();
  }

  configure(settings: Settings): void {
    const needsRestart = !this.thread || settings.otherFiles !== this.settings.otherFiles;
    this.settings = settings;
    if (needsRestart) {
      this.stop();
      this.otherCrashes = 0;
      this.start();
    } else {
      this.thread?.send({ kind: 'settings', settings });
    }
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const document = {
      id: this.nextId++,
      text: TextDocument.create(uri, languageId, version, text),
      crashes: 0,
    };
    this.documents.set(uri, document);
    this.introduce(document);
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const document = this.documents.get(uri);
    if (!document) return;
    if (!isAbandoned(document)) this.thread?.send({ kind: 'change', uri, version, changes });
    TextDocument.update(document.text, changes, version);
    if (isAbandoned(document)) {
      document.crashes = crashesAllowed - 1;
      this.introduce(document);
    }
  }

  close(uri: string): void {
    if (this.documents.delete(uri)) this.thread?.send({ kind: 'close', uri });
  }

  show(uri: string, ranges: readonly Range[]): void {
    const document = this.documents.get(uri);
    if (!document) return;
    document.visible = ranges;
    this.thread?.send({ kind: 'visible', uri, ranges });
  }

  changedOnDisk(uris: readonly string[]): void {
    this.thread?.send({ kind: 'disk', uris });
  }

  /** Undefined unless the document is open. */
  versionOf(uri: string): number | undefined {
    return this.documents.get(uri)?.text.version;
  }

  texts(): DocumentText[] {
    return [...this.documents.values()].map(textOf);
  }

  /** Null for a document that is not open. */
  ask(method: string, uri: string, params: object, token: CancellationToken): Promise<unknown> {
    const { thread } = this;
    if (!thread) return Promise.resolve(null);
    const request: Request = { kind: 'request', id: this.nextId++, uri, method, params };
    return new Promise((resolve, reject) => {
      this.pending.set(request.id, { resolve, reject });
      thread.send(request);
      token.onCancellationRequested(() => {
        this.thread?.send({ kind: 'cancel', id: request.id });
        this.take(request.id)?.reject(cancelled());
      });
    });
  }

  stop(): void {
    this.thread?.stop();
    this.thread = undefined;
    for (const id of this.pending.keys()) {
      this.take(id)?.reject(new ResponseError(LSPErrorCodes.ContentModified, 'Analysis stopped'));
    }
  }

  private start(): void {
    const otherFiles = this.settings.otherFiles && this.otherCrashes < crashesAllowed;
    const settings = { ...this.settings, otherFiles };
    this.thread = new Thread(this.script, settings, {
      message: (message) => this.receive(message),
      crashed: (reason, subject) => this.replace(reason, subject),
    });
    for (const document of this.documents.values()) {
      if (!isAbandoned(document)) this.introduce(document);
    }
  }

  private introduce(document: OpenDocument): void {
    this.thread?.send({ kind: 'open', document: textOf(document) });
    if (document.visible) this.show(document.text.uri, document.visible);
  }

  private receive(message: FromAnalyzer): void {
    if (message.kind === 'response') {
      this.take(message.id)?.resolve(message.result);
    } else if (message.kind === 'refusal') {
      this.take(message.id)?.reject(new ResponseError(message.code, message.why));
    } else {
      this.listener.report(message);
    }
  }

  private take(id: number): PendingRequest | undefined {
    const pending = this.pending.get(id);
    this.pending.delete(id);
    return pending;
  }

  private replace(reason: string, subject: number): void {
    this.stop();
    const culprit = [...this.documents.values()].find(({ id }) => id === subject);
    if (culprit) culprit.crashes++;
    else this.otherCrashes++;
    this.listener.crashed(reason, culprit && isAbandoned(culprit) ? culprit.text : undefined);

    if (this.otherCrashes <= crashesAllowed) {
      this.start();
    } else {
      for (const { text } of this.documents.values()) this.listener.crashed(reason, text);
    }
  }
}

function isAbandoned(document: OpenDocument): boolean {
  return document.crashes >= crashesAllowed;
}

function textOf({ id, text }: OpenDocument): DocumentText {
  const { uri, languageId, version } = text;
  return { id, uri, languageId, version, text: text.getText() };
}

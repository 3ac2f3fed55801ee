import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  DocumentDiagnosticReportKind,
  ErrorCodes,
  LSPErrorCodes,
  MarkupKind,
  MessageType,
  ResponseError,
  TextDocumentSyncKind,
  type CancellationToken,
  type CodeLens,
  type Connection,
  type DiagnosticServerCancellationData,
  type ExecuteCommandParams,
  type Hover,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import type {
  ClientCommands,
  ClientNotifications,
  DocumentParams,
  FunctionSegments,
  PositionParams,
} from '../../../shared/src/messages';
import { configurationFilePatterns } from '../workspace/configuration/configurations';
import { Analyzer } from './analyzer';
import { Layout } from './layout';
import { Publisher } from './publisher';
import type { Field, Handler, Requests } from './requests';
import { SettingsSource } from './settings-source';
import { showMessage } from './show-message';
import { listSegments, plainHover } from './stand-ins';
import type { GraphToLayOut } from './worker/custom-requests';
import { WorkspaceChecker } from './workspace-checker';

/** The requests that the analysis worker answers as they stand, and what each needs beside a document. */
const forwarded: Record<string, Field[]> = {
  'textDocument/codeLens': [],
  'textDocument/codeAction': ['range'],
  'feasible/flow': ['position'],
  'feasible/segments': ['function or position'],
  'feasible/functions': [],
  'feasible/path': ['position'],
  'feasible/slice': ['position'],
  'feasible/configuration': [],
};

const lensCommand: keyof ClientCommands = 'feasible.highlightMips';

/** The protocol thread. It analyzes nothing, so it is always ready for the next message. */
export class Service {
  private readonly settings: SettingsSource;
  private readonly publisher: Publisher;
  private readonly analyzer: Analyzer;
  private readonly checker: WorkspaceChecker;
  private readonly layout = new Layout();

  constructor(
    private readonly connection: Connection,
    private readonly requests: Requests,
    private readonly client: InitializeParams,
  ) {
    this.settings = new SettingsSource(connection, client, (settings) => {
      this.analyzer.configure(settings);
    });
    this.publisher = new Publisher(connection, client, (uri) => this.analyzer.versionOf(uri));
    this.analyzer = new Analyzer(this.settings.current, this.publisher);
    this.checker = new WorkspaceChecker(connection, requests, this.analyzer, this.settings);
    this.followDocuments();
    this.answerRequests();
    connection.onInitialized(() => {
      this.settings.follow();
      this.watchFiles();
    });
  }

  stop(): void {
    this.analyzer.stop();
  }

  describe(): InitializeResult {
    return {
      serverInfo: { name: 'Feasible', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        codeLensProvider: { resolveProvider: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        executeCommandProvider: this.settings.current.clientCommands
          ? undefined
          : { commands: [lensCommand] },
        diagnosticProvider: this.publisher.clientPulls
          ? { identifier: 'feasible', interFileDependencies: true, workspaceDiagnostics: false }
          : undefined,
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private followDocuments(): void {
    const { connection, analyzer, checker } = this;
    const changedOnDisk = (uris: string[]): void => {
      analyzer.changedOnDisk(uris);
      checker.changed(uris);
    };
    connection.onDidOpenTextDocument(({ textDocument }) => analyzer.open(textDocument));
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      analyzer.change(textDocument.uri, textDocument.version, contentChanges);
      checker.changed([textDocument.uri]);
    });
    connection.onDidCloseTextDocument(({ textDocument }) => {
      analyzer.close(textDocument.uri);
      this.publisher.closed(textDocument.uri);
      checker.closed(textDocument.uri);
    });
    connection.onDidSaveTextDocument(({ textDocument }) => changedOnDisk([textDocument.uri]));
    connection.onDidChangeWatchedFiles(({ changes }) =>
      changedOnDisk(changes.map(({ uri }) => uri)),
    );
    connection.onNotification(
      'feasible/visible',
      (shown: ClientNotifications['feasible/visible']) =>
        analyzer.show(shown.textDocument.uri, shown.ranges),
    );
  }

  private answerRequests(): void {
    const { requests } = this;
    for (const [method, needs] of Object.entries(forwarded)) {
      requests.on(method, ['textDocument', ...needs], (params: DocumentParams, token) =>
        this.ask(method, params, token),
      );
    }
    requests.on('textDocument/hover', ['textDocument', 'position'], this.hover);
    requests.on('textDocument/diagnostic', ['textDocument'], this.pullDiagnostics);
    requests.on('codeLens/resolve', ['range'], this.resolveLens);
    requests.on('workspace/executeCommand', [], this.executeCommand);
    requests.on('feasible/graph', ['textDocument', 'function or position'], this.graph);
  }

  private ask<Result>(
    method: string,
    params: DocumentParams,
    token: CancellationToken,
  ): Promise<Result | null> {
    const { uri } = params.textDocument;
    return this.analyzer.ask(method, uri, params, token) as Promise<Result | null>;
  }

  private readonly hover: Handler<DocumentParams> = async (params, token) => {
    const hover = await this.ask<Hover>('textDocument/hover', params, token);
    const formats = this.client.capabilities.textDocument?.hover?.contentFormat;
    return hover && formats?.includes(MarkupKind.Markdown) === false ? plainHover(hover) : hover;
  };

  private readonly pullDiagnostics: Handler<DocumentParams> = async (params, token) => {
    try {
      const items = (await this.ask('textDocument/diagnostic', params, token)) ?? [];
      return { kind: DocumentDiagnosticReportKind.Full, items };
    } catch (error) {
      // The worker was replaced. Only this code makes a client pull again.
      if ((error as ResponseError).code !== LSPErrorCodes.ContentModified) throw error;
      const again: DiagnosticServerCancellationData = { retriggerRequest: true };
      throw new ResponseError(LSPErrorCodes.ServerCancelled, 'The analysis restarted.', again);
    }
  };

  private readonly resolveLens: Handler<CodeLens> = async (lens, token) => {
    if (lens.command || !lens.data?.textDocument) return lens;
    const command = await this.ask('codeLens/resolve', lens.data, token);
    return { ...lens, command: command ?? undefined };
  };

  private readonly executeCommand: Handler<ExecuteCommandParams> = async (params, token) => {
    const target: PositionParams | undefined = params.arguments?.[0];
    if (params.command !== lensCommand || !target?.textDocument || !target.position) {
      const message = `The only command is ${lensCommand}, with the argument that a lens gives it.`;
      throw new ResponseError(ErrorCodes.InvalidParams, message);
    }
    const found = await this.ask<FunctionSegments>('feasible/segments', target, token);
    if (found) showMessage(this.connection, MessageType.Info, listSegments(found));
    return null;
  };

  private readonly graph: Handler<DocumentParams> = async (params, token) => {
    const graph = await this.ask<GraphToLayOut>('feasible/graph', params, token);
    if (!graph) return null;
    const { dot, ...rest } = graph;
    return { ...rest, svg: await this.layout.svgOf(dot, token) };
  };

  private watchFiles(): void {
    if (!this.settings.current.clientWatches) return;
    const patterns = ['**/*.{c,h,inc,def}', ...configurationFilePatterns];
    this.connection.client
      .register(DidChangeWatchedFilesNotification.type, {
        watchers: patterns.map((globPattern) => ({ globPattern })),
      })
      .catch((error: Error) =>
        this.connection.console.warn(`Cannot watch files: ${error.message}`),
      );
  }
}

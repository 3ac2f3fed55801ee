import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  DocumentDiagnosticReportKind,
  TextDocumentSyncKind,
  type CancellationToken,
  type CodeLens,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import type { ClientNotifications, DocumentParams } from '../../../shared/src/messages';
import { configurationFilePatterns } from '../workspace/configuration/configurations';
import { Analyzer } from './analyzer';
import { Layout } from './layout';
import { Publisher } from './publisher';
import { SettingsSource } from './settings-source';
import type { GraphToLayOut } from './worker/custom-requests';
import { WorkspaceChecker } from './workspace-checker';

/** The requests that the analysis worker answers as they stand. */
const forwardedMethods = [
  'textDocument/hover',
  'textDocument/codeLens',
  'textDocument/codeAction',
  'feasible/flow',
  'feasible/segments',
  'feasible/functions',
  'feasible/path',
  'feasible/slice',
  'feasible/configuration',
];

/** The protocol thread. It analyzes nothing, so it is always ready for the next message. */
export class Service {
  private readonly settings: SettingsSource;
  private readonly publisher: Publisher;
  private readonly analyzer: Analyzer;
  private readonly checker: WorkspaceChecker;
  private readonly layout = new Layout();

  constructor(
    private readonly connection: Connection,
    client: InitializeParams,
  ) {
    this.settings = new SettingsSource(connection, client, (settings) => {
      this.analyzer.configure(settings);
    });
    this.publisher = new Publisher(connection, client, (uri) => this.analyzer.versionOf(uri));
    this.analyzer = new Analyzer(this.settings.current, this.publisher);
    this.checker = new WorkspaceChecker(connection, this.analyzer, this.settings);
    this.followDocuments();
    this.answerRequests();
    connection.onInitialized(() => {
      this.settings.follow();
      this.watchFiles();
    });
    connection.onShutdown(() => this.analyzer.stop());
  }

  describe(): InitializeResult {
    return {
      serverInfo: { name: 'Feasible', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        codeLensProvider: { resolveProvider: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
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
    const { connection, analyzer } = this;
    const ask = (
      method: string,
      params: DocumentParams,
      token: CancellationToken,
    ): Promise<unknown> => analyzer.ask(method, params.textDocument.uri, params, token);

    for (const method of forwardedMethods) {
      connection.onRequest(method, (params: DocumentParams, token) => ask(method, params, token));
    }
    connection.onRequest('codeLens/resolve', async (lens: CodeLens, token) => {
      if (lens.command || !lens.data) return lens;
      return { ...lens, command: (await ask('codeLens/resolve', lens.data, token)) ?? undefined };
    });
    connection.onRequest('textDocument/diagnostic', async (params: DocumentParams, token) => ({
      kind: DocumentDiagnosticReportKind.Full,
      items: (await ask('textDocument/diagnostic', params, token)) ?? [],
    }));
    connection.onRequest('feasible/graph', async (params: DocumentParams, token) => {
      const graph = (await ask('feasible/graph', params, token)) as GraphToLayOut | null;
      if (!graph) return null;
      const { dot, ...rest } = graph;
      return { ...rest, svg: await this.layout.svgOf(dot, token) };
    });
  }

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

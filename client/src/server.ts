import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
  State,
  TransportKind,
  type StaticFeature,
} from 'vscode-languageclient/node';
import type {
  CustomRequests,
  DocumentParams,
  ServerNotifications,
  Status,
} from '../../shared/src/messages';
import type {
  EditorSettings,
  FolderSettings,
  InitializationOptions,
} from '../../shared/src/settings';
import { cDocuments, isC, paramsOf, plainPosition, uriOf } from './editors';
import { Part } from './part';

type Method = keyof CustomRequests;
type Params<Name extends Method> = CustomRequests[Name]['params'];
type Result<Name extends Method> = CustomRequests[Name]['result'];

/** In the workspace's state. The number is the version of what is stored. */
const choicesKey = 'configurationByFile.1';

/** Pushed diagnostics can come in parts, and for files that are not open. */
const pushedDiagnostics: StaticFeature = {
  fillClientCapabilities: (capabilities) => delete capabilities.textDocument?.diagnostic,
  initialize() {},
  getState: () => ({ kind: 'static' }),
  clear() {},
};

/** The language server, which is `feasible lsp --stdio`. */
export class Server extends Part {
  readonly client: LanguageClient;
  private readonly statuses = new Map<string, Status>();
  private readonly newResults = this.own(new vscode.EventEmitter<Status>());
  /** Fires when there is something new to ask about a document. */
  readonly onResults = this.newResults.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    super();
    this.client = new LanguageClient(
      'feasible',
      'Feasible',
      {
        module: context.asAbsolutePath('dist/cli.js'),
        args: ['lsp'],
        transport: TransportKind.stdio,
        // Windows looks for programs in the current folder, so that must not be the workspace.
        options: { cwd: context.extensionPath },
      },
      {
        documentSelector: cDocuments,
        initializationOptions: (): InitializationOptions => ({
          ...this.settings(),
          clientCommands: true,
        }),
        markdown: { isTrusted: { enabledCommands: ['feasible.walkPath'] } },
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          didOpen: async (document, next) => {
            await next(document);
            this.tellVisible(document);
          },
        },
      },
    );
    this.client.registerFeature(pushedDiagnostics);
    this.client.onNotification(
      'feasible/status',
      (status: ServerNotifications['feasible/status']) => {
        this.statuses.set(status.uri, status);
        this.newResults.fire(status);
      },
    );
    this.followEditor();
  }

  get isStopped(): boolean {
    return this.client.state === State.Stopped || this.client.state === State.StartFailed;
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  async restart(): Promise<void> {
    await this.stop();
    this.statuses.clear();
    await this.start();
  }

  showOutput(): void {
    this.client.outputChannel.show();
  }

  statusOf(document: vscode.TextDocument): Status | undefined {
    return this.statuses.get(uriOf(document));
  }

  /** Undefined if the request was cancelled, or the text has changed since it was made. */
  async ask<Name extends Method>(
    method: Name,
    params: Params<Name>,
    token?: vscode.CancellationToken,
  ): Promise<Result<Name> | undefined> {
    const uri = (params as Partial<DocumentParams>).textDocument?.uri;
    const document = vscode.workspace.textDocuments.find((open) => uriOf(open) === uri);
    const version = document?.version;
    try {
      const result = await (token
        ? this.client.sendRequest<Result<Name>>(method, params, token)
        : this.client.sendRequest<Result<Name>>(method, params));
      return token?.isCancellationRequested || document?.version !== version ? undefined : result;
    } catch (error) {
      const overtaken: number[] = [LSPErrorCodes.ContentModified, LSPErrorCodes.RequestCancelled];
      if (error instanceof ResponseError && overtaken.includes(error.code)) return undefined;
      throw error;
    }
  }

  async chooseConfiguration(file: string, name: string): Promise<void> {
    await this.context.workspaceState.update(choicesKey, { ...this.choices(), [file]: name });
    this.tellSettings();
  }

  private followEditor(): void {
    const { window, workspace } = vscode;
    this.own(
      window.onDidChangeTextEditorVisibleRanges(({ textEditor }) =>
        this.tellVisible(textEditor.document),
      ),
    );
    this.own(
      window.onDidChangeActiveTextEditor((editor) => editor && this.tellVisible(editor.document)),
    );
    this.own(workspace.onDidChangeWorkspaceFolders(() => this.tellSettings()));
    this.own(workspace.onDidCloseTextDocument((document) => this.statuses.delete(uriOf(document))));
    this.own(
      workspace.onDidChangeConfiguration((event) => {
        const sections = ['feasible', 'files.encoding', '[c]'];
        if (sections.some((section) => event.affectsConfiguration(section))) this.tellSettings();
      }),
    );
  }

  private tellVisible(document: vscode.TextDocument): void {
    if (!isC(document)) return;
    const ranges = vscode.window.visibleTextEditors
      .filter((editor) => editor.document === document)
      .flatMap((editor) => editor.visibleRanges)
      .map(({ start, end }) => ({ start: plainPosition(start), end: plainPosition(end) }));
    this.tell('feasible/visible', { ...paramsOf(document), ranges });
  }

  private tellSettings(): void {
    this.tell(DidChangeConfigurationNotification.method, { settings: this.settings() });
  }

  /** The client logs a failure, and a server that starts anew is told everything again. */
  tell(method: string, params: object): void {
    if (!this.isStopped) this.client.sendNotification(method, params).catch(() => {});
  }

  private settings(): EditorSettings {
    const all = vscode.workspace.getConfiguration(undefined, { languageId: 'c' });
    const folders = vscode.workspace.workspaceFolders ?? [];
    return {
      feasible: { ...all.get<object>('feasible'), configurationByFile: this.choices() },
      folders: Object.fromEntries(
        folders.map(({ uri }) => [uri.toString(), settingsOfFolder(uri)]),
      ),
      files: { encoding: all.get('files.encoding') },
    };
  }

  private choices(): Record<string, string> {
    return this.context.workspaceState.get(choicesKey, {});
  }
}

function settingsOfFolder(folder: vscode.Uri): Partial<FolderSettings> {
  const own = vscode.workspace.getConfiguration('feasible', folder);
  return {
    flags: own.get('flags'),
    compileCommands: own.get('compileCommands'),
    configuration: own.get('configuration'),
  };
}

/** For a surface that follows the cursor or the text: each question cancels the one before. */
export class LatestQuestion {
  private source: vscode.CancellationTokenSource | undefined;

  constructor(private readonly server: Server) {}

  /** Undefined when the answer no longer matters. A failure is logged, and counts as no answer. */
  async ask<Name extends Method>(
    method: Name,
    params: Params<Name>,
  ): Promise<Result<Name> | null | undefined> {
    this.cancel();
    if (this.server.isStopped) return null;
    const { token } = (this.source = new vscode.CancellationTokenSource());
    try {
      return await this.server.ask(method, params, token);
    } catch (error) {
      this.server.client.error(`${method} failed`, error, false);
      return token.isCancellationRequested ? undefined : null;
    }
  }

  cancel(): void {
    this.source?.cancel();
    this.source?.dispose();
    this.source = undefined;
  }
}

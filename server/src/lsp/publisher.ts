import {
  CodeLensRefreshRequest,
  DiagnosticRefreshRequest,
  MessageType,
  type Connection,
  type Diagnostic,
  type InitializeParams,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Status } from '../../../shared/src/messages';
import type { AnalyzerListener } from './analyzer';
import { BackgroundProgress } from './background-progress';
import { showMessage } from './show-message';
import type { Results } from './worker/messages';
import { startOfFile } from './worker/uris';

/** Tells the client what the analysis worker has found, in the ways that this client can hear. */
export class Publisher implements AnalyzerListener {
  readonly clientPulls: boolean;
  private readonly progress: BackgroundProgress;
  /** The version of each open document whose results were last sent. */
  private readonly published = new Map<string, number>();
  private problemUris: string[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly client: InitializeParams,
    private readonly versionOf: (uri: string) => number | undefined,
  ) {
    this.clientPulls = client.capabilities.textDocument?.diagnostic !== undefined;
    this.progress = new BackgroundProgress(connection);
  }

  report(report: Parameters<AnalyzerListener['report']>[0]): void {
    switch (report.kind) {
      case 'results':
        return this.publish(report);
      case 'problems':
        return this.publishProblems(report.problems);
      case 'complaint':
        return showMessage(
          this.connection,
          MessageType.Warning,
          `In Feasible's settings: ${report.message}`,
        );
      case 'background':
        return this.progress.report(report.progress);
      case 'log':
        return this.connection.console.error(report.message);
    }
  }

  crashed(reason: string, abandoned: TextDocument | undefined): void {
    this.connection.console.error(`The analysis worker stopped: ${reason}`);
    this.progress.report(undefined);
    if (!abandoned) return;
    const { uri, version } = abandoned;
    const message = `This file cannot be analyzed: ${reason}`;
    const limits = [{ kind: 'file' as const, message, location: { uri, range: startOfFile } }];
    const status = { uri, version, complete: true, functions: 0, limits };
    this.publish({ kind: 'results', status, diagnostics: [] });
  }

  closed(uri: string): void {
    this.published.delete(uri);
    if (!this.clientPulls) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private publish({ status, diagnostics, analyzed }: Results): void {
    const { connection } = this;
    const { uri, version } = status;
    if (version !== this.versionOf(uri)) return;
    const { workspace } = this.client.capabilities;
    // After an edit clients ask again by themselves, but they cannot know of any other cause.
    const isUnexpected = this.published.get(uri) === version;

    if (!this.clientPulls) void connection.sendDiagnostics({ uri, version, diagnostics });
    else if (isUnexpected && workspace?.diagnostics?.refreshSupport) {
      this.askToRefresh(DiagnosticRefreshRequest.method);
    }
    if (isUnexpected && workspace?.codeLens?.refreshSupport) {
      this.askToRefresh(CodeLensRefreshRequest.method);
    }
    void connection.sendNotification('feasible/status', status);
    if (analyzed) void connection.sendNotification('feasible/analyzed', analyzed);
    if (!this.published.has(uri)) this.mentionLimits(status);
    this.published.set(uri, version);
  }

  private askToRefresh(method: string): void {
    this.connection.sendRequest(method).catch((error: Error) => {
      this.connection.console.warn(`${method} failed: ${error.message}`);
    });
  }

  /** An editor without Feasible's status item is told once, when the file is opened. */
  private mentionLimits({ limits }: Status): void {
    if (limits.length === 0 || this.client.initializationOptions?.clientCommands) return;
    const more = limits.length > 1 ? ` (and ${limits.length - 1} more)` : '';
    showMessage(
      this.connection,
      MessageType.Info,
      `Feasible's analysis is limited: ${limits[0].message}${more}`,
    );
  }

  private publishProblems(problems: Map<string, Diagnostic[]>): void {
    for (const uri of new Set([...this.problemUris, ...problems.keys()])) {
      void this.connection.sendDiagnostics({ uri, diagnostics: problems.get(uri) ?? [] });
    }
    this.problemUris = [...problems.keys()];
  }
}

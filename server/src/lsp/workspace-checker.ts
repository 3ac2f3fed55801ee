import {
  CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type Connection,
  type Diagnostic,
} from 'vscode-languageserver';
import type { CustomRequests, WorkspaceCheck } from '../../../shared/src/messages';
import type { Analyzer } from './analyzer';
import { describeProgress } from './background-progress';
import { cancelled, type Requests } from './requests';
import type { SettingsSource } from './settings-source';
import { Thread } from './threads/thread';
import type { CheckedFile, CheckOrder, FromChecker } from './worker/messages';

type CheckParams = CustomRequests['feasible/checkWorkspace']['params'];

/**
 * Check Workspace. It has a worker of its own, so that open files never wait for it and its memory
 * is given back at the end. Open documents keep their live diagnostics.
 */
export class WorkspaceChecker {
  private readonly results = new Map<string, Diagnostic[]>();
  /** The checked files that have changed since. Each is checked again once it is closed. */
  private readonly stale = new Set<string>();
  private isRechecking = false;

  constructor(
    private readonly connection: Connection,
    requests: Requests,
    private readonly analyzer: Analyzer,
    private readonly settings: SettingsSource,
  ) {
    requests.on('feasible/checkWorkspace', [], (params: CheckParams, token) =>
      this.checkAll(params.workDoneToken, token),
    );
    connection.onNotification('feasible/clearWorkspace', () => this.clear());
  }

  changed(uris: readonly string[]): void {
    for (const uri of uris) if (this.results.has(uri)) this.stale.add(uri);
    this.recheck();
  }

  closed(uri: string): void {
    const diagnostics = this.results.get(uri);
    if (this.stale.has(uri)) this.recheck();
    else if (diagnostics) this.publish(uri, diagnostics);
  }

  private async checkAll(
    progressToken: string | number | undefined,
    token: CancellationToken,
  ): Promise<WorkspaceCheck> {
    this.clear();
    const progress = this.connection.window.attachWorkDoneProgress(progressToken);
    progress.begin('Feasible: checking the workspace', 0);
    const counts = { files: 0, findings: 0, limitedFiles: 0 };
    await this.check(undefined, token, (file) => {
      counts.files++;
      counts.findings += file.diagnostics.length;
      if (file.isLimited) counts.limitedFiles++;
      progress.report(...describeProgress(file));
    }).finally(() => progress.done());
    return counts;
  }

  private recheck(): void {
    const uris = [...this.stale].filter((uri) => this.analyzer.versionOf(uri) === undefined);
    if (this.isRechecking || uris.length === 0) return;
    for (const uri of uris) this.stale.delete(uri);
    this.isRechecking = true;
    this.check(uris, CancellationToken.None)
      .catch((error: Error) => this.connection.console.error(error.message))
      .finally(() => {
        this.isRechecking = false;
        this.recheck();
      });
  }

  private check(
    uris: string[] | undefined,
    token: CancellationToken,
    checked?: (file: CheckedFile) => void,
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      const script = new URL('./workspace-check-worker.js', import.meta.url);
      const order = { settings: this.settings.current, documents: this.analyzer.texts(), uris };
      const thread = new Thread<CheckOrder, never, FromChecker>(script, order, {
        message: (message) => {
          if (message.kind === 'finished') {
            thread.stop();
            return resolve();
          }
          // A second look at a file is dropped if the results were cleared meanwhile.
          if (uris && !this.results.has(message.uri)) return;
          this.results.set(message.uri, message.diagnostics);
          this.publish(message.uri, message.diagnostics);
          checked?.(message);
        },
        crashed: (reason) =>
          reject(new ResponseError(LSPErrorCodes.RequestFailed, `The check stopped: ${reason}`)),
      });
      token.onCancellationRequested(() => {
        thread.stop();
        reject(cancelled());
      });
    });
  }

  private clear(): void {
    for (const uri of this.results.keys()) this.publish(uri, []);
    this.results.clear();
    this.stale.clear();
  }

  private publish(uri: string, diagnostics: Diagnostic[]): void {
    if (this.analyzer.versionOf(uri) !== undefined) return;
    void this.connection.sendDiagnostics({ uri, diagnostics });
  }
}

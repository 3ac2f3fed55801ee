import * as vscode from 'vscode';
import type { Limit, Status } from '../../../shared/src/messages';
import { activeEditor } from '../editors';
import { isEnabled, Part } from '../part';
import type { Server } from '../server';
import { counted, withoutBackticks } from '../text';
import { offerRemedies } from './remedies';

/** Most edits are analyzed sooner than this, and then no spinner flashes. */
const spinnerMilliseconds = 400;

/** Half-typed code limits its function at almost every key. That is told once the typing pauses. */
const pauseMilliseconds = 1000;

const maxLimitsInTooltip = 5;

/** Says whether the current file is being analyzed, is done, or is limited and why. */
export class StatusItem extends Part {
  private readonly item = this.own(
    vscode.window.createStatusBarItem('status', vscode.StatusBarAlignment.Right, 99),
  );
  /** What is shown next, unless something else comes first. */
  private delayed: NodeJS.Timeout | undefined;
  private editedAt = -Infinity;

  constructor(private readonly server: Server) {
    super();
    this.item.name = 'Feasible';
    this.item.command = 'feasible.showStatus';
    const update = (): void => this.update();
    this.own(vscode.window.onDidChangeActiveTextEditor(update));
    this.own(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document !== activeEditor()?.document || contentChanges.length === 0) return;
        this.editedAt = performance.now();
        update();
      }),
    );
    this.own(server.onResults(update));
    this.own(server.client.onDidChangeState(update));
    this.own({ dispose: () => clearTimeout(this.delayed) });
    this.onSettings(update);
    update();
  }

  offerRemedies(): Promise<void> {
    const document = activeEditor()?.document;
    return offerRemedies((document && this.server.statusOf(document)?.limits) ?? []);
  }

  private update(): void {
    clearTimeout(this.delayed);
    const document = activeEditor()?.document;
    if (!document || !isEnabled('statusItem')) return this.item.hide();
    const status = this.server.statusOf(document);
    if (this.server.isStopped) {
      const tooltip = 'The language server is not running. Click to restart it.';
      this.show('$(error) Feasible: stopped', tooltip);
    } else if (status?.complete && status.version === document.version) {
      this.afterEdit(status.limits.length > 0 ? pauseMilliseconds : 0, () => this.showDone(status));
    } else {
      this.afterEdit(spinnerMilliseconds, () =>
        this.show('$(loading~spin) Feasible', 'Analyzing…'),
      );
    }
  }

  private afterEdit(milliseconds: number, show: () => void): void {
    const wait = this.editedAt + milliseconds - performance.now();
    if (wait > 0) this.delayed = setTimeout(show, wait);
    else show();
  }

  private showDone({ functions, limits }: Status): void {
    if (limits.length === 0)
      return this.show('$(check) Feasible', `Analyzed ${counted(functions, 'function')}.`);
    const lines = limits
      .slice(0, maxLimitsInTooltip)
      .map(({ message }) => `• ${withoutBackticks(message)}`);
    const tooltip = [
      'Feasible says less about this file than it could:',
      ...lines,
      'Click for remedies.',
    ];
    this.show(`$(warning) Feasible: ${summarize(limits)}`, tooltip.join('\n'));
  }

  private show(text: string, tooltip: string): void {
    this.item.text = text;
    this.item.tooltip = tooltip;
    this.item.show();
  }
}

function summarize(limits: readonly Limit[]): string {
  const count = (wanted: Limit['kind']): number =>
    limits.filter(({ kind }) => kind === wanted).length;
  if (count('configuration') > 0) return 'configuration error';
  if (count('missing-header') > 0) return counted(count('missing-header'), 'missing header');
  if (count('file') > 0) return 'file limited';
  if (count('function') > 0) return `${counted(count('function'), 'function')} limited`;
  return counted(limits.length, 'unknown name');
}

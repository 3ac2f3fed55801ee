import * as vscode from 'vscode';
import type { Limit, Status } from '../../../shared/src/messages';
import { activeEditor } from '../editors';
import { isEnabled, Part } from '../part';
import type { Server } from '../server';
import { counted, withoutBackticks } from '../text';
import { offerRemedies } from './remedies';

/** Most edits are analyzed sooner than this, and then no spinner flashes. */
const spinnerMilliseconds = 400;

const maxLimitsInTooltip = 5;

/** Says whether the current file is being analyzed, is done, or is limited and why. */
export class StatusItem extends Part {
  private readonly item = this.own(
    vscode.window.createStatusBarItem('status', vscode.StatusBarAlignment.Right, 99),
  );
  private spinner: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {
    super();
    this.item.name = 'Feasible';
    this.item.command = 'feasible.showStatus';
    const update = (): void => this.update();
    this.own(vscode.window.onDidChangeActiveTextEditor(update));
    this.own(vscode.workspace.onDidChangeTextDocument(update));
    this.own(server.onResults(update));
    this.own(server.client.onDidChangeState(update));
    this.own({ dispose: () => this.cancelSpinner() });
    this.onSettings(update);
    update();
  }

  offerRemedies(): Promise<void> {
    const document = activeEditor()?.document;
    return offerRemedies((document && this.server.statusOf(document)?.limits) ?? []);
  }

  private update(): void {
    const document = activeEditor()?.document;
    if (!document || !isEnabled('statusItem')) {
      this.cancelSpinner();
      return this.item.hide();
    }
    const status = this.server.statusOf(document);
    if (this.server.isStopped) {
      this.show(
        '$(error) Feasible: stopped',
        'The language server is not running. Click to restart it.',
      );
    } else if (status?.complete && status.version === document.version) {
      this.showDone(status);
    } else if (status?.complete) {
      this.spinner ??= setTimeout(() => this.showAnalyzing(), spinnerMilliseconds);
    } else if (!this.spinner) {
      this.showAnalyzing();
    }
  }

  private showAnalyzing(): void {
    this.show('$(loading~spin) Feasible', 'Analyzing…');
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
    this.cancelSpinner();
    this.item.text = text;
    this.item.tooltip = tooltip;
    this.item.show();
  }

  private cancelSpinner(): void {
    clearTimeout(this.spinner);
    this.spinner = undefined;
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

import * as vscode from 'vscode';
import { setContext } from './part';

/** Says in the status bar that a mode is on, and lets the manifest's keys and menus know. */
export class ModeItem implements vscode.Disposable {
  private readonly item: vscode.StatusBarItem;

  constructor(
    private readonly contextKey: string,
    name: string,
    command: string,
  ) {
    this.item = vscode.window.createStatusBarItem(contextKey, vscode.StatusBarAlignment.Left);
    this.item.name = `Feasible: ${name}`;
    this.item.command = command;
  }

  show(text: string, tooltip: string): void {
    this.item.text = text;
    this.item.tooltip = tooltip;
    this.item.show();
    setContext(this.contextKey, true);
  }

  hide(): void {
    this.item.hide();
    setContext(this.contextKey, false);
  }

  dispose(): void {
    this.item.dispose();
  }
}

import * as vscode from 'vscode';

/** A part of the extension, with the listeners and decorations that end with it. */
export class Part implements vscode.Disposable {
  private readonly owned: vscode.Disposable[] = [];

  dispose(): void {
    for (const disposable of this.owned.splice(0)) disposable.dispose();
  }

  protected own<Owned extends vscode.Disposable>(disposable: Owned): Owned {
    this.owned.push(disposable);
    return disposable;
  }

  /** VS Code moves decorations along with edits. Text typed at their edges stays outside them. */
  protected decoration(options: vscode.DecorationRenderOptions): vscode.TextEditorDecorationType {
    const rangeBehavior = vscode.DecorationRangeBehavior.ClosedClosed;
    return this.own(vscode.window.createTextEditorDecorationType({ rangeBehavior, ...options }));
  }

  /** Calls `update` when the cursor moves, a setting changes or one of the other events fires. */
  protected followCursor(update: () => void, ...others: vscode.Event<unknown>[]): void {
    const { onDidChangeTextEditorSelection, onDidChangeActiveTextEditor } = vscode.window;
    for (const event of [onDidChangeTextEditorSelection, onDidChangeActiveTextEditor, ...others]) {
      this.own(event(update));
    }
    this.onSettings(update);
  }

  protected onSettings(listener: () => void): void {
    this.own(
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('feasible')) listener();
      }),
    );
  }
}

export function isEnabled(surface: 'cursor' | 'inlineReasons' | 'statusItem'): boolean {
  return vscode.workspace.getConfiguration('feasible').get(`${surface}.enabled`) === true;
}

/** One of the colours that the manifest contributes. */
export function color(name: string): vscode.ThemeColor {
  return new vscode.ThemeColor(`feasible.${name}`);
}

/** Sets a key for the `when` clauses of the manifest. */
export function setContext(key: string, value: boolean): void {
  void vscode.commands.executeCommand('setContext', `feasible.${key}`, value);
}

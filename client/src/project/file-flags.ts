import * as vscode from 'vscode';
import { Refusal } from '../commands';
import { paramsOf, requireEditor } from '../editors';
import { Part } from '../part';
import type { Server } from '../server';
import { withoutIcons } from '../text';

const scheme = 'feasible-flags';

/** Shows how a file is compiled, and lets the user choose where there are several ways. */
export class FileFlags extends Part implements vscode.TextDocumentContentProvider {
  private readonly changed = this.own(new vscode.EventEmitter<vscode.Uri>());
  readonly onDidChange = this.changed.event;

  constructor(private readonly server: Server) {
    super();
    this.own(vscode.workspace.registerTextDocumentContentProvider(scheme, this));
    this.own(server.onResults(({ uri }) => this.changed.fire(reportUri(vscode.Uri.parse(uri)))));
  }

  async provideTextDocumentContent({ query }: vscode.Uri): Promise<string> {
    const found = await this.server.ask('feasible/configuration', { textDocument: { uri: query } });
    return found?.report ?? 'Open the C file to see its flags.';
  }

  async show(): Promise<void> {
    const uri = reportUri(requireEditor().document.uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside });
  }

  async choose(): Promise<void> {
    const { document } = requireEditor();
    const found = await this.server.ask('feasible/configuration', paramsOf(document));
    if (!found) return;
    if (found.choices.length < 2)
      throw new Refusal(`This file has only one configuration: ${found.name}.`);
    const items = found.choices.map((name) => ({
      name,
      label: withoutIcons(name),
      description: name === found.name ? 'in use' : undefined,
    }));
    const chosen = await vscode.window.showQuickPick(items, {
      placeHolder: 'Analyze this file as it is compiled in…',
    });
    if (chosen) await this.server.chooseConfiguration(document.uri.fsPath, chosen.name);
  }
}

function reportUri(file: vscode.Uri): vscode.Uri {
  const path = `Flags of ${file.path.split('/').at(-1)}.txt`;
  return vscode.Uri.from({ scheme, path, query: file.toString() });
}

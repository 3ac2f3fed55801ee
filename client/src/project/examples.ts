import { cp } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';

/** Opens a copy, so that the user can edit freely. Earlier edits are kept. */
export async function openExamples(context: vscode.ExtensionContext): Promise<void> {
  const copy = path.join(context.globalStorageUri.fsPath, 'examples');
  await cp(context.asAbsolutePath('test-fixtures/examples'), copy, {
    recursive: true,
    force: false,
  });
  for (const name of ['values.c', 'calls.c', 'tour.c']) {
    const options = { preview: false, viewColumn: vscode.ViewColumn.Two };
    await vscode.window.showTextDocument(vscode.Uri.file(path.join(copy, name)), options);
  }
}

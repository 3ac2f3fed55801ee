import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { WorkDoneProgress } from 'vscode-languageclient/node';
import type { WorkspaceCheck } from '../../../shared/src/messages';
import { Refusal } from '../commands';
import { setContext } from '../part';
import type { Server } from '../server';
import { counted } from '../text';

let isChecking = false;

/** Fills the Problems panel with the findings of every C file. */
export async function checkWorkspace(server: Server): Promise<void> {
  if (!vscode.workspace.workspaceFolders?.length) throw new Refusal('Open a folder to check.');
  if (isChecking) throw new Refusal('The workspace is already being checked.');
  isChecking = true;
  setContext('hasChecked', true);
  const result = await checkWithProgress(server).finally(() => (isChecking = false));
  if (!result) return;
  if (result.files === 0) throw new Refusal('This workspace has no C files to check.');
  if (result.findings > 0)
    await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
  const limited =
    result.limitedFiles > 0 ? ` ${result.limitedFiles} could not be analyzed in full.` : '';
  void vscode.window.showInformationMessage(
    `Feasible: ${counted(result.findings, 'finding')} in ${counted(result.files, 'file')}.${limited}`,
  );
}

export function clearWorkspace(server: Server): void {
  server.tell('feasible/clearWorkspace', {});
  setContext('hasChecked', false);
}

async function checkWithProgress(server: Server): Promise<WorkspaceCheck | undefined> {
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: 'Feasible: checking C files',
    cancellable: true,
  };
  return vscode.window.withProgress(options, (progress, token) => {
    const workDoneToken = randomUUID();
    let shown = 0;
    const listener = server.client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
      if (report.kind !== 'report') return;
      const percentage = report.percentage ?? shown;
      progress.report({ message: report.message, increment: percentage - shown });
      shown = percentage;
    });
    return server
      .ask('feasible/checkWorkspace', { workDoneToken }, token)
      .finally(() => listener.dispose());
  });
}

import * as vscode from 'vscode';
import type { Limit } from '../../../shared/src/messages';
import { goTo, requireEditor } from '../editors';
import { withoutBackticks, withoutIcons } from '../text';

interface Choice extends vscode.QuickPickItem {
  run?(): unknown;
}

/** What a click on the status item offers: remedies first, then each limit, then the usual commands. */
export async function offerRemedies(limits: readonly Limit[]): Promise<void> {
  const lacksHeaders = limits.some(({ kind }) => kind === 'missing-header');
  const choices: Choice[] = [
    ...section('Find the missing headers', lacksHeaders ? headerRemedies : []),
    ...section('What limits the analysis', limits.map(choiceOfLimit)),
    ...section('Feasible', commands),
  ];
  const chosen = await vscode.window.showQuickPick(choices, { title: 'Feasible' });
  await chosen?.run?.();
}

const headerRemedies: Choice[] = [
  { label: '$(folder-opened) Add an include folder…', run: addIncludeFolder },
  { label: '$(json) Choose a compile_commands.json…', run: chooseDatabase },
];

const commands: Choice[] = [
  command('$(list-flat) Show this file’s compile flags', 'feasible.showFlags'),
  command('$(layers) Choose this file’s configuration…', 'feasible.chooseConfiguration'),
  command('$(checklist) Check the workspace', 'feasible.checkWorkspace'),
  command('$(gear) Open settings', 'workbench.action.openSettings', '@ext:feasible.feasible-paths'),
  command('$(output) Show the log', 'feasible.showOutput'),
  command('$(refresh) Restart the language server', 'feasible.restart'),
];

function section(label: string, choices: Choice[]): Choice[] {
  return choices.length > 0
    ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...choices]
    : [];
}

function command(label: string, name: string, ...values: unknown[]): Choice {
  return { label, run: () => vscode.commands.executeCommand(name, ...values) };
}

function choiceOfLimit({ message, location }: Limit): Choice {
  const file = vscode.workspace.asRelativePath(vscode.Uri.parse(location.uri));
  return {
    label: `$(warning) ${withoutIcons(withoutBackticks(message))}`,
    description: withoutIcons(`${file}:${location.range.start.line + 1}`),
    run: () => goTo(location),
  };
}

async function addIncludeFolder(): Promise<void> {
  const root = currentRoot();
  const folder = await pickPath(root, {
    title: 'The folder that has the headers',
    canSelectFolders: true,
    canSelectFiles: false,
  });
  if (folder === undefined) return;
  const flags = vscode.workspace.getConfiguration('feasible', root).get<string[]>('flags', []);
  await saveSetting(root, 'flags', [...flags, `-I${folder}`]);
}

async function chooseDatabase(): Promise<void> {
  const root = currentRoot();
  const options = { title: 'The compilation database', filters: { JSON: ['json'] } };
  const file = await pickPath(root, options);
  if (file !== undefined) await saveSetting(root, 'compileCommands', file);
}

type Root = vscode.WorkspaceFolder | undefined;

function currentRoot(): Root {
  return vscode.workspace.getWorkspaceFolder(requireEditor().document.uri);
}

/** Relative where it lies in the root, so that the setting can be shared. */
async function pickPath(
  root: Root,
  options: vscode.OpenDialogOptions,
): Promise<string | undefined> {
  const [picked] =
    (await vscode.window.showOpenDialog({ ...options, defaultUri: root?.uri })) ?? [];
  if (!picked) return undefined;
  const isInside = root && vscode.workspace.getWorkspaceFolder(picked) === root;
  return isInside ? vscode.workspace.asRelativePath(picked, false) : picked.fsPath;
}

/** For the file's own folder, or else as narrowly as the window allows. */
async function saveSetting(root: Root, name: string, value: unknown): Promise<void> {
  const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  const wider = vscode.workspace.workspaceFolders?.length ? Workspace : Global;
  const settings = vscode.workspace.getConfiguration('feasible', root);
  await settings.update(name, value, root ? WorkspaceFolder : wider);
}

import * as vscode from 'vscode';
import type { Limit } from '../../../shared/src/messages';
import { goTo } from '../editors';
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
  const folder = await pickPath({
    title: 'The folder that has the headers',
    canSelectFolders: true,
    canSelectFiles: false,
  });
  if (folder === undefined) return;
  const flags = vscode.workspace.getConfiguration('feasible').get<string[]>('flags', []);
  await saveSetting('flags', [...flags, `-I${folder}`]);
}

async function chooseDatabase(): Promise<void> {
  const file = await pickPath({ title: 'The compilation database', filters: { JSON: ['json'] } });
  if (file !== undefined) await saveSetting('compileCommands', file);
}

/** Relative where that is unambiguous, so that the setting can be shared. */
async function pickPath(options: vscode.OpenDialogOptions): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const picked = await vscode.window.showOpenDialog({ ...options, defaultUri: folders.at(0)?.uri });
  if (!picked) return undefined;
  return folders.length === 1 ? vscode.workspace.asRelativePath(picked[0]) : picked[0].fsPath;
}

async function saveSetting(name: string, value: unknown): Promise<void> {
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const target = vscode.workspace.workspaceFolders?.length ? Workspace : Global;
  await vscode.workspace.getConfiguration('feasible').update(name, value, target);
}

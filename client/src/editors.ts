/** Between VS Code's editors and the protocol's plain data. */
import * as vscode from 'vscode';
import type { DocumentLocation, DocumentParams, PositionParams } from '../../shared/src/messages';
import type { Position, Range } from '../../shared/src/views';
import { Refusal } from './commands';

/** VS Code takes `.h` files for C++. The server tells which of them are C. */
export const cDocuments = [
  { scheme: 'file', language: 'c' },
  { scheme: 'untitled', language: 'c' },
  { scheme: 'file', pattern: '**/*.h' },
];

export function isC(document: vscode.TextDocument): boolean {
  return vscode.languages.match(cDocuments, document) > 0;
}

export function activeEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && isC(editor.document) ? editor : undefined;
}

/** For a command. While a panel has the focus, the C file beside it counts. */
export function requireEditor(): vscode.TextEditor {
  const editor =
    activeEditor() ?? vscode.window.visibleTextEditors.find(({ document }) => isC(document));
  if (!editor) throw new Refusal('Open a C file first.');
  return editor;
}

export function editorsOf(uri: string): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(({ document }) => uriOf(document) === uri);
}

export function uriOf(document: vscode.TextDocument): string {
  return document.uri.toString();
}

export function paramsOf(document: vscode.TextDocument): DocumentParams {
  return { textDocument: { uri: uriOf(document) } };
}

export function cursorOf({ document, selection }: vscode.TextEditor): PositionParams {
  return { ...paramsOf(document), position: plainPosition(selection.active) };
}

export function plainPosition({ line, character }: vscode.Position): Position {
  return { line, character };
}

export function asPosition({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function asRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(asPosition(start), asPosition(end));
}

export function rangesIn(
  document: vscode.TextDocument,
  locations: readonly DocumentLocation[],
): vscode.Range[] {
  return locations.filter(({ uri }) => uri === uriOf(document)).map(({ range }) => asRange(range));
}

/** Puts the cursor at the start of a location, in the editor that already shows it if one does. */
export async function goTo({ uri, range }: DocumentLocation): Promise<vscode.TextEditor> {
  const shown = editorsOf(uri);
  const { viewColumn } =
    shown.find((one) => one === vscode.window.activeTextEditor) ?? shown[0] ?? {};
  const editor = await vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn });
  const start = asPosition(range.start);
  editor.selection = new vscode.Selection(start, start);
  editor.revealRange(asRange(range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  return editor;
}

import * as vscode from 'vscode';
import { Refusal } from '../commands';
import { asRange, cursorOf, requireEditor } from '../editors';
import type { Server } from '../server';

const refusals = {
  use: {
    elsewhere: 'Put the cursor on a variable that is read.',
    none: (name: string) => `No definition in this code reaches ${name} here.`,
  },
  definition: {
    elsewhere: 'Put the cursor on a variable that is written.',
    none: (name: string) => `No feasible path reads this value of ${name}.`,
  },
};

/** Peeks at the definitions that reach the use at the cursor, or at the uses of the definition there. */
export async function peek(server: Server, from: 'use' | 'definition'): Promise<void> {
  const editor = requireEditor();
  const position = editor.selection.active;
  const flow = await server.ask('feasible/flow', { ...cursorOf(editor), prefer: from });
  if (flow === undefined) return;
  if (flow?.kind !== from) throw new Refusal(refusals[from].elsewhere);
  const locations = [...flow.reaching, ...flow.possible].map(
    ({ uri, range }) => new vscode.Location(vscode.Uri.parse(uri), asRange(range)),
  );
  if (locations.length === 0) throw new Refusal(refusals[from].none(flow.name));
  const { uri } = editor.document;
  await vscode.commands.executeCommand(
    'editor.action.peekLocations',
    uri,
    position,
    locations,
    'peek',
  );
}

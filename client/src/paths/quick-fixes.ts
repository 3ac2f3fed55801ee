import * as vscode from 'vscode';
import type { DocumentLocation } from '../../../shared/src/messages';
import { asRange, cursorOf, goTo, requireEditor } from '../editors';
import type { Server } from '../server';
import { nearestSegment, requireSegments, type Highlight } from './highlight';
import { pathOf } from './segment-marks';
import type { Walk } from './walk';

/** Walks the highlighted path, or else that of the finding at the cursor, or the nearest infeasible one. */
export async function walkAtCursor(
  server: Server,
  walk: Walk,
  highlight: Highlight,
): Promise<void> {
  const cursor = cursorOf(requireEditor());
  const path = highlight.path() ?? (await server.ask('feasible/path', cursor));
  if (path) return walk.start(path);
  const found = await server.ask('feasible/segments', cursor);
  if (found === undefined) return;
  const { segments } = requireSegments(found);
  await walk.start(pathOf(segments[nearestSegment(segments, cursor.position.line)]));
}

/** After a suppression comment is inserted, typing replaces its placeholder. */
export async function selectReason(location: DocumentLocation): Promise<void> {
  const editor = await goTo(location);
  const { start, end } = asRange(location.range);
  editor.selection = new vscode.Selection(start, end);
}

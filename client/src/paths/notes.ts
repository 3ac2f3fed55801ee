import * as vscode from 'vscode';
import { color } from '../part';
import { withoutBackticks } from '../text';

export interface Note {
  readonly line: number;
  readonly text: string;
  /** A contributed colour. Without one the note is faint. */
  readonly color?: string;
}

/** Whole-line, so that a note stays at the end of its line while the user types there. */
export const noteStyle: vscode.DecorationRenderOptions = {
  isWholeLine: true,
  after: { margin: '0 0 0 3ch', fontStyle: 'italic' },
};

/** A line shows the first of its notes, and counts the others. */
export function notesAtLineEnds(notes: readonly Note[]): vscode.DecorationOptions[] {
  const byLine = new Map<number, Note[]>();
  for (const note of notes) {
    const known = byLine.get(note.line);
    if (!known) byLine.set(note.line, [note]);
    else if (!known.some(({ text }) => text === note.text)) known.push(note);
  }
  return [...byLine.values()].map(([first, ...others]) => {
    const more = others.length > 0 ? ` (+${others.length} more)` : '';
    const contentText = withoutBackticks(first.text) + more;
    return {
      range: new vscode.Range(first.line, 0, first.line, 0),
      renderOptions: { after: { contentText, color: color(first.color ?? 'noteForeground') } },
    };
  });
}

import * as vscode from 'vscode';
import { commandUri, type Path, type Segment } from '../../../shared/src/messages';
import type { SegmentMark } from '../../../shared/src/views';
import { asRange, uriOf } from '../editors';
import { color, Part } from '../part';
import { asMarkdown } from '../text';
import { notesAtLineEnds, noteStyle, type Note } from './notes';

/** With more paths than this their reasons would bury the chosen one's, so the others are numbered. */
const maxSegmentsWithReasons = 4;

/** Draws one segment in full, and of the function's others only the blocked ends. */
export class SegmentMarks extends Part {
  private readonly start = this.mark('pathStart', '1px', 'solid');
  private readonly way = this.decoration({
    isWholeLine: true,
    backgroundColor: color('pathBackground'),
    borderWidth: '0 0 0 3px',
    borderStyle: 'dotted',
    borderColor: color('pathStart'),
  });
  private readonly end = this.mark('pathBlocked', '2px', 'dashed');
  private readonly otherEnds = this.mark('noteForeground', '0 0 1px 0', 'dashed');
  private readonly notes = this.decoration(noteStyle);

  draw(editor: vscode.TextEditor, segments: readonly Segment[], chosen: number): void {
    const full = segments.slice(chosen, chosen + 1);
    const starts = full.flatMap((segment) => segment.starts.map(({ range }) => asRange(range)));
    const ends = segments.map(explainedEnd);
    const notes = full.flatMap(() => notesOf(segments, chosen, uriOf(editor.document)));
    editor.setDecorations(this.start, starts);
    editor.setDecorations(this.way, full.flatMap(linesOf));
    editor.setDecorations(this.end, ends.slice(chosen, chosen + 1));
    editor.setDecorations(this.otherEnds, ends.toSpliced(chosen, 1));
    editor.setDecorations(this.notes, notesAtLineEnds(notes));
  }

  private mark(
    colorName: string,
    borderWidth: string,
    borderStyle: string,
  ): vscode.TextEditorDecorationType {
    return this.decoration({
      borderWidth,
      borderStyle,
      borderRadius: '3px',
      borderColor: color(colorName),
      overviewRulerColor: color(colorName),
      overviewRulerLane: vscode.OverviewRulerLane.Left,
    });
  }
}

export function pathOf({ reason, steps }: Segment): Path {
  return { title: reason, steps };
}

/** One range on each line, because the backgrounds of two would add up. */
function linesOf({ starts, way, end }: Segment): vscode.Range[] {
  const ranges = [...starts.map(({ range }) => range), ...way, end.range];
  return [...new Map(ranges.map((range) => [range.start.line, asRange(range)])).values()];
}

/** The note at the end of the line is short, and may be off the screen. A hover has the whole reason. */
function explainedEnd(segment: Segment, index: number): vscode.DecorationOptions {
  const walk = `[Walk this path](${commandUri('feasible.walkPath', pathOf(segment))})`;
  const hoverMessage = new vscode.MarkdownString(
    `**Infeasible path ${index + 1}:** ${asMarkdown(segment.reason)}. ${walk}`,
  );
  hoverMessage.isTrusted = { enabledCommands: ['feasible.walkPath'] };
  return { range: asRange(segment.end.range), hoverMessage };
}

/** The chosen segment's notes come first, so that they are the ones to show. */
function notesOf(segments: readonly Segment[], chosen: number, uri: string): Note[] {
  const label = (index: number): string => (segments.length > 1 ? `path ${index + 1}: ` : '');
  const noteAt = ({ range }: Pick<SegmentMark, 'range'>, text: string): Note => ({
    line: range.end.line,
    text,
  });
  const { starts, steps } = segments[chosen];
  const ends = segments.map(({ end, summary }, index) => {
    const isTold = index === chosen || segments.length <= maxSegmentsWithReasons;
    return noteAt(end, isTold ? `✕ ${label(index)}${summary}` : `✕ path ${index + 1}`);
  });
  const own = starts.map((start) => noteAt(start, `▶ ${label(chosen)}${start.message}`));
  // A segment starts as late as it can, so what it rests on may lie before its start.
  for (const { role, location, message } of steps) {
    const note = noteAt(location, `${label(chosen)}${message}`);
    const isNew = ![ends[chosen], ...own].some(({ line }) => line === note.line);
    if (role === 'cause' && location.uri === uri && isNew) own.push(note);
  }
  return [
    { ...ends[chosen], color: 'pathBlocked' },
    ...own.map((note) => ({ ...note, color: 'pathStart' })),
    ...ends,
  ];
}

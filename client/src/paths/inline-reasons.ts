import * as vscode from 'vscode';
import { activeEditor, cursorOf } from '../editors';
import { isEnabled, Part } from '../part';
import { LatestQuestion, type Server } from '../server';
import type { Highlight } from './highlight';
import { notesAtLineEnds, noteStyle, type Note } from './notes';

/** For those who want them unasked: the faint reasons at the blocked tests of the function at the cursor. */
export class InlineReasons extends Part {
  private readonly question: LatestQuestion;
  private readonly style = this.decoration(noteStyle);
  /** The function whose reasons are on the screen. */
  private drawn: string | undefined;

  constructor(
    server: Server,
    private readonly highlight: Highlight,
  ) {
    super();
    this.question = new LatestQuestion(server);
    this.followCursor(() => void this.update(), server.onResults, highlight.onChange);
  }

  private async update(): Promise<void> {
    const editor = activeEditor();
    if (!editor || !isEnabled('inlineReasons') || this.highlight.isActive) {
      this.question.cancel();
      return this.draw(undefined, []);
    }
    const found = await this.question.ask('feasible/segments', cursorOf(editor));
    if (found === undefined || (found?.paused && found.name === this.drawn)) return;
    this.drawn = found?.name;
    const notes = found?.segments.map(({ end, summary }) => ({
      line: end.range.end.line,
      text: summary,
    }));
    this.draw(editor, notes ?? []);
  }

  private draw(active: vscode.TextEditor | undefined, notes: Note[]): void {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.style, editor === active ? notesAtLineEnds(notes) : []);
    }
  }
}

import * as vscode from 'vscode';
import type { Flow } from '../../../shared/src/messages';
import { activeEditor, cursorOf, rangesIn } from '../editors';
import { color, isEnabled, Part } from '../part';
import type { Walk } from '../paths/walk';
import { LatestQuestion, type Server } from '../server';

/** With the cursor on a use, outlines the definitions that reach it and strikes out the others. */
export class CursorFlow extends Part {
  private readonly question: LatestQuestion;
  private readonly styles = {
    reaching: this.outline('solid'),
    possible: this.outline('dashed'),
    ruledOut: this.decoration({
      textDecoration: 'line-through',
      color: color('ruledOutForeground'),
    }),
  };

  constructor(
    server: Server,
    private readonly walk: Walk,
  ) {
    super();
    this.question = new LatestQuestion(server);
    this.followCursor(() => void this.update(), server.onResults, walk.onChange);
  }

  private async update(): Promise<void> {
    const editor = activeEditor();
    if (!editor?.selection.isSingleLine || !isEnabled('cursor') || this.walk.isActive) {
      this.question.cancel();
      return this.draw(null);
    }
    const flow = await this.question.ask('feasible/flow', { ...cursorOf(editor), prefer: 'use' });
    if (flow !== undefined) this.draw(flow?.kind === 'use' ? flow : null);
  }

  private draw(flow: Flow | null): void {
    for (const editor of vscode.window.visibleTextEditors) {
      for (const kind of ['reaching', 'possible', 'ruledOut'] as const) {
        editor.setDecorations(this.styles[kind], rangesIn(editor.document, flow?.[kind] ?? []));
      }
    }
  }

  private outline(outlineStyle: string): vscode.TextEditorDecorationType {
    return this.decoration({
      borderStyle: outlineStyle,
      borderWidth: '1px',
      borderRadius: '3px',
      borderColor: color('reachingBorder'),
      overviewRulerColor: color('reachingBorder'),
      overviewRulerLane: vscode.OverviewRulerLane.Center,
    });
  }
}

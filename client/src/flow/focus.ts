import * as vscode from 'vscode';
import type { Slice, SliceParams } from '../../../shared/src/messages';
import { Refusal } from '../commands';
import { cursorOf, isC, paramsOf, plainPosition, rangesIn, requireEditor } from '../editors';
import { ModeItem } from '../mode-item';
import { color, Part } from '../part';
import { LatestQuestion, type Server } from '../server';
import { counted, offsetAfter, withoutIcons } from '../text';

/** The variable that the slice is of. It stays put while the cursor moves, and moves with edits. */
interface Criterion {
  readonly document: vscode.TextDocument;
  readonly direction: SliceParams['direction'];
  offset: number;
  slice: Slice;
}

/** Focus mode: fades every line outside a slice. */
export class Focus extends Part {
  private criterion: Criterion | undefined;
  private readonly question: LatestQuestion;
  private readonly item = this.own(new ModeItem('focusing', 'Focus', 'feasible.leaveFocus'));
  private readonly faded = this.decoration({ opacity: '0.3' });
  private readonly kept = this.decoration({
    isWholeLine: true,
    borderWidth: '0 0 0 2px',
    borderStyle: 'solid',
    borderColor: color('reachingBorder'),
    overviewRulerColor: color('reachingBorder'),
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  });
  private readonly variable = this.decoration({
    textDecoration: 'underline double',
    fontWeight: 'bold',
  });

  constructor(private readonly server: Server) {
    super();
    this.question = new LatestQuestion(server);
    const { window, workspace } = vscode;
    this.own(server.onResults(() => void this.update()));
    this.own(window.onDidChangeVisibleTextEditors(() => void this.update()));
    this.own(
      workspace.onDidCloseTextDocument(
        (closed) => closed === this.criterion?.document && this.stop(),
      ),
    );
    this.own(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (this.criterion?.document !== document) return;
        this.criterion.offset = offsetAfter(this.criterion.offset, contentChanges);
      }),
    );
  }

  get isActive(): boolean {
    return this.criterion !== undefined;
  }

  /** Asking for the slice that is shown, or for none, ends the mode. */
  async toggle(direction: Criterion['direction']): Promise<void> {
    const editor = requireEditor();
    const { document, selection } = editor;
    const word = document.getWordRangeAtPosition(selection.active);
    const offset = document.offsetAt(word?.start ?? selection.active);
    const old = this.criterion;
    if (old?.document === document && old.offset === offset && old.direction === direction) {
      return this.stop();
    }
    const slice = await this.server.ask('feasible/slice', { ...cursorOf(editor), direction });
    if (slice === undefined) return;
    if (slice === null && old) return this.stop();
    if (slice === null) throw new Refusal('Put the cursor on a variable in a function.');
    this.question.cancel();
    this.criterion = { document, direction, offset, slice };
    this.draw();
  }

  stop(): void {
    this.criterion = undefined;
    this.question.cancel();
    this.draw();
  }

  private async update(): Promise<void> {
    const { criterion } = this;
    if (!criterion) return;
    const { document, offset, direction } = criterion;
    const position = plainPosition(document.positionAt(offset));
    const slice = await this.question.ask('feasible/slice', {
      ...paramsOf(document),
      position,
      direction,
    });
    if (slice) {
      criterion.slice = slice;
      this.draw();
    } else if (slice === null) {
      // Half-typed code has no slice. The last one stays until there is one again.
      this.item.show(
        '$(eye) Focus paused',
        'The variable is gone, or its function has a syntax error.',
      );
    }
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      if (isC(editor.document)) this.drawIn(editor);
    }
    if (!this.criterion) return this.item.hide();
    const { direction, slice } = this.criterion;
    const name = withoutIcons(slice.name);
    const subject = direction === 'backward' ? `what affects ${name}` : `what ${name} affects`;
    const spared =
      slice.linesRuledOut > 0 ? ` (${counted(slice.linesRuledOut, 'line')} ruled out)` : '';
    this.item.show(
      `$(eye) Focus: ${subject}${spared}`,
      'Click, or press Escape, to show everything.',
    );
  }

  private drawIn(editor: vscode.TextEditor): void {
    const { document } = editor;
    const { criterion } = this;
    const kept = rangesIn(document, criterion?.slice.locations ?? []);
    const word =
      criterion?.document === document &&
      document.getWordRangeAtPosition(document.positionAt(criterion.offset));
    if (word) kept.push(word);
    editor.setDecorations(this.kept, kept);
    editor.setDecorations(this.faded, kept.length > 0 ? linesOutside(kept, document) : []);
    editor.setDecorations(this.variable, word ? [word] : []);
  }
}

function linesOutside(ranges: vscode.Range[], document: vscode.TextDocument): vscode.Range[] {
  const gaps: vscode.Range[] = [];
  let from = 0;
  const fadeUpTo = (line: number): void => {
    const last = Math.min(line, document.lineCount) - 1;
    if (from <= last)
      gaps.push(new vscode.Range(new vscode.Position(from, 0), document.lineAt(last).range.end));
  };
  for (const { start, end } of ranges.toSorted((a, b) => a.start.line - b.start.line)) {
    fadeUpTo(start.line);
    from = Math.max(from, end.line + 1);
  }
  fadeUpTo(document.lineCount);
  return gaps;
}

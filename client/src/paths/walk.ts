import * as vscode from 'vscode';
import type { Path, Step } from '../../../shared/src/messages';
import { asRange, goTo, uriOf } from '../editors';
import { ModeItem } from '../mode-item';
import { color, Part } from '../part';
import { withoutBackticks, withoutIcons } from '../text';
import { notesAtLineEnds, noteStyle, type Note } from './notes';

interface NumberedStep extends Step {
  readonly number: number;
}

/** Walks one path: its steps are numbered in the source, and keys go from one to the next. */
export class Walk extends Part {
  private path: Path | undefined;
  private index = 0;
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  /** Fires when a walk starts or ends. */
  readonly onChange = this.changed.event;
  private readonly item = this.own(new ModeItem('walking', 'Path', 'feasible.next'));
  private readonly numbers = this.decoration({
    before: { margin: '0 0.5ch 0 0', fontWeight: 'bold', border: '1px solid' },
  });
  private readonly currentLine = this.decoration({
    isWholeLine: true,
    backgroundColor: color('pathBackground'),
    borderWidth: '0 0 0 3px',
    borderStyle: 'solid',
    borderColor: color('pathStart'),
    overviewRulerColor: color('pathStart'),
  });
  private readonly notes = this.decoration(noteStyle);

  constructor() {
    super();
    this.own(vscode.window.onDidChangeVisibleTextEditors(() => this.draw()));
    this.own(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        // The path is one through the code as it was.
        const isOnPath = this.path?.steps.some(({ location }) => location.uri === uriOf(document));
        if (isOnPath && contentChanges.length > 0) this.stop();
      }),
    );
  }

  get isActive(): boolean {
    return this.path !== undefined;
  }

  async start(path: Path): Promise<void> {
    if (path.steps.length === 0) return;
    this.path = path;
    this.index = 0;
    this.changed.fire();
    // The hover whose link was clicked would cover the steps.
    await vscode.commands.executeCommand('editor.action.hideHover');
    await this.move(0);
  }

  async move(by: number): Promise<void> {
    if (!this.path) return;
    const { steps } = this.path;
    this.index = (this.index + by + steps.length) % steps.length;
    this.draw();
    await goTo(steps[this.index].location);
  }

  stop(): void {
    if (!this.path) return;
    this.path = undefined;
    this.draw();
    this.changed.fire();
  }

  private draw(): void {
    const steps = this.path?.steps.map((step, index) => ({ ...step, number: index + 1 })) ?? [];
    for (const editor of vscode.window.visibleTextEditors) {
      this.drawIn(
        editor,
        steps.filter(({ location }) => location.uri === uriOf(editor.document)),
      );
    }
    if (!this.path) return this.item.hide();
    const message = withoutIcons(withoutBackticks(steps[this.index].message));
    this.item.show(
      `$(debug-step-over) Step ${this.index + 1} of ${steps.length}: ${message}`,
      `${withoutBackticks(this.path.title)}\nClick, or press Alt+], for the next step. Escape ends the walk.`,
    );
  }

  private drawIn(editor: vscode.TextEditor, steps: NumberedStep[]): void {
    const isCurrent = ({ number }: NumberedStep): boolean => number === this.index + 1;
    const current = steps.filter(isCurrent);
    const notes = [...current, ...steps].map((step) => noteOf(step, isCurrent(step)));
    editor.setDecorations(
      this.numbers,
      byPosition(steps).map((here) => badgeOf(here, here.some(isCurrent))),
    );
    editor.setDecorations(
      this.currentLine,
      current.map(({ location }) => asRange(location.range)),
    );
    editor.setDecorations(this.notes, notesAtLineEnds(notes));
  }
}

function colorOf({ role }: Step): string {
  return role === 'blocked' || role === 'end' ? 'pathBlocked' : 'pathStart';
}

/** VS Code would put the badges of one position in any order, so they are made one. */
function byPosition(steps: readonly NumberedStep[]): NumberedStep[][] {
  const groups = new Map<string, NumberedStep[]>();
  for (const step of steps) {
    const { line, character } = step.location.range.start;
    const key = `${line}:${character}`;
    groups.set(key, [...(groups.get(key) ?? []), step]);
  }
  return [...groups.values()];
}

function badgeOf(steps: readonly NumberedStep[], isCurrent: boolean): vscode.DecorationOptions {
  const step = steps[steps.length - 1];
  const numbers = steps.map(({ number }) => number).join(',');
  const own = color(colorOf(step));
  const colors = isCurrent
    ? { backgroundColor: own, color: new vscode.ThemeColor('editor.background') }
    : { color: own };
  const { start } = asRange(step.location.range);
  return {
    range: new vscode.Range(start, start),
    renderOptions: { before: { contentText: `\u2009${numbers}\u2009`, ...colors } },
  };
}

function noteOf(step: NumberedStep, isCurrent: boolean): Note {
  return {
    line: step.location.range.start.line,
    text: `${step.number}. ${step.role === 'blocked' ? '✕ ' : ''}${step.message}`,
    color: isCurrent ? colorOf(step) : undefined,
  };
}

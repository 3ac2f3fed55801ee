import * as vscode from 'vscode';
import type {
  FunctionParams,
  FunctionSegments,
  Path,
  PositionParams,
  Segment,
} from '../../../shared/src/messages';
import { Refusal } from '../commands';
import { asRange, cursorOf, editorsOf, goTo, requireEditor, uriOf } from '../editors';
import { ModeItem } from '../mode-item';
import { Part } from '../part';
import { LatestQuestion, type Server } from '../server';
import { withoutBackticks } from '../text';
import { pathOf, SegmentMarks } from './segment-marks';
import type { Walk } from './walk';

interface Shown {
  readonly uri: string;
  found: FunctionSegments;
  /** The segment that is drawn in full. */
  index: number;
}

/** Draws the infeasible paths of one function in the source. */
export class Highlight extends Part {
  private shown: Shown | undefined;
  private readonly question: LatestQuestion;
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onChange = this.changed.event;
  private readonly item = this.own(
    new ModeItem('highlighting', 'Infeasible Paths', 'feasible.next'),
  );
  private readonly marks = this.own(new SegmentMarks());

  constructor(
    private readonly server: Server,
    private readonly walk: Walk,
  ) {
    super();
    this.question = new LatestQuestion(server);
    const { window, workspace } = vscode;
    this.own(server.onResults(({ uri }) => uri === this.shown?.uri && this.update()));
    this.own(window.onDidChangeVisibleTextEditors(() => this.update()));
    this.own(window.onDidChangeTextEditorSelection((event) => this.followClick(event)));
    this.own(
      workspace.onDidCloseTextDocument(
        (closed) => uriOf(closed) === this.shown?.uri && this.stop(),
      ),
    );
    this.own(walk.onChange(() => (walk.isActive ? this.draw() : this.update())));
  }

  get isActive(): boolean {
    return this.shown !== undefined;
  }

  /** The index of the chosen segment, if this is the function that is highlighted. */
  indexIn(uri: string, name: string): number | undefined {
    return this.shown?.uri === uri && this.shown.found.name === name ? this.shown.index : undefined;
  }

  async toggle(target: PositionParams = cursorOf(requireEditor())): Promise<void> {
    const { uri } = target.textDocument;
    const found = await this.server.ask('feasible/segments', target);
    if (found === undefined) return;
    if (this.isActive && (!found || this.indexIn(uri, found.name) !== undefined))
      return this.stop();
    const segments = requireSegments(found);
    const index = nearestSegment(segments.segments, target.position.line);
    this.choose({ uri, found: segments, index });
    const end = asRange(segments.segments[index].end.range);
    editorsOf(uri)[0]?.revealRange(end, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  async show(target: FunctionParams, index: number): Promise<void> {
    const answer = await this.server.ask('feasible/segments', target);
    if (answer === undefined) return;
    const found = requireSegments(answer);
    const last = found.segments.length - 1;
    this.choose({ uri: target.textDocument.uri, found, index: Math.min(index, last) });
    await this.move(0);
  }

  async move(by: number): Promise<void> {
    const { shown } = this;
    const count = shown?.found.segments.length;
    if (!shown || !count) return;
    this.choose({ ...shown, index: (shown.index + by + count) % count });
    const { line } = shown.found.segments[(shown.index + by + count) % count].end.range.start;
    // At the margin the cursor is on no variable, whose own marks would mix with these.
    const margin = { line, character: 0 };
    await goTo({ uri: shown.uri, range: { start: margin, end: margin } });
  }

  stop(): void {
    this.choose(undefined);
  }

  /** The chosen segment, as a path to walk. */
  path(): Path | undefined {
    const segment = this.shown?.found.segments[this.shown.index];
    return segment && pathOf(segment);
  }

  private choose(shown: Shown | undefined): void {
    this.question.cancel();
    this.shown = shown;
    this.walk.stop();
    this.draw();
    this.changed.fire();
  }

  private async update(): Promise<void> {
    const { shown } = this;
    if (!shown) return;
    const params = { textDocument: { uri: shown.uri }, function: shown.found.name };
    const found = await this.question.ask('feasible/segments', params);
    if (found === undefined) return;
    shown.found = found ?? { ...shown.found, segments: [] };
    const count = shown.found.segments.length;
    if (count > 0) shown.index = Math.min(shown.index, count - 1);
    // While the function is half typed its marks stay, and VS Code moves them with the text.
    if (found?.paused) this.describe();
    else this.draw();
  }

  private followClick({ kind, textEditor }: vscode.TextEditorSelectionChangeEvent): void {
    const { shown } = this;
    if (kind !== vscode.TextEditorSelectionChangeKind.Mouse || this.walk.isActive) return;
    if (shown?.uri !== uriOf(textEditor.document)) return;
    const isClicked = ({ end }: Segment): boolean =>
      asRange(end.range).contains(textEditor.selection.active);
    const { segments } = shown.found;
    const index = segments.findIndex(isClicked);
    if (index >= 0 && !isClicked(segments[shown.index])) this.choose({ ...shown, index });
  }

  private draw(): void {
    const { shown } = this;
    for (const editor of vscode.window.visibleTextEditors) {
      const isDrawn = shown?.uri === uriOf(editor.document) && !this.walk.isActive;
      this.marks.draw(editor, isDrawn ? shown.found.segments : [], shown?.index ?? 0);
    }
    this.describe();
  }

  private describe(): void {
    if (!this.shown) return this.item.hide();
    const { found, index } = this.shown;
    const segment = found.segments.at(index);
    if (found.paused) {
      return this.item.show(
        `$(debug-pause) Infeasible paths in ${found.name} paused`,
        found.paused,
      );
    }
    if (!segment)
      return this.item.show(`No infeasible paths in ${found.name}`, 'Press Escape to leave.');
    this.item.show(
      `$(circle-slash) Infeasible path ${index + 1} of ${found.segments.length} in ${found.name}`,
      `${withoutBackticks(segment.reason)}\nClick, or press Alt+], for the next one. Escape hides them.`,
    );
  }
}

export function requireSegments(found: FunctionSegments | null): FunctionSegments {
  if (!found) throw new Refusal('Put the cursor in a function.');
  if (found.paused) throw new Refusal(`${found.name} cannot be analyzed. ${found.paused}`);
  if (found.segments.length === 0)
    throw new Refusal(`No infeasible paths were found in ${found.name}.`);
  return found;
}

/** The first that ends on or after a line, or else the last. */
export function nearestSegment(segments: readonly Segment[], line: number): number {
  const index = segments.findIndex(({ end }) => end.range.end.line >= line);
  return index >= 0 ? index : segments.length - 1;
}

import { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FunctionName, FunctionParams } from '../../../../shared/src/messages';
import type { Position, Range } from '../../../../shared/src/views';
import { carryLines } from '../../features/positions';
import { isReadable } from '../../workspace/files/files';
import type { DefinedFunction, TranslationUnit } from '../../workspace/unit';
import type { Change, DocumentText } from './messages';
import type { Project } from './project';

/** Above this many characters, a file's results come in parts and its lenses when they are seen. */
const largeDocumentLength = 200_000;

/** Above this many, a new alarm is sent before the results for the rest of the file. */
const longDocumentLength = 10_000;

/** A document that the editor has open, and the part of it that is being worked on. */
export class OpenDocument {
  readonly id: number;
  readonly path: string;
  readonly text: TextDocument;
  /** Undefined unless the editor tells. */
  visible: readonly Range[] | undefined;
  private lastEdit: Position | undefined;
  private workedOn: Range | undefined;

  constructor(
    readonly project: Project,
    { id, uri, languageId, version, text }: DocumentText,
  ) {
    this.id = id;
    this.path = project.uris.add(uri);
    this.text = TextDocument.create(uri, languageId, version, text);
    project.workspace.open(this.path, text);
  }

  get uri(): string {
    return this.text.uri;
  }

  get isLarge(): boolean {
    return this.text.getText().length > largeDocumentLength;
  }

  get isLong(): boolean {
    return this.text.getText().length > longDocumentLength;
  }

  /** Where the latest change began, if the editor tells. */
  get editedOffset(): number | undefined {
    return this.lastEdit && this.text.offsetAt(this.lastEdit);
  }

  change({ changes, version }: Change): void {
    TextDocument.update(this.text, changes, version);
    const last = changes.at(-1);
    if (last && TextDocumentContentChangeEvent.isIncremental(last))
      this.lastEdit = last.range.start;
    const { files, workspace } = this.project;
    const before = files.read(this.path);
    workspace.open(this.path, this.text.getText());
    const after = files.read(this.path);
    if (isReadable(before) && isReadable(after)) carryLines(before, after);
  }

  close(): void {
    this.project.workspace.close(this.path);
    this.project.uris.remove(this.path);
  }

  /** Editors take every `.h` file for C++. One that no C file includes may well be, and is left alone. */
  unit(): TranslationUnit | undefined {
    const { configurations, workspace } = this.project;
    this.workedOn = undefined;
    const isCpp = this.text.languageId === 'cpp' && !this.path.endsWith('.c');
    return isCpp && !configurations.of(this.path).includer ? undefined : workspace.unit(this.path);
  }

  function(params: FunctionParams): DefinedFunction | undefined {
    const unit = this.unit();
    const found =
      'function' in params
        ? unit?.functions.find(({ name }) => name === params.function)
        : unit?.functionAt(this.text.offsetAt(params.position));
    if (found) this.workOn(found);
    return found;
  }

  workOn(defined: DefinedFunction): void {
    this.workedOn = this.rangeOf(defined);
  }

  /** Whether a request at this position needs the very work that is being done. */
  isWorkingOn(position: Position | undefined): boolean {
    if (!this.workedOn) return true;
    const { start, end } = this.workedOn;
    return position !== undefined && start.line <= position.line && position.line <= end.line;
  }

  /** The offsets that the user is looking at, the last edit first. With no hint, the file's top. */
  attention(): { start: number; end: number }[] {
    const top = { start: { line: 0, character: 0 }, end: { line: 100, character: 0 } };
    const edited = this.lastEdit ? [{ start: this.lastEdit, end: this.lastEdit }] : [];
    return [...edited, ...(this.visible ?? (this.lastEdit ? [] : [top]))].map(({ start, end }) => ({
      start: this.text.offsetAt(start),
      end: this.text.offsetAt(end),
    }));
  }

  describe(defined: DefinedFunction): FunctionName {
    return {
      name: defined.name,
      range: this.rangeOf(defined),
      nameRange: this.rangeOf(defined.nameToken),
    };
  }

  private rangeOf({ start, end }: { start: number; end: number }): Range {
    return { start: this.text.positionAt(start), end: this.text.positionAt(end) };
  }
}

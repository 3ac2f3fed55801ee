import {
  maxIncludeDepth,
  maxIncludes,
  maxNotices,
  maxUnitMacroSteps,
  maxUnitTokens,
} from '../budgets';
import { isIncludedOnce, markIncludedOnce, weakNames } from './directives/pragmas';
import { isConfigurationHeader } from './directives/unconfigured';
import type { Document } from './document';
import { HeaderSearch, type Includer } from './header-search';
import type { FileHost, PreprocessOptions } from './inputs';
import { defineBuiltIns } from './macros/built-in-macros';
import type { MacroTable } from './macros/macro-table';
import type { Notice } from './notice';
import type { Answer, Ending, Piece, Question, TokenRun } from './piece';
import { PieceReader } from './piece-reader';
import { gapToken, type Stretch } from './text/lexeme';
import type { SourceFile } from './token';

export interface Preprocessed {
  /** All tokens, in order. A run that nothing changed is the same object as last time. */
  readonly runs: readonly TokenRun[];
  readonly notices: readonly Notice[];
  /** Every file that came from the host. */
  readonly files: ReadonlySet<SourceFile>;
  /** The body of each macro that the compiler or the command line defines. */
  readonly predefined: ReadonlyMap<string, string>;
  /** The names in `#pragma weak`. */
  readonly weakNames: readonly string[];
}

export interface Shared {
  readonly table: MacroTable;
  readonly host: FileHost;
  readonly options: PreprocessOptions;
  readonly documentOf: (file: SourceFile) => Document;
  readonly checkCancelled: (() => void) | undefined;
}

/** A file on the stack of includes. */
interface Frame extends Includer {
  readonly document: Document;
  offset: number;
  conditionals: number;
  /** As `__LINE__` and `__FILE__` give them, which `#line` may change. */
  line: number;
  fileName: string;
  /** The directive that brought it in, and how many runs there were before it. */
  readonly site: Stretch | undefined;
  readonly firstRun: number;
}

type Include = Extract<Ending, { kind: 'include' }>;

/** Goes through one translation unit piece by piece, replaying what it can and reading the rest. */
export class UnitReader {
  private readonly search: HeaderSearch;
  private readonly frames: Frame[] = [];
  private readonly runs: TokenRun[] = [];
  private readonly notices = new Map<string, Notice>();
  private readonly files = new Set<SourceFile>();
  private braces = 0;
  private tokens = 0;
  private steps = 0;
  private includes = 0;
  private missingConfiguration: string | undefined;
  /** Once the depth limit has been met, no file is entered from within itself again. */
  private refusesCycles = false;

  constructor(
    private readonly shared: Shared,
    private readonly main: SourceFile,
  ) {
    this.search = new HeaderSearch(shared.options, shared.host);
  }

  read(): Preprocessed {
    const { table, options } = this.shared;
    table.clear();
    defineBuiltIns(table, options.predefined.includes('#define __clang__'));
    this.enter({ path: '<command line>', text: options.predefined });
    this.readDownTo(0);
    const predefined = table.sources();

    const start = { anchor: { document: this.enter(this.main), offset: 0 }, from: 0, to: 0 };
    for (const name of options.macroIncludes) this.force(name, start);
    this.runs.length = 0;
    for (const name of options.forcedIncludes) this.force(name, start);
    this.readDownTo(0);

    const { runs, files } = this;
    const notices = [...this.notices.values()];
    return { runs, notices, files, predefined, weakNames: weakNames(table) };
  }

  private force(name: string, site: Stretch): void {
    const header = { name, angled: false, next: false };
    if (this.frames.length > 0) this.include({ kind: 'include', header, site, once: false });
    this.readDownTo(1);
  }

  private readDownTo(depth: number): void {
    while (this.frames.length > depth) {
      const frame = this.frame;
      if (frame.offset >= frame.document.text.length) this.leave(frame);
      else this.advance(frame, this.replayPiece(frame) ?? this.readPiece(frame));
    }
  }

  private replayPiece({ document, offset, conditionals }: Frame): Piece | undefined {
    const { table } = this.shared;
    for (const piece of document.piecesAt(offset)) {
      const fits =
        piece.conditionalsBefore === conditionals &&
        this.isWithinBudget(piece) &&
        table.agreesWith(piece.macros) &&
        piece.answers.every(({ question, value }) => this.answer(question) === value);
      if (!fits) continue;
      table.replay(piece.macros);
      return piece;
    }
    return undefined;
  }

  private readPiece({ document, offset, conditionals }: Frame): Piece {
    const { table, options, checkCancelled } = this.shared;
    checkCancelled?.();
    const piece = new PieceReader(table, {
      document,
      offset,
      conditionals,
      earlierSteps: this.steps,
      hidesLineArguments: options.hidesLineArguments ?? false,
      answer: (question) => this.answer(question),
    }).read();
    if (this.isWithinBudget(piece)) document.add(piece);
    return piece;
  }

  /** Past the budget, a piece depends on how much was left for it, and so cannot be replayed. */
  private isWithinBudget({ steps, tokens }: Piece): boolean {
    return (
      (steps === 0 || this.steps + steps <= maxUnitMacroSteps) && tokens.length <= maxUnitTokens
    );
  }

  private advance(frame: Frame, piece: Piece): void {
    frame.offset += piece.length;
    frame.line += piece.lines;
    frame.conditionals = piece.conditionalsAfter;
    this.steps += piece.steps;
    this.tokens += piece.tokens.length;
    if (this.tokens > maxUnitTokens) return this.stopAt(piece);

    this.braces = Math.max(0, this.braces + piece.braces);
    if (piece.tokens.length > 0) this.runs.push(piece);
    for (const { kind, message, site } of piece.notices) this.report(kind, message, site);
    const { ending } = piece;
    if (ending?.kind === 'include') {
      this.include(ending);
    } else if (ending?.kind === 'line') {
      frame.line = ending.line;
      frame.fileName = ending.fileName ?? frame.fileName;
    }
  }

  private include({ header, site, once }: Include): void {
    const { table } = this.shared;
    const found = this.search.findOrDiscover(header, this.frame);
    if (!found) {
      if (isConfigurationHeader(header.name)) this.missingConfiguration ??= header.name;
      const message = `Cannot find the header ${header.name}.`;
      return this.leaveOut('missing-header', message, site, header.name);
    }
    if ('problem' in found.file) return this.leaveOut('unreadable', found.file.problem, site);

    const identity = this.search.identity(found.path);
    if (isIncludedOnce(table, identity)) return;
    if (once) {
      table.startRecording();
      markIncludedOnce(table, identity);
    }
    if (++this.includes > maxIncludes) {
      return this.leaveOut('limit', `More than ${maxIncludes} headers are included.`, site);
    }
    if (this.frames.length >= maxIncludeDepth) return this.breakCycle(site);
    if (this.refusesCycles && this.frames.some(({ path }) => path === found.path)) {
      return this.leaveOut('limit', cycleMessage(found.path), site);
    }
    this.enter(found.file, found.nextFolder, site);
  }

  /** Takes back all that came after a file was first entered from within itself. */
  private breakCycle(site: Stretch): void {
    const paths = this.frames.map(({ path }) => path);
    const repeat = this.frames.find(({ path }, index) => paths.indexOf(path) < index);
    if (!repeat?.site) {
      return this.leaveOut('limit', `Includes are nested more than ${maxIncludeDepth} deep.`, site);
    }
    this.refusesCycles = true;
    this.frames.length = this.frames.indexOf(repeat);
    for (const run of this.runs.splice(repeat.firstRun)) this.tokens -= run.tokens.length;
    this.leaveOut('limit', cycleMessage(repeat.path), repeat.site);
  }

  /** Inside braces, a header holds statements or members, without which the rest is not whole. */
  private leaveOut(kind: Notice['kind'], message: string, site: Stretch, header?: string): void {
    this.report(kind, message, site, header);
    if (this.braces > 0) this.runs.push({ tokens: [gapToken(site)], braces: 0 });
  }

  private stopAt({ anchor }: Piece): void {
    const message = `The file has more than ${maxUnitTokens} tokens. The rest was left out.`;
    this.leaveOut('limit', message, { anchor, from: 0, to: 0 });
    this.frames.length = 0;
  }

  private enter(file: SourceFile, nextFolder?: number, site?: Stretch): Document {
    const { path } = file;
    const document = this.shared.documentOf(file);
    if (!path.startsWith('<')) this.files.add(file);
    this.frames.push({
      path,
      nextFolder,
      document,
      offset: 0,
      conditionals: 0,
      line: 1,
      fileName: path,
      site,
      firstRun: this.runs.length,
    });
    return document;
  }

  private leave({ document, conditionals }: Frame): void {
    this.frames.pop();
    if (conditionals === 0) return;
    const end = { anchor: { document, offset: document.text.trimEnd().length }, from: 0, to: 0 };
    this.report('invalid', 'The file ends with an `#if` that has no `#endif`.', end);
  }

  private answer(question: Question): Answer['value'] {
    const { frame, search } = this;
    switch (question.kind) {
      case 'line':
        return frame.line;
      case 'file name':
        return frame.fileName;
      case 'main file name':
        return this.main.path;
      case 'include level':
        return this.frames.length - 1;
      case 'identity':
        return search.identity(frame.path);
      case 'missing configuration':
        return this.missingConfiguration;
      case 'has header':
        return search.find(question.header, frame) !== undefined;
      case 'bytes':
        return search.bytes(question.header, frame);
    }
  }

  /** A header that is read twice says its problem once. Past the limit, each kind gets one more. */
  private report(kind: Notice['kind'], message: string, site: Stretch, header?: string): void {
    const { file } = site.anchor.document;
    const start = site.anchor.offset + site.from;
    const end = site.anchor.offset + site.to;
    const key = this.notices.size < maxNotices ? `${file.path} ${start} ${message}` : kind;
    if (this.notices.has(key)) return;
    this.notices.set(key, { kind, message, file, start, end, ...(header && { header }) });
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }
}

function cycleMessage(path: string): string {
  return `${path.replace(/.*[/\\]/, '')} includes itself without end. Does it lack an include guard?`;
}

import { maxRetainedTokens } from '../budgets';
import type { Solution } from '../dataflow/analysis';
import { Program } from '../interprocedural/program';
import { Preprocessor } from '../preprocess/preprocessor';
import { loadParser, type Parser } from '../syntax/parse';
import type { Configurations } from './configuration/configurations';
import type { Files } from './files/files';
import { Hosts } from './preprocessing';
import type { TranslationUnit } from './unit';
import { Background, type Progress } from './units/background';
import type { FunctionRecord } from './units/function-record';
import { Linker } from './units/linker';
import { LiveUnit, type Services } from './units/live-unit';
import { UnitView } from './units/unit-view';

export interface WorkspaceOptions {
  readonly solution?: Solution;
  /** Whether a call into another file is followed at once, by `backgroundStep`, or not at all. */
  readonly otherFiles?: 'wait' | 'background' | 'ignore';
  /** With `false`, nothing is known of what a function of the program does when it is called. */
  readonly summaries?: boolean;
  /** Called often during long work. It throws `Cancelled` to end that work. */
  readonly checkCancelled?: () => void;
  /** Hears of each internal error that made a function incomplete. */
  readonly onInternalError?: (error: unknown, where: string) => void;
}

/** The translation units of a project, each redone only as far as a change demands. */
export class Workspace {
  private readonly services: Services;
  private readonly linker: Linker;
  private readonly background: Background;
  private readonly units = new Map<string, LiveUnit>();
  /** What was last handed out for each path, while it still holds. */
  private readonly views = new Map<string, UnitView>();
  private readonly openPaths = new Set<string>();
  /** One for each set of function models. */
  private readonly programs = new Map<string, Program>();
  private solution: Solution | undefined;
  /** Background steps follow calls that are still unknown to the open files. */
  private settledFor: 'open files' | 'background' = 'open files';

  static async create(
    files: Files,
    configurations: Configurations,
    options: WorkspaceOptions = {},
  ): Promise<Workspace> {
    return new Workspace(files, configurations, await loadParser(), options);
  }

  private constructor(
    private readonly files: Files,
    private readonly configurations: Configurations,
    parser: Parser,
    private readonly options: WorkspaceOptions,
  ) {
    this.solution = options.solution;
    this.linker = new Linker({
      files,
      configurations,
      unitOf: (path) => this.unitOf(path),
      openPaths: () => this.openPaths,
    });
    this.background = new Background(this.linker, (callee, caller) =>
      this.summarize(callee, caller),
    );
    const finder = { wait: this.linker, background: this.background, ignore: undefined };
    this.services = {
      files,
      configurations,
      parser,
      hosts: new Hosts(files, configurations),
      preprocessor: new Preprocessor(),
      clock: { milliseconds: 0 },
      checkCancelled: options.checkCancelled,
      onInternalError: options.onInternalError,
      linked: (name, caller) => finder[options.otherFiles ?? 'ignore']?.find(name, caller),
      mentioning: (name, owner) =>
        options.otherFiles === 'wait' ? this.linker.mentioning(name, owner) : [],
    };
  }

  /** The time spent so far on preprocessing, parsing and resolving names. */
  get frontEndMilliseconds(): number {
    return this.services.clock.milliseconds;
  }

  /** The same object for as long as nothing that it depends on changes. */
  unit(path: string): TranslationUnit {
    return this.viewOf(path);
  }

  /** Opens a buffer or changes it. Its text wins over the disk. */
  open(path: string, text: string): void {
    if (!this.openPaths.has(path)) this.linker.forgetLinks();
    this.openPaths.add(path);
    this.files.open(path, text);
    this.textChanged();
  }

  close(path: string): void {
    this.openPaths.delete(path);
    this.files.close(path);
    this.textChanged();
    this.releaseFacts(path);
    const needed = new Set(this.openPaths);
    for (const each of needed)
      this.units.get(each)?.consulted.forEach((other) => needed.add(other));
    this.keepOnly(needed);
  }

  changedOnDisk(path: string): void {
    this.files.changedOnDisk(path);
    this.linker.changedOnDisk(path);
    const isReconfigured = this.configurations.changedOnDisk(path);
    this.textChanged();
    // A new file may be a header that was missing, or may hide one.
    this.services.hosts.forget();
    for (const unit of this.units.values()) unit.doubt();
    if (isReconfigured) this.views.clear();
  }

  configurationChanged(): void {
    this.linker.changedOnDisk();
    this.services.hosts.forget();
    for (const unit of this.units.values()) unit.doubt();
    this.background.startOver();
    this.startAnalysisOver();
  }

  setSolution(solution: Solution): void {
    this.solution = solution;
    this.background.startOver();
    this.startAnalysisOver();
  }

  /** The open files whose unit must be asked for again. */
  staleFiles(): string[] {
    return [...this.openPaths].filter((path) => !this.validView(path));
  }

  /** Frees the facts of a file. Its summaries stay while other files may call into it. */
  release(path: string): void {
    if (this.openPaths.has(path)) return;
    this.releaseFacts(path);
    if ((this.options.otherFiles ?? 'ignore') === 'ignore') {
      this.units.delete(path);
      const isRead = [...this.units.values()].some((unit) => unit.hasRead(path));
      if (!isRead) this.releaseText((other) => other !== path);
    } else if (this.retainedTokens() > maxRetainedTokens) {
      this.keepOnly(this.openPaths);
      this.background.startOver();
      this.startAnalysisOver();
    }
  }

  /** Does a little of the work on other files. `undefined` when none is left. */
  backgroundStep(): Progress | undefined {
    const step = this.background.step();
    if (step?.linked) this.calleesChanged();
    return step && { done: step.done, total: step.total };
  }

  private viewOf(path: string): UnitView {
    let view = this.validView(path);
    if (!view) {
      const unit = this.unitOf(path);
      const program = this.programOf(path);
      const forOpenFiles = (): Program => {
        this.settleFor('open files');
        return program;
      };
      view = new UnitView(unit, unit.current(), forOpenFiles, (each) => this.viewOf(each));
      this.views.set(path, view);
    }
    return view;
  }

  private validView(path: string): UnitView | undefined {
    const view = this.views.get(path);
    return view && view.version === this.unitOf(path).current() ? view : undefined;
  }

  private unitOf(path: string): LiveUnit {
    const unit = this.units.get(path) ?? new LiveUnit(path, this.services);
    this.units.set(path, unit);
    return unit;
  }

  private programOf(path: string): Program {
    const models = this.configurations.projectOf(path).functions;
    const key = JSON.stringify(models);
    const { checkCancelled, summaries } = this.options;
    const program =
      this.programs.get(key) ??
      new Program({ models, solution: this.solution, checkCancelled, summaries });
    this.programs.set(key, program);
    return program;
  }

  private summarize(callee: FunctionRecord, caller: LiveUnit): void {
    this.settleFor('background');
    try {
      this.programOf(caller.path).summaryOf(callee);
    } catch (error) {
      callee.failureOf(error);
    }
  }

  private settleFor(purpose: typeof this.settledFor): void {
    if (purpose === this.settledFor) return;
    this.settledFor = purpose;
    for (const program of this.programs.values()) program.changed();
  }

  private textChanged(): void {
    for (const [path, unit] of this.units) {
      if (!unit.hasOldText()) continue;
      unit.doubt();
      this.views.delete(path);
      if (!this.openPaths.has(path)) this.background.startOver();
    }
    this.calleesChanged();
  }

  private calleesChanged(): void {
    for (const program of this.programs.values()) program.changed();
    if ((this.options.otherFiles ?? 'ignore') === 'ignore') return;
    for (const [path, unit] of this.units) {
      if (unit.usesOtherFiles) this.views.delete(path);
    }
  }

  private startAnalysisOver(): void {
    this.programs.clear();
    this.views.clear();
  }

  private retainedTokens(): number {
    return [...this.units.values()].reduce((sum, unit) => sum + unit.ownTokens, 0);
  }

  private releaseFacts(path: string): void {
    this.views.delete(path);
    for (const record of this.units.get(path)?.last?.functions ?? []) {
      for (const program of this.programs.values()) program.release(record);
      record.latest = record.counted = undefined;
    }
  }

  /** Drops all other units, and the headers that only they include. */
  private keepOnly(paths: ReadonlySet<string>): void {
    const read = new Set<string>();
    for (const [path, unit] of this.units) {
      if (paths.has(path)) {
        for (const file of unit.last?.files ?? []) read.add(file.path);
      } else {
        this.units.delete(path);
        this.views.delete(path);
        this.background.forget(unit);
      }
    }
    this.linker.forgetLinks();
    this.releaseText((path) => read.has(path));
  }

  private releaseText(isNeeded: (path: string) => boolean): void {
    this.services.preprocessor.release(isNeeded);
    this.files.release(isNeeded);
  }
}

import type { Diagnostic } from 'vscode-languageserver';
import type { Range } from '../../../../shared/src/views';
import { prepareHovers } from '../../features/hover';
import { diagnosticsOf } from './diagnostics';
import { limitsOf } from './limits';
import type { Results } from './messages';
import type { OpenDocument } from './open-document';
import { Pass } from './pass';

/** How far a document's analysis has come. A request waits for the stage that it needs. */
export const Stage = {
  begun: 0,
  /** The edited function and those on screen are done: their diagnostics never wait for a request. */
  inSight: 1,
  published: 2,
  complete: 3,
} as const;

export type Stage = (typeof Stage)[keyof typeof Stage];

const partialResultsMilliseconds = 1000;

const noWork = { functionsRebuilt: 0, functionsReused: 0, branchesDetected: 0, branchesReused: 0 };

/** Keeps one document's results up to date, a function at a time, and decides when to send them. */
export class DocumentAnalysis {
  pass: Pass | undefined;
  stage: Stage = Stage.begun;
  areHoversPrepared = false;
  private isPassCurrent = false;
  private isEditUnseen = false;
  private begunAt = performance.now();
  private publishAt = 0;

  constructor(
    readonly document: OpenDocument,
    private readonly publish: (results: Results) => void,
  ) {}

  /** Something that the results depend on has changed. */
  restart(): void {
    this.stage = Stage.begun;
    this.areHoversPrepared = false;
    this.isPassCurrent = false;
    this.begunAt = performance.now();
    this.publishAt = 0;
  }

  show(ranges: readonly Range[]): void {
    this.document.visible = ranges;
    this.areHoversPrepared = false;
    if (!this.isPassCurrent || !this.pass || this.stage === Stage.complete) return;
    this.pass.lookAgain();
    if (!this.pass.hasDoneWhatIsInSight) this.publishAt = 0;
  }

  step(): void {
    if (!this.pass || !this.isPassCurrent) {
      this.pass = new Pass(this.document, this.document.unit(), this.pass);
      this.isPassCurrent = true;
      this.isEditUnseen = this.document.isLong;
      return;
    }
    const { pass } = this;
    if (this.isEditUnseen) {
      if (pass.lookAtEdit()) this.send(pass);
      this.isEditUnseen = false;
      return;
    }
    pass.analyzeNext();
    if (pass.isComplete) {
      this.send(pass);
      this.stage = Stage.complete;
    } else if (pass.hasDoneWhatIsInSight) {
      this.offerPartialResults(pass);
    }
  }

  /** Work for idle time. In a large file the solutions of all functions would take too much memory. */
  prepareHovers(): void {
    const { document, pass } = this;
    if (pass && document.project.settings.hover.enabled) {
      pass.functionsInSight().forEach(prepareHovers);
      if (!document.isLarge) pass.functions.forEach(prepareHovers);
    }
    this.areHoversPrepared = true;
  }

  diagnostics(): Diagnostic[] {
    const { path, project } = this.document;
    return diagnosticsOf(this.pass?.findings() ?? [], path, project.uris);
  }

  /** An editor that does not say what is visible gets a small file's results all at once. */
  private offerPartialResults(pass: Pass): void {
    const wantsParts = this.document.isLarge || this.document.visible !== undefined;
    this.stage = wantsParts ? Stage.published : Stage.inSight;
    if (!wantsParts || performance.now() < this.publishAt) return;
    this.send(pass);
    this.publishAt = performance.now() + partialResultsMilliseconds;
  }

  private send(pass: Pass): void {
    const { uri, version } = this.document.text;
    const complete = pass.isComplete;
    const limits = limitsOf(pass, this.document.project);
    const diagnostics = this.diagnostics();
    const counts = complete ? (pass.unit?.takeCounts() ?? noWork) : undefined;
    const milliseconds = Math.round(10 * (performance.now() - this.begunAt)) / 10;
    this.publish({
      kind: 'results',
      status: { uri, version, complete, functions: pass.functions.length, limits },
      diagnostics,
      analyzed: counts && { uri, version, milliseconds, ...counts },
    });
  }
}

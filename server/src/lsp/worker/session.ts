import { isDeepStrictEqual } from 'node:util';
import { LSPErrorCodes } from 'vscode-languageserver';
import type { PositionParams } from '../../../../shared/src/messages';
import { Cancelled } from '../../workspace/cancellation';
import { pathOfUri } from '../../workspace/files/paths';
import { customRequests } from './custom-requests';
import { problemDiagnostics } from './diagnostics';
import { DocumentAnalysis, Stage } from './document-analysis';
import type { Change, DocumentText, FromAnalyzer, Request, ToAnalyzer } from './messages';
import { OpenDocument } from './open-document';
import type { Project } from './project';
import { standardRequests, type Handler } from './standard-requests';

export interface Task {
  /** The id of its document, or 0. */
  readonly subject: number;
  run(): void;
  /** Whether a message that has just come is worth dropping this task for. */
  readonly yieldsTo: (message: ToAnalyzer) => boolean;
}

/** Open files take in what is learned from other files this often, not once for each callee. */
const lookMilliseconds = 2000;

const handlers: Readonly<Record<string, Handler<never>>> = {
  ...standardRequests,
  ...customRequests,
};

/** The analysis worker's state, and its choice of what to do next. */
export class Session {
  /** The document that was touched last comes last. */
  private readonly analyses = new Map<string, DocumentAnalysis>();
  private requests: Request[] = [];
  private mayHaveStaleFiles = false;
  private mayHaveBackgroundWork = false;
  /** While other files are being read. */
  private nextLookAt: number | undefined;
  private problems: ReturnType<Project['problems']> = { inFiles: [], inSettings: [] };

  constructor(
    private readonly project: Project,
    private readonly send: (message: FromAnalyzer) => void,
  ) {}

  receive(message: ToAnalyzer): void {
    switch (message.kind) {
      case 'open':
        return this.open(message.document);
      case 'change':
        return this.change(message);
      case 'close':
        return this.close(message.uri);
      case 'visible':
        return this.touch(message.uri)?.show(message.ranges);
      case 'disk':
        return this.changedOnDisk(message.uris);
      case 'settings':
        this.project.configure(message.settings);
        return this.analyses.forEach((analysis) => analysis.restart());
      case 'request':
        if (this.analyses.has(message.uri)) this.requests.push(message);
        else this.send({ kind: 'response', id: message.id, result: null });
        return;
      case 'cancel':
        this.requests = this.requests.filter(({ id }) => id !== message.id);
    }
  }

  /**
   * Hovers, then other requests, what is on screen, the rest of open files and other files. Time
   * that is left over goes to the hovers that may come.
   */
  nextTask(): Task | undefined {
    const urgent = this.requests.find(isUrgent);
    if (!urgent && this.mayHaveStaleFiles)
      return this.task(undefined, () => this.restartStaleFiles());
    const request = urgent ?? this.requests.find((waiting) => this.isReady(waiting));
    if (request) return this.taskOfRequest(request);

    const analyses = [...this.analyses.values()];
    const analysis =
      analyses.findLast(({ stage }) => stage === Stage.begun) ??
      analyses.findLast(({ stage }) => stage !== Stage.complete);
    if (analysis) return this.task(analysis, () => analysis.step());

    this.reportProblems();
    if (this.mayHaveBackgroundWork) return this.task(undefined, () => this.readOtherFiles());
    const unprepared = analyses.findLast(({ areHoversPrepared }) => !areHoversPrepared);
    return unprepared && this.taskOfPreparing(unprepared);
  }

  /** It yields to every request, as work on no document does. */
  private taskOfPreparing(analysis: DocumentAnalysis): Task {
    const task = this.task(undefined, () => analysis.prepareHovers());
    return { ...task, subject: analysis.document.id };
  }

  private task(analysis: DocumentAnalysis | undefined, run: () => void): Task {
    const document = analysis?.document;
    if (document) this.mayHaveBackgroundWork = true;
    const yieldsTo = (message: ToAnalyzer): boolean => {
      if (message.kind !== 'request') return !['visible', 'disk', 'cancel'].includes(message.kind);
      if (message.uri !== document?.uri) return true;
      const { position } = message.params as Partial<PositionParams>;
      return this.isReady(message) && !document.isWorkingOn(position);
    };
    return { subject: document?.id ?? 0, run, yieldsTo };
  }

  /** A lens or a graph can be long in the making, and no hover needs it. */
  private taskOfRequest(request: Request): Task {
    const task = this.task(this.analyses.get(request.uri), () => this.answer(request));
    if (isUrgent(request)) return task;
    const yieldsTo = (message: ToAnalyzer): boolean =>
      (message.kind === 'cancel' && message.id === request.id) ||
      (message.kind === 'request' ? isUrgent(message) : task.yieldsTo(message));
    return { ...task, yieldsTo };
  }

  private isReady({ uri, method }: Request): boolean {
    return (this.analyses.get(uri)?.stage ?? Stage.complete) >= handlers[method].waitsFor;
  }

  private answer(request: Request): void {
    const { id, method, uri, params } = request;
    try {
      const analysis = this.analyses.get(uri);
      const result = analysis && handlers[method].answer(analysis, params as never);
      this.send({ kind: 'response', id, result: result ?? null });
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      this.send({ kind: 'log', message: `${method} failed: ${(error as Error).stack}` });
      this.send({ kind: 'refusal', id, code: LSPErrorCodes.RequestFailed, why: String(error) });
    }
    this.requests = this.requests.filter((other) => other !== request);
  }

  private open(text: DocumentText): void {
    const analysis = new DocumentAnalysis(new OpenDocument(this.project, text), this.send);
    this.analyses.set(text.uri, analysis);
    this.mayHaveStaleFiles = true;
  }

  private change(change: Change): void {
    const analysis = this.touch(change.uri);
    analysis?.document.change(change);
    analysis?.restart();
    this.mayHaveStaleFiles = true;

    // A position in the older text means nothing now. Other requests get the newer answer.
    this.requests = this.requests.filter(({ id, uri, params }) => {
      if (uri !== change.uri || !('position' in params || 'range' in params)) return true;
      this.send({
        kind: 'refusal',
        id,
        code: LSPErrorCodes.ContentModified,
        why: 'The text changed',
      });
      return false;
    });
  }

  private close(uri: string): void {
    this.analyses.get(uri)?.document.close();
    this.analyses.delete(uri);
    this.mayHaveStaleFiles = true;
  }

  private changedOnDisk(uris: readonly string[]): void {
    const { project } = this;
    const reporting = ({ document: { path } }: DocumentAnalysis): unknown => [
      project.rulesOf(path),
      project.isExcluded(path),
      project.configurations.problems().length,
    ];
    const before = [...this.analyses.values()].map((one) => [one, reporting(one)] as const);
    for (const path of uris.flatMap((uri) => pathOfUri(uri) ?? [])) {
      project.workspace.changedOnDisk(path);
    }
    for (const [analysis, old] of before) {
      if (!isDeepStrictEqual(reporting(analysis), old)) analysis.restart();
    }
    this.mayHaveStaleFiles = this.mayHaveBackgroundWork = true;
  }

  private touch(uri: string): DocumentAnalysis | undefined {
    const analysis = this.analyses.get(uri);
    if (analysis && this.analyses.delete(uri)) this.analyses.set(uri, analysis);
    return analysis;
  }

  private restartStaleFiles(): void {
    const stale = new Set(this.project.workspace.staleFiles());
    this.mayHaveStaleFiles = false;
    for (const analysis of this.analyses.values()) {
      const hasResults = analysis.pass?.unit !== undefined;
      if (hasResults && stale.has(analysis.document.path)) analysis.restart();
    }
  }

  private readOtherFiles(): void {
    if (this.nextLookAt === undefined) {
      this.send({ kind: 'background', progress: { done: 0, total: 0 } });
      this.nextLookAt = performance.now() + lookMilliseconds;
    }
    const progress = this.project.workspace.backgroundStep();
    this.send({ kind: 'background', progress });
    this.mayHaveBackgroundWork = progress !== undefined;
    if (progress && performance.now() < this.nextLookAt) return;
    this.nextLookAt = progress && performance.now() + lookMilliseconds;
    this.mayHaveStaleFiles = true;
  }

  private reportProblems(): void {
    const problems = this.project.problems();
    if (isDeepStrictEqual(problems, this.problems)) return;
    for (const message of problems.inSettings) {
      if (!this.problems.inSettings.includes(message)) this.send({ kind: 'complaint', message });
    }
    this.problems = problems;
    this.send({
      kind: 'problems',
      problems: problemDiagnostics(problems.inFiles, this.project.uris),
    });
  }
}

function isUrgent({ method }: Request): boolean {
  return handlers[method].waitsFor === Stage.begun;
}

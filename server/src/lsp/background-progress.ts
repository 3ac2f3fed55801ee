import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Progress } from './worker/messages';

/** Work that ends sooner is not worth a flash in the status bar. */
const quietMilliseconds = 500;

/** Shows how far the summaries of the project's other files have come. */
export class BackgroundProgress {
  private startedAt: number | undefined;
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;

  constructor(private readonly connection: Connection) {}

  /** `undefined` ends it. */
  report(progress: Progress | undefined): void {
    if (!progress) {
      void this.reporter?.then((reporter) => reporter?.done());
      this.startedAt = this.reporter = undefined;
      return;
    }
    this.startedAt ??= performance.now();
    if (performance.now() - this.startedAt < quietMilliseconds) return;
    this.reporter ??= this.begin();
    void this.reporter.then((reporter) => reporter?.report(...describeProgress(progress)));
  }

  private async begin(): Promise<WorkDoneProgressServerReporter | undefined> {
    // A client may refuse to show progress.
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('Feasible: reading other files', 0);
    return reporter;
  }
}

export function describeProgress({ done, total }: Progress): [percentage: number, message: string] {
  return [Math.floor((100 * done) / Math.max(total, 1)), `${done} of ${total}`];
}

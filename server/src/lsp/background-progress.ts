import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Progress } from './worker/messages';

/** Work that ends sooner is not worth a flash in the status bar. */
const quietMilliseconds = 500;

/** Shows how far the summaries of the project's other files have come. */
export class BackgroundProgress {
  private latest: Progress | undefined;
  private quiet: NodeJS.Timeout | undefined;
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;

  constructor(private readonly connection: Connection) {}

  /** `undefined` ends it. */
  report(progress: Progress | undefined): void {
    this.latest = progress;
    if (progress) {
      // One step may take long, so the next report cannot be waited for.
      this.quiet ??= setTimeout(() => {
        this.reporter = this.begin();
        this.show();
      }, quietMilliseconds).unref();
      return this.show();
    }
    clearTimeout(this.quiet);
    void this.reporter?.then((reporter) => reporter?.done());
    this.quiet = this.reporter = undefined;
  }

  private show(): void {
    const { latest } = this;
    if (!latest?.total) return;
    void this.reporter?.then((reporter) => reporter?.report(...describeProgress(latest)));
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

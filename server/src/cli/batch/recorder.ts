import type { Incomplete } from '../../../../shared/src/views';
import { exitStatus } from '../failure';
import { showLocation, showPath } from '../places';
import { counted, printError, printLabelled, printNotice } from '../terminal';
import type { FileEvent } from './analyze-file';
import { describeIncomplete, printNotices, type LocatedNotice } from './notices';

export interface BatchSummary {
  /** Each once, however many files include its header. */
  readonly notices: LocatedNotice[];
  /** Functions, and files of which a part or the whole was not analyzed. */
  readonly incomplete: Incomplete[];
  /** The files that could not be analyzed. The exit status is set for them. */
  readonly failed: string[];
  functions: number;
  frontEndMilliseconds: number;
}

/** A project that lacks one library has the same kinds of notice in every file. */
const noticesShownOfAKind = 10;

const startOfFile = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Tells the user of what limits the analysis, and keeps it for the report. */
export class Recorder {
  readonly summary: BatchSummary = {
    notices: [],
    incomplete: [],
    failed: [],
    functions: 0,
    frontEndMilliseconds: 0,
  };
  private readonly told = new Set<string>();
  private readonly counts = new Map<LocatedNotice['kind'], number>();
  private notShown = 0;
  private firstWithMissingHeader: string | undefined;

  record(path: string, event: FileEvent): void {
    if (event.kind === 'function') this.summary.functions++;
    if (event.kind === 'failed') this.recordFailure(path, event.reason);
    if (event.kind !== 'done') return;
    this.summary.frontEndMilliseconds += event.frontEndMilliseconds;
    for (const notice of event.notices) this.recordNotice(path, notice);
    for (const limit of event.incomplete) {
      this.summary.incomplete.push(limit);
      printLabelled(showLocation(limit.location), 'note', describeIncomplete(limit));
    }
  }

  finish(): void {
    if (this.notShown > 0) {
      printNotice(
        `Left out ${counted(this.notShown, 'more note')} of these kinds: JSON results list all.`,
      );
    }
    if (this.firstWithMissingHeader === undefined) return;
    const command = `feasible flags ${showPath(this.firstWithMissingHeader)}`;
    printNotice(`Missing headers mean fewer findings. See \`${command}\`, with the same options.`);
  }

  private recordNotice(path: string, notice: LocatedNotice): void {
    const key = JSON.stringify(notice);
    if (this.told.has(key)) return;
    this.told.add(key);
    this.summary.notices.push(notice);
    const count = (this.counts.get(notice.kind) ?? 0) + 1;
    this.counts.set(notice.kind, count);
    if (count <= noticesShownOfAKind) printNotices([notice]);
    else this.notShown++;
    if (notice.kind === 'missing-header') this.firstWithMissingHeader ??= path;
    if (notice.kind === 'limit' || notice.kind === 'unreadable') {
      this.summary.incomplete.push({ location: notice.location, reason: notice.message });
    }
  }

  private recordFailure(path: string, reason: string): void {
    this.summary.failed.push(path);
    this.summary.incomplete.push({ location: { file: path, range: startOfFile }, reason });
    printError(`cannot analyze ${showPath(path)}: ${reason}`);
    process.exitCode = exitStatus.failed;
  }
}

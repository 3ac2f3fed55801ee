/** What is shown for a function until its new result is there, so that nothing flickers. */
import type { Finding, Incomplete, Location } from '../../../../shared/src/views';
import { linesOf } from '../../features/positions';
import { detached } from '../../preprocess/text/scan';
import type { DefinedFunction } from '../../workspace/unit';

export interface FunctionResult {
  readonly findings: readonly Finding[];
  readonly incomplete: Incomplete | undefined;
  readonly unknownNames: readonly string[];
  readonly hasLens: boolean;
}

/** A result, and where its function was at the time. */
export class EarlierResult {
  private readonly length: number;
  private readonly ends: readonly number[];
  /** For each finding, the text of its line. */
  private readonly quotes: readonly string[];

  constructor(
    readonly result: FunctionResult,
    defined: DefinedFunction,
  ) {
    const { findings } = result;
    this.length = defined.end - defined.start;
    this.ends = findings.length > 0 ? endLinesOf(defined) : [];
    this.quotes = findings.map((finding) => detached(lineOf(finding, defined)));
  }

  /** The whole result, if the function seems only to have moved. */
  movedTo(defined: DefinedFunction): FunctionResult | undefined {
    if (this.length !== defined.end - defined.start) return undefined;
    return { ...this.result, findings: this.findingsIn(defined), incomplete: undefined };
  }

  /** The findings whose lines still read the same, above an edit or below it. */
  findingsIn(defined: DefinedFunction): Finding[] {
    if (this.quotes.length === 0) return [];
    const shifts = endLinesOf(defined).map((line, end) => line - this.ends[end]);
    return this.result.findings.flatMap((finding, at) => {
      const moved = shifts.map((shift) => moveFinding(finding, shift));
      return moved.find((each) => lineOf(each, defined) === this.quotes[at]) ?? [];
    });
  }
}

function endLinesOf({ file, start, end }: DefinedFunction): number[] {
  return [start, end].map((offset) => linesOf(file).lineAt(offset));
}

function lineOf({ location }: Finding, { file }: DefinedFunction): string {
  return linesOf(file).text(location.range.start.line);
}

/** Its path may lead through functions that moved differently, and comes back with the new result. */
function moveFinding(finding: Finding, lines: number): Finding {
  if (lines === 0) return finding;
  const { start, end } = finding.location.range;
  const location: Location = {
    file: finding.location.file,
    range: {
      start: { ...start, line: start.line + lines },
      end: { ...end, line: end.line + lines },
    },
  };
  return { ...finding, location, path: [] };
}

/** Every fact about a function, in the form that `feasible facts` prints. All counts start at 1. */
import type { Definition } from '../analyses/facts';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, withAnalysis } from './analyzed';
import { type LineRun, unreachableLines } from './reachability';
import { isSpelled, type Read, readsOf, valuesOf, type Write, writesOf } from './reads';
import { type Anchor, anchorThrough } from './source/function-source';
import { type Mark, outcomeOf, type VisibleSegment, visibleSegments } from './visible-segments';
import { reasonFor } from './wording/reasons';
import { plain } from './wording/text';

export interface FunctionReport {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly segments: readonly SegmentReport[];
  readonly uses: readonly UseReport[];
  readonly unreachable: readonly LineRun[];
}

interface Spot {
  /** Only where it is not the function's own. */
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

interface SegmentReport {
  readonly starts: readonly MarkReport[];
  readonly end: MarkReport;
  readonly lines: readonly number[];
  readonly reason: string;
}

interface MarkReport extends Spot {
  readonly outcome?: boolean;
  /** Which way a `switch` or a call goes, in words. */
  readonly when?: string;
}

interface UseReport extends Spot {
  readonly variable: string;
  readonly reaching: readonly DefinitionReport[];
  readonly pruned: readonly DefinitionReport[];
  readonly range?: readonly (readonly [low: string, high: string])[];
}

interface DefinitionReport extends Spot {
  readonly kind: Definition['kind'];
  /** The call, when a callee does the writing. */
  readonly through?: Spot & { readonly function: string };
}

export function factsOf(
  fn: DefinedFunction,
  showPath: (absolute: string) => string,
): FunctionReport | undefined {
  return withAnalysis(fn, (analyzed) => new Reporter(analyzed, showPath).function());
}

class Reporter {
  /** A function with many calls lists each of them under many uses. */
  private readonly reachingReports = new Map<Write, DefinitionReport>();

  constructor(
    private readonly analyzed: Analyzed,
    private readonly showPath: (absolute: string) => string,
  ) {}

  function(): FunctionReport {
    const { source, graph } = this.analyzed;
    const reads = readsOf(this.analyzed).filter(isSpelled);
    return {
      name: source.fn.name,
      file: this.showPath(source.fn.file.path),
      line: source.line(graph.nameSpan),
      segments: visibleSegments(this.analyzed).map((segment) => this.segment(segment)),
      uses: reads.map((read) => this.use(read)),
      unreachable: unreachableLines(this.analyzed),
    };
  }

  private segment({ starts, way, end, explanation }: VisibleSegment): SegmentReport {
    const { source } = this.analyzed;
    const spans = [...starts.map(({ span }) => span), ...way, end.span];
    return {
      starts: starts.map((start) => this.mark(start)),
      end: this.mark(end),
      lines: [...new Set(spans.map((span) => source.line(span)))].sort((a, b) => a - b),
      reason: plain(reasonFor(this.analyzed, explanation), source),
    };
  }

  private mark(mark: Mark): MarkReport {
    const outcome = outcomeOf(mark);
    const needsWords = mark.edge && mark.edge.label?.kind !== 'branch';
    return {
      ...this.spot(mark.span),
      ...(outcome !== undefined && { outcome }),
      ...(needsWords && { when: plain(mark.message, this.analyzed.source) }),
    };
  }

  private use(read: Read): UseReport {
    const { reaching, ruledOut } = writesOf(this.analyzed, read);
    const intervals = valuesOf(this.analyzed, read)?.intervals;
    return {
      variable: read.name,
      ...this.spot(read.span),
      reaching: reaching.map((write) => this.reaching(write)),
      // A callee's write is ruled out for this call alone, so that is where it is listed.
      pruned: ruledOut.map(({ write }) => this.definition(write, write.target)),
      ...(intervals && { range: intervals.map(([low, high]) => [String(low), String(high)]) }),
    };
  }

  private reaching(write: Write): DefinitionReport {
    let report = this.reachingReports.get(write);
    if (!report) {
      const site = write.definition.kind === 'assignment' ? write.through : undefined;
      report = this.definition(write, anchorThrough(site, write.target));
      this.reachingReports.set(write, report);
    }
    return report;
  }

  private definition({ definition, through, span }: Write, at: Anchor): DefinitionReport {
    return {
      ...this.spot(at),
      kind: definition.kind,
      ...(through && { through: { function: through.functions[0], ...this.spot(span) } }),
    };
  }

  private spot(anchor: Anchor): Spot {
    const { source } = this.analyzed;
    const { file, range } = source.location(anchor);
    const spot = { line: range.start.line + 1, column: range.start.character + 1 };
    return file === source.fn.file.path ? spot : { file: this.showPath(file), ...spot };
  }
}

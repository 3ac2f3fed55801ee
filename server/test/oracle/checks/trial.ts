import type { Finding } from '../../../../shared/src/views';
import type { FunctionFacts } from '../../../src/analyses/facts';
import { factsOf, type FunctionReport } from '../../../src/features/facts';
import { findingsOf } from '../../../src/features/findings';
import { linesOf } from '../../../src/features/positions';
import type { Span } from '../../../src/preprocess/token';
import type { DefinedFunction } from '../../../src/workspace/unit';
import type { Probe, ProbeKind } from '../twin/probes';
import type { Range } from '../twin/tokens';
import type { Truth } from '../twin/truth';

/** Something that the product says and a run contradicts. Shrinking keeps its kind. */
export interface WrongClaim {
  readonly kind: string;
  readonly message: string;
}

/** A position as `feasible facts` prints it. */
export interface Spot {
  readonly line: number;
  readonly column: number;
}

/** What the product says of one function, beside what its twin did. */
export class Trial {
  readonly wrongClaims: WrongClaim[] = [];
  /** What `feasible facts` and `feasible check` print. */
  readonly report: FunctionReport | undefined;
  readonly findings: readonly Finding[];

  constructor(
    readonly fn: DefinedFunction,
    readonly facts: FunctionFacts,
    readonly truth: Truth,
  ) {
    this.findings = findingsOf(fn);
    this.report = factsOf(fn, (path) => path);
  }

  refute(kind: string, message: string): void {
    this.wrongClaims.push({ kind, message });
  }

  /** The probes in this function. */
  probes(kind: ProbeKind): Probe[] {
    const { start, end } = this.fn;
    return this.truth.probes
      .ofKind(kind)
      .filter((probe) => probe.start >= start && probe.end <= end);
  }

  probeAt(kind: ProbeKind, span: Span): Probe | undefined {
    return this.truth.probes.at(kind, this.fn.locate(span));
  }

  offsetOf({ line, column }: Spot): number {
    return linesOf(this.fn.file).offsetAt({ line: line - 1, character: column - 1 });
  }

  startOf({ location }: Finding): number {
    return linesOf(this.fn.file).offsetAt(location.range.start);
  }

  lineOf({ start }: Range): number {
    return linesOf(this.fn.file).positionAt(start).line + 1;
  }

  textOf({ start, end }: Range): string {
    return this.fn.file.text.slice(start, end);
  }

  describe(range: Range): string {
    return `\`${this.textOf(range)}\` at line ${this.lineOf(range)}`;
  }

  describeSpan(span: Span): string {
    return this.describe(this.fn.locate(span));
  }
}

import type { Finding, Incomplete, Location, RuleSettings } from '../../../../shared/src/views';
import { findingsOf } from '../../features/findings';
import { incompleteOf } from '../../features/incomplete';
import { hasLens } from '../../features/lens';
import type { DefinedFunction, TranslationUnit } from '../../workspace/unit';
import type { OpenDocument } from './open-document';

export interface FunctionResult {
  readonly findings: readonly Finding[];
  readonly incomplete: Incomplete | undefined;
  readonly unknownNames: readonly string[];
  readonly hasLens: boolean;
}

/** A result, and where its function was at the time. */
interface PlacedResult extends FunctionResult {
  readonly line: number;
  readonly length: number;
}

/** One walk over the functions of one version of a document, those in sight first. */
export class Pass {
  readonly functions: readonly DefinedFunction[];
  private readonly results = new Map<DefinedFunction, PlacedResult>();
  /** By name, from earlier passes: shown meanwhile, so that nothing flickers. */
  private readonly earlier: Map<string, PlacedResult>;
  /** Undefined where no findings are wanted. */
  private readonly rules: RuleSettings | undefined;
  /** Both are stacks. */
  private readonly remaining: DefinedFunction[];
  private inSight: DefinedFunction[] = [];

  constructor(
    private readonly document: OpenDocument,
    readonly unit: TranslationUnit | undefined,
    previous: Pass | undefined,
  ) {
    const { project, path } = document;
    const isReported = project.settings.diagnostics.enabled && !project.isExcluded(path);
    this.rules = isReported ? project.rulesOf(path) : undefined;
    this.functions = unit?.functions ?? [];
    this.remaining = this.functions.toReversed();
    this.earlier = previous?.earlier ?? new Map();
    this.lookAgain();
  }

  get isComplete(): boolean {
    return this.results.size === this.functions.length;
  }

  get hasDoneWhatIsInSight(): boolean {
    return this.peek(this.inSight) === undefined;
  }

  /** Call it when the user has scrolled. */
  lookAgain(): void {
    this.inSight = this.document
      .attention()
      .flatMap(({ start, end }) => this.functions.filter((f) => f.start <= end && start <= f.end))
      .reverse();
  }

  analyzeNext(): void {
    const defined = this.peek(this.inSight) ?? this.peek(this.remaining);
    if (!defined) return;
    this.document.workOn(defined);
    const result = {
      findings: this.rules ? findingsOf(defined, this.rules) : [],
      hasLens: hasLens(defined) || this.keepsLens(defined),
      incomplete: incompleteOf(defined),
      unknownNames: defined.unknownNames(),
      line: this.lineOf(defined),
      length: defined.end - defined.start,
    };
    this.results.set(defined, result);
    this.earlier.set(defined.name, result);
    if (this.isComplete) this.forgetRemovedFunctions();
  }

  /** For a function still to come, its earlier result if it seems only to have moved. */
  resultOf(defined: DefinedFunction): FunctionResult | undefined {
    const fresh = this.results.get(defined);
    if (fresh) return fresh;
    const old = this.earlier.get(defined.name);
    if (old?.length !== defined.end - defined.start) return undefined;
    const lines = old.findings.length > 0 ? this.lineOf(defined) - old.line : 0;
    const findings = old.findings.map((finding) => moveFinding(finding, lines));
    return { ...old, findings, incomplete: undefined };
  }

  findings(): Finding[] {
    if (!this.rules) return [];
    return this.functions.flatMap((defined) => this.resultOf(defined)?.findings ?? []);
  }

  /** In VS Code a lens takes a line. If it went whenever a statement is half typed, the text would jump. */
  private keepsLens(defined: DefinedFunction): boolean {
    const hadLens = this.earlier.get(defined.name)?.hasLens ?? false;
    return hadLens && this.document.project.settings.clientCommands && !defined.facts();
  }

  private peek(stack: DefinedFunction[]): DefinedFunction | undefined {
    while (stack.length > 0 && this.results.has(stack[stack.length - 1])) stack.pop();
    return stack.at(-1);
  }

  private lineOf(defined: DefinedFunction): number {
    return this.document.text.positionAt(defined.start).line;
  }

  private forgetRemovedFunctions(): void {
    if (this.earlier.size <= this.results.size) return;
    this.earlier.clear();
    for (const [{ name }, result] of this.results) this.earlier.set(name, result);
  }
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

import type { Finding, RuleSettings } from '../../../../shared/src/views';
import { findingsOf } from '../../features/findings';
import { incompleteOf } from '../../features/incomplete';
import { hasLens } from '../../features/lens';
import { rules } from '../../features/rules/rules';
import type { DefinedFunction, TranslationUnit } from '../../workspace/unit';
import { EarlierResult, type FunctionResult } from './earlier-result';
import type { OpenDocument } from './open-document';

/** One walk over the functions of one version of a document, those in sight first. */
export class Pass {
  readonly functions: readonly DefinedFunction[];
  private readonly results = new Map<DefinedFunction, FunctionResult>();
  private readonly firstLooks = new Map<DefinedFunction, FunctionResult>();
  /** By name, from earlier passes: shown meanwhile, so that nothing flickers. */
  private readonly earlier: Map<string, EarlierResult>;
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
    this.inSight = this.functionsInSight().reverse();
  }

  functionsInSight(): DefinedFunction[] {
    return this.document
      .attention()
      .flatMap(({ start, end }) => this.functions.filter((f) => f.start <= end && start <= f.end));
  }

  /**
   * Finds just the errors and warnings of the function that was edited, and says whether they have
   * changed. They take half the time of all its results. Its other findings stay as they were.
   */
  lookAtEdit(): boolean {
    const { editedOffset } = this.document;
    const defined = editedOffset === undefined ? undefined : this.unit?.functionAt(editedOffset);
    if (!defined || !this.rules) return false;
    this.document.workOn(defined);
    const earlier = this.earlier.get(defined.name);
    const alarms = findingsOf(defined, onlyAlarming(this.rules));
    const others = earlier?.findingsIn(defined).filter(({ severity }) => !isAlarming(severity));
    this.firstLooks.set(defined, {
      findings: [...alarms, ...(others ?? [])],
      hasLens: earlier?.result.hasLens ?? false,
      incomplete: undefined,
      unknownNames: defined.unknownNames(),
    });
    return alarmsAmong(alarms) !== alarmsAmong(earlier?.result.findings ?? []);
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
    };
    this.results.set(defined, result);
    this.earlier.set(defined.name, new EarlierResult(result, defined));
    if (this.isComplete) this.forgetRemovedFunctions();
  }

  /** For a function still to come, its earlier result if it seems only to have moved. */
  resultOf(defined: DefinedFunction): FunctionResult | undefined {
    const fresh = this.results.get(defined) ?? this.firstLooks.get(defined);
    return fresh ?? this.earlier.get(defined.name)?.movedTo(defined);
  }

  findings(): Finding[] {
    if (!this.rules) return [];
    return this.functions.flatMap((defined) => this.resultOf(defined)?.findings ?? []);
  }

  /** In VS Code a lens takes a line. If it went whenever a statement is half typed, the text would jump. */
  private keepsLens(defined: DefinedFunction): boolean {
    const hadLens = this.earlier.get(defined.name)?.result.hasLens ?? false;
    return hadLens && this.document.project.settings.clientCommands && !defined.facts();
  }

  private peek(stack: DefinedFunction[]): DefinedFunction | undefined {
    while (stack.length > 0 && this.results.has(stack[stack.length - 1])) stack.pop();
    return stack.at(-1);
  }

  private forgetRemovedFunctions(): void {
    if (this.earlier.size <= this.results.size) return;
    const names = new Set(this.functions.map(({ name }) => name));
    for (const name of this.earlier.keys()) if (!names.has(name)) this.earlier.delete(name);
  }
}

function isAlarming(severity: string): boolean {
  return severity === 'error' || severity === 'warning';
}

function alarmsAmong(findings: readonly Finding[]): string {
  const alarms = findings.filter(({ severity }) => isAlarming(severity));
  return alarms.map(({ rule, variable }) => `${rule} ${variable}`).join();
}

function onlyAlarming(settings: RuleSettings): RuleSettings {
  const others = rules.filter(({ name, severity }) => !isAlarming(settings[name] ?? severity));
  return { ...settings, ...Object.fromEntries(others.map(({ name }) => [name, 'off'])) };
}
